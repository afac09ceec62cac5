package domain

// WorkflowKind says what a workflow runs for, such as one invitation or one subscription.
type WorkflowKind string

// The kinds of workflow that can be woken. The values are stored, and are the prefixes of workflow ids.
const (
	KindSubscription WorkflowKind = "subscription"
	KindInvitation   WorkflowKind = "invitation"
	KindPurchase     WorkflowKind = "seat-purchase"
	KindTransfer     WorkflowKind = "transfer"
	KindNotice       WorkflowKind = "notice"
	KindBulk         WorkflowKind = "bulk-invitation"
	KindEndpoint     WorkflowKind = "webhooks"
)

// WorkflowID returns the id of the workflow that runs for the entity with the given id.
func (s WorkflowKind) WorkflowID(id string) string { return string(s) + "/" + id }

// Wake is an entry in the workflow outbox. It makes a workflow read its row again, and starts the
// workflow if it is not running. It is stored in the same transaction as the change to the row, so a
// crash cannot leave one without the other.
type Wake struct {
	ID       int64
	Kind     WorkflowKind
	EntityID string
	Scope
	// Cause is an optional explanation that operators see in the Temporal UI. No workflow acts on it.
	Cause string
}
