package store_test

import (
	"fmt"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// follower reads the trail as a host does: on from the last event that it has seen.
type follower struct {
	cursor string
	seen   []any
}

func (f *follower) catchUp(t *testing.T, db *store.Store) error {
	for {
		events, next, err := db.ListEvents(t.Context(), "", store.Page{Cursor: f.cursor, Limit: 7})
		for i := range events {
			f.seen, f.cursor = append(f.seen, events[i].Data["name"]), events[i].Cursor()
		}
		if next == "" {
			return err
		}
	}
}

func emit(t *testing.T, db *store.Store, name string) error {
	return db.AppendEvent(t.Context(), domain.System, domain.Scope{}, domain.EventGroupUpdated, domain.EventData{"name": name})
}

func TestEventThatCommitsLateComesAfterTheCursor(t *testing.T) {
	t.Parallel()
	db := open(t, nil)
	var host follower
	require.NoError(t, db.Tx(t.Context(), func(slow *store.Store) error {
		require.NoError(t, emit(t, slow, "written first"))
		require.NoError(t, emit(t, db, "committed first"))
		require.NoError(t, host.catchUp(t, db))
		require.Equal(t, []any{"committed first"}, host.seen, "an open transaction holds up no reader")
		return nil
	}))
	require.NoError(t, host.catchUp(t, db))
	assert.Equal(t, []any{"committed first", "written first"}, host.seen)
}

func TestRacingFollowersSeeEveryEventOnceInOneOrder(t *testing.T) {
	t.Parallel()
	const writers, each = 6, 25
	db := open(t, nil)
	var (
		writing, reading errgroup.Group
		written          atomic.Bool
		hosts            [3]follower
		want             []any
	)
	for w := range writers {
		for n := range each {
			want = append(want, fmt.Sprint(w, "/", n))
		}
		writing.Go(func() error {
			for n := range each {
				if err := db.Tx(t.Context(), func(tx *store.Store) error { return emit(t, tx, fmt.Sprint(w, "/", n)) }); err != nil {
					return err
				}
			}
			return nil
		})
	}
	for i := range hosts {
		reading.Go(func() (err error) {
			for last := false; !last && err == nil; {
				last = written.Load()
				err = hosts[i].catchUp(t, db)
			}
			return err
		})
	}
	err := writing.Wait()
	written.Store(true)
	require.NoError(t, reading.Wait())
	require.NoError(t, err)
	assert.ElementsMatch(t, want, hosts[0].seen)
	assert.Equal(t, hosts[0].seen, hosts[1].seen)
	assert.Equal(t, hosts[0].seen, hosts[2].seen)
}
