package activities

import "context"

// Reseal encrypts with the current secret what an older one sealed, and reports how much that was.
func (a *Activities) Reseal(ctx context.Context) (int, error) { return a.Store.Reseal(ctx) }
