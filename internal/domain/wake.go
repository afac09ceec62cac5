package domain

// Subject is a kind of thing that has a workflow.
type Subject string

// The subjects.
const (
	SubjectSubscription Subject = "subscription"
	SubjectInvitation   Subject = "invitation"
	SubjectPurchase     Subject = "seat-purchase"
	SubjectNotice       Subject = "notice"
	SubjectBulk         Subject = "bulk-invitation"
	SubjectEndpoint     Subject = "webhooks"
)

// WorkflowID is the id of the workflow that runs the subject with that id.
func (s Subject) WorkflowID(id string) string { return string(s) + "/" + id }

// Wake is the duty to make a workflow look at its row again, starting it if need be. It is stored
// with the change that calls for it, so no crash can come between the two.
type Wake struct {
	ID        int64
	Subject   Subject
	SubjectID string
	Scope
	// Cause, if set, tells operators what the wake is for. No workflow acts on it.
	Cause string
}
