package bench_test

import (
	"fmt"
	"net/http"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"go.temporal.io/api/enums/v1"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
)

const (
	// invitingGroups is more than any run invites.
	invitingGroups = 20_000
	// breath lets what one step has set off come to an end before the next is timed.
	breath = 50 * time.Millisecond
)

func newInvitationRig(b *testing.B) *rig {
	b.Helper()
	r := newRig(b, durable...)
	r.seedGroups(b, invitingGroups)
	r.seedUsers(b, "new", invitingGroups)
	// With an empty table, Postgres would settle on plans that no installation has for long.
	r.seedInvitations(b, invitingGroups+1, invitingGroups+2000, fmt.Sprint("n - ", invitingGroups))
	r.exec(b, `UPDATE invitations SET status = 'declined'`)
	r.settle(b)
	return r
}

type invitation struct {
	id, token, invitee string
	mailed             func() error
}

// invite has the owner of the next group invite the next user.
func (r *rig) invite() (invitation, error) {
	n := int(r.invited.Add(1))
	inv := invitation{invitee: id("new", n)}
	inv.mailed = r.mail.expect(address(inv.invitee))
	answer, err := r.call(id("own", n), http.MethodPost, r.APIURL+"/v1/groups/"+id("grp", n)+"/invitations",
		harness.JSON{"role": "member", "email": address(inv.invitee)})
	if r.again(err) {
		return r.invite()
	}
	inv.id, inv.token = gjson.GetBytes(answer, "id").String(), gjson.GetBytes(answer, "token").String()
	return inv, err
}

func (r *rig) accept(inv invitation) error {
	_, err := r.call(inv.invitee, http.MethodPost, r.APIURL+"/v1/join/"+inv.token+"/accept", nil)
	if r.again(err) {
		return r.accept(inv)
	}
	return err
}

// staggered makes one lifecycle of each call: it begins one, and finishes one that began a while ago.
// Finishing its own would race the record of the mail, which no person is quick enough to do.
func staggered(begin func() (finish func() error, err error)) func() error {
	var begun atomic.Int64
	waiting := make(chan func() error, 2*clients)
	return func() error {
		finish, err := begin()
		if err != nil {
			return err
		}
		if waiting <- finish; begun.Add(1) <= clients {
			return nil // in the round that is not counted
		}
		return (<-waiting)()
	}
}

func (r *rig) lifecycles() func() error {
	return staggered(func() (func() error, error) {
		inv, err := r.invite()
		if err != nil {
			return nil, err
		}
		return func() error { return r.accept(inv) }, inv.mailed()
	})
}

// BenchmarkInviteAndAccept compares one client's wait with that for a bare Update.
func BenchmarkInviteAndAccept(b *testing.B) {
	r := newInvitationRig(b)
	base := r.bareWorker(b)
	var invite, accept, bareStart, bareUpdate series
	var inv invitation
	step := func(s *series, work func() error) {
		time.Sleep(breath)
		require.NoError(b, s.time(work))
	}
	for range scaled(100) {
		step(&invite, func() (err error) {
			inv, err = r.invite()
			return err
		})
		require.NoError(b, inv.mailed())
		step(&accept, func() error { return r.accept(inv) })

		run := domain.NewID("bare")
		step(&bareStart, func() error { return base.updateWithStart(b.Context(), run, shape{LocalActivities: true}) })
		step(&bareUpdate, func() error { return base.update(b.Context(), run) })
	}
	reportMedian("Invite, one client", &invite, &bareStart)
	reportMedian("Accept, one client", &accept, &bareUpdate)
	base.reportCost(b, "One invitation, mailed and accepted", domain.KindInvitation.WorkflowID(inv.id))
}

// BenchmarkLifecycles compares invite, mail and accept with an empty workflow of the same shape.
func BenchmarkLifecycles(b *testing.B) {
	r := newInvitationRig(b)
	base := r.bareWorker(b)
	var product, empty series
	alternate(b, scaled(8), 3*time.Second, map[*series]func() error{&product: r.lifecycles(), &empty: base.lifecycles(b.Context())})
	reportRate("Lifecycles of invite, mail and accept", &product, &empty, 0.7)
}

// billable are the events that stand for an action in Temporal Cloud. A marker is a local activity,
// and those of one workflow task are billed as one, so this count errs upwards.
var billable = map[enums.EventType]bool{
	enums.EVENT_TYPE_WORKFLOW_EXECUTION_STARTED:         true,
	enums.EVENT_TYPE_WORKFLOW_EXECUTION_UPDATE_ACCEPTED: true,
	enums.EVENT_TYPE_WORKFLOW_EXECUTION_SIGNALED:        true,
	enums.EVENT_TYPE_ACTIVITY_TASK_SCHEDULED:            true,
	enums.EVENT_TYPE_MARKER_RECORDED:                    true,
	enums.EVENT_TYPE_TIMER_STARTED:                      true,
}

// reportCost reads a workflow's history, once it has ended.
func (base *bare) reportCost(b *testing.B, work, workflowID string) {
	b.Helper()
	var events, actions, tasks, bytes int
	for history := base.temporal.GetWorkflowHistory(b.Context(), workflowID, "", true, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); history.HasNext(); {
		event, err := history.Next()
		require.NoError(b, err)
		events, bytes = events+1, bytes+event.Size()
		if billable[event.GetEventType()] {
			actions++
		} else if event.GetEventType() == enums.EVENT_TYPE_WORKFLOW_TASK_COMPLETED {
			tasks++
		}
	}
	row{
		work: work, product: fmt.Sprintf("%d actions", actions),
		result: fmt.Sprintf("%d events, %d workflow tasks, %d bytes", events, tasks, bytes),
	}.report()
}
