package bench_test

import (
	"errors"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/domain"
)

// BenchmarkMemory watches the resident memory of `serve` under reads and lifecycles, first with few
// open invitations and then with ten times as many, each with its running workflow.
func BenchmarkMemory(b *testing.B) {
	r := newInvitationRig(b)
	few, many := scaled(1000), scaled(10_000)
	peakWith := func(first, last int) int64 {
		return r.peakMemory(b, func() {
			r.openInvitations(b, first, last)
			alternate(b, 2, 2*time.Second, map[*series]func() error{
				new(series): r.lifecycles(),
				new(series): func() error {
					return errors.Join(r.readSeats(pick(invitingGroups)), r.readAccess(id("mem", pick(invitingGroups))))
				},
			})
		})
	}
	before, after := peakWith(1, few), peakWith(few+1, many)
	const limit, flat = 200e6, 1.2
	growth := float64(after) / float64(before)
	row{
		work: fmt.Sprintf("Peak memory with %d open invitations, against %d", many, few), product: megabytes(after), baseline: megabytes(before),
		result: times(growth), target: "under " + megabytes(limit) + ", at most " + times(flat), met: after < limit && growth <= flat,
	}.report()
}

// openInvitations seeds invitations, and returns once the worker has taken each one's workflow to its timer.
func (r *rig) openInvitations(b *testing.B, first, last int) {
	b.Helper()
	r.seedInvitations(b, first, last, "n")
	var group errgroup.Group
	group.SetLimit(clients)
	for n := first; n <= last; n++ {
		group.Go(func() error {
			scope := domain.Scope{Program: "organization", GroupID: id("grp", n), SubscriptionID: id("sbs", n)}
			wake := domain.Wake{Kind: domain.KindInvitation, EntityID: id("inv", n), Scope: scope}
			if err := r.App.Workflows.Wake(b.Context(), wake); err != nil {
				return err
			}
			history := r.App.Workflows.Temporal.GetWorkflowHistory(
				b.Context(), wake.Kind.WorkflowID(wake.EntityID), "", true, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT)
			for history.HasNext() {
				if event, err := history.Next(); err != nil || event.GetEventType() == enums.EVENT_TYPE_TIMER_STARTED {
					return err
				}
			}
			return fmt.Errorf("the workflow of %s ended", wake.EntityID)
		})
	}
	require.NoError(b, group.Wait())
}

// peakMemory returns the largest resident size of Seatshare's process, in bytes, while work runs.
func (r *rig) peakMemory(b *testing.B, work func()) (peak int64) {
	b.Helper()
	var watcher errgroup.Group
	done := make(chan struct{})
	watcher.Go(func() error {
		for {
			out, err := exec.CommandContext(b.Context(), "ps", "-o", "rss=", "-p", strconv.Itoa(r.pid)).Output()
			kibibytes, badNumber := strconv.ParseInt(strings.TrimSpace(string(out)), 10, 64)
			if err := errors.Join(err, badNumber); err != nil {
				return err
			}
			peak = max(peak, kibibytes<<10)
			select {
			case <-done:
				return nil
			case <-time.After(500 * time.Millisecond):
			}
		}
	})
	work()
	close(done)
	require.NoError(b, watcher.Wait())
	return peak
}
