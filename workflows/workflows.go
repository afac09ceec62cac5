package workflows

import (
	"time"

	"go.temporal.io/sdk/temporal"
)

// The names that workflows are registered under.
const (
	InvitationWorkflow   = "Invitation"
	SubscriptionWorkflow = "Subscription"
	SeatPurchaseWorkflow = "SeatPurchase"
	TransferWorkflow     = "Transfer"
	DepartureWorkflow    = "Departure"
	JoinLinkWorkflow     = "JoinLink"
	NoticeWorkflow       = "Notice"
	BulkWorkflow         = "BulkInvitation"
	WebhooksWorkflow     = "Webhooks"
)

// WakeSignal makes a workflow read its row again.
const WakeSignal = "wake"

// The search attributes by which operators find a run in the Temporal UI.
var (
	ProgramAttribute      = temporal.NewSearchAttributeKeyKeyword("SeatshareProgram")
	GroupAttribute        = temporal.NewSearchAttributeKeyKeyword("SeatshareGroup")
	SubscriptionAttribute = temporal.NewSearchAttributeKeyKeyword("SeatshareSubscription")
)

// SearchAttributes lists the names of the keyword attributes that the namespace must have.
func SearchAttributes() []string {
	return []string{ProgramAttribute.GetName(), GroupAttribute.GetName(), SubscriptionAttribute.GetName()}
}

// Workflows holds the settings of the workflows. Each of its exported methods is a workflow.
type Workflows struct {
	// MaxRetryInterval is the longest wait between two attempts during an outage.
	MaxRetryInterval time.Duration
}
