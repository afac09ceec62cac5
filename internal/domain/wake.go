package domain

// WorkflowKind is a kind of thing that has a workflow.
type WorkflowKind string

// The subjects.
const (
	KindSubscription WorkflowKind = "subscription"
	KindInvitation   WorkflowKind = "invitation"
	KindPurchase     WorkflowKind = "seat-purchase"
	KindNotice       WorkflowKind = "notice"
	KindBulk         WorkflowKind = "bulk-invitation"
	KindEndpoint     WorkflowKind = "webhooks"
)

// WorkflowID is the id of the workflow that runs the subject with that id.
func (s WorkflowKind) WorkflowID(id string) string { return string(s) + "/" + id }

// Wake is the duty to make a workflow look at its row again, starting it if need be. It is stored
// with the change that calls for it, so no crash can come between the two.
type Wake struct {
	ID       int64
	Kind     WorkflowKind
	EntityID string
	Scope
	// Cause, if set, tells operators what the wake is for. No workflow acts on it.
	Cause string
}
