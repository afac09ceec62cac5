package activities_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"go.temporal.io/sdk/activity"

	"github.com/seatshare/seatshare/activities"
)

// registry records what is registered with it.
type registry []string

func (r *registry) RegisterActivityWithOptions(_ any, options activity.RegisterOptions) {
	*r = append(*r, options.Name)
}

// A released name stays on this list for as long as a history can hold it.
func TestEveryReleasedActivityNameIsRegistered(t *testing.T) {
	t.Parallel()
	var names registry
	activities.Register(&names, &activities.Activities{})
	assert.Subset(t, names, strings.Fields(`
		AbandonPurchase AcceptInvitation ApplyChange CancelDuplicate CancelInStripe ChangeOutcome ChargeForSeats
		CloseGroup CompareSubscriptions DeclineInvitation DeleteUser ExpireInvitation FollowMembers ForgetSightings
		InviteRows ListStripe LoadInvitation LoadPurchase OpenPurchase Prune ReadStripe RemindInvitee RemoveMember
		RepairSubscriptions RequestChange Reseal ResendInvitation ReserveSeat RestartStranded RevokeInvitation
		SendInvitation SendNotice SendWebhooks StartCheckout StartInvitations Unlink VoidPayment`))
}

func TestEveryActivityIsRegisteredOnce(t *testing.T) {
	t.Parallel()
	var names registry
	activities.Register(&names, &activities.Activities{})
	slices.Sort(names)
	assert.Len(t, slices.Compact(names), reflect.TypeFor[*activities.Activities]().NumMethod(), "add the new activity to Register")
}
