package store_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
)

func TestSnapshotsTallyEqualsACountOfTheOpenInvitations(t *testing.T) {
	t.Parallel()
	ctx, now := t.Context(), time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	db := open(t, func() time.Time { return now })
	groupID, err := transactions.CreateGroup(ctx, db, domain.Request{Op: "found"}, transactions.NewGroup{
		Program: builtIn(t).Program("organization"), OwnerID: "ann", Users: []domain.User{{ID: "ann"}},
	})
	require.NoError(t, err)
	snap, err := db.GetSnapshot(ctx, groupID, domain.System)
	require.NoError(t, err)

	random := rand.New(rand.NewPCG(1, 2))
	statuses := []domain.InvitationStatus{domain.AwaitingPayment, domain.PendingSend, domain.Pending, domain.Accepted, domain.Expired}
	invitations := make([]domain.Invitation, 8)
	for step := range 150 {
		n := random.IntN(len(invitations))
		inv := &invitations[n]
		inv.ID, inv.GroupID, inv.Role = fmt.Sprint("inv_", n), groupID, []string{"member", "admin"}[n%2]
		inv.Status, inv.SeatBought = statuses[random.IntN(len(statuses))], random.IntN(3) == 0
		inv.ExpiresAt = []*time.Time{nil, new(now.Add(time.Hour)), new(now.Add(5 * time.Hour))}[random.IntN(3)]
		require.NoError(t, db.SaveInvitation(ctx, snap, inv, domain.EventInvitationSent))
		now = now.Add(time.Duration(random.IntN(2)) * time.Hour)

		snap, err = db.GetSnapshot(ctx, groupID, domain.System)
		require.NoError(t, err)
		for _, role := range []string{"member", "admin"} {
			var all, unpaid, bought int
			for _, inv := range invitations {
				if inv.Role != role || !inv.StatusAt(now).Open() {
					continue
				}
				if all++; inv.Status == domain.AwaitingPayment {
					unpaid++
				}
				if inv.SeatBought {
					bought++
				}
			}
			assert.Equal(t, []int{all, unpaid, bought}, []int{snap.OpenInvitations.All[role], snap.OpenInvitations.Unpaid[role], snap.OpenInvitations.Bought[role]}, "step %d", step)
		}
	}
}
