package bench_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

const readRound = 250 * time.Millisecond

// pick returns a number from 1 to n.
func pick(n int) int { return 1 + rand.N(n) }

func (r *rig) readSeats(group int) error {
	return r.read(id("own", group), r.APIURL+"/v1/groups/"+id("grp", group)+"/seats", `"can_invite":true`)
}

func (r *rig) readAccess(userID string) error {
	return r.read(userID, r.APIURL+harness.AccessPath("organization"), `"source":"inherited"`)
}

// newReadRig has that many groups, every tenth with an open invitation.
func newReadRig(b *testing.B, groups int) *rig {
	b.Helper()
	r := newRig(b)
	r.seedGroups(b, groups)
	r.seedInvitations(b, 1, groups/10, "n * 10")
	r.settle(b)
	return r
}

// BenchmarkReads compares seat status and access with the bare route.
func BenchmarkReads(b *testing.B) {
	groups := scaled(100_000)
	r := newReadRig(b, groups)
	var bare, seats, access series
	alternate(b, scaled(30), readRound, map[*series]func() error{
		&bare:   r.bareRoute(b, groups),
		&seats:  func() error { return r.readSeats(pick(groups)) },
		&access: func() error { return r.readAccess(id("mem", pick(groups))) },
	})
	among := fmt.Sprintf(" among %d groups", groups)
	reportRate("Seat status"+among, &seats, &bare, 0.5)
	reportTail("Seat status"+among, &seats, &bare, 99, 50*time.Millisecond)
	reportRate("Access"+among, &access, &bare, 0.5)
	reportTail("Access"+among, &access, &bare, 99, 50*time.Millisecond)
}

// BenchmarkGrowth compares the reads of BenchmarkReads with the same among ten times the groups, and
// in one group that has very many members and as many open invitations.
func BenchmarkGrowth(b *testing.B) {
	few, many, crowd := scaled(100_000), scaled(1_000_000), scaled(10_000)
	base, grown := newReadRig(b, few), newReadRig(b, many)
	grown.reportSize(b)
	const crowded = 1
	grown.exec(b, `UPDATE subscriptions SET plan = 'premium' WHERE id = $1`, id("sbs", crowded))
	grown.seedMembers(b, id("grp", crowded), "big", crowd)
	grown.seedInvitations(b, many+1, many+crowd, fmt.Sprint(crowded))
	grown.exec(b, `VACUUM ANALYZE invitations`)

	var seats, access struct{ few, many, crowd series }
	alternate(b, scaled(12), readRound, map[*series]func() error{
		&seats.few:    func() error { return base.readSeats(pick(few)) },
		&seats.many:   func() error { return grown.readSeats(pick(many)) },
		&seats.crowd:  func() error { return grown.readSeats(crowded) },
		&access.few:   func() error { return base.readAccess(id("mem", pick(few))) },
		&access.many:  func() error { return grown.readAccess(id("mem", pick(many))) },
		&access.crowd: func() error { return grown.readAccess(id("big", pick(crowd))) },
	})
	among, within := fmt.Sprintf(" among %d groups", many), fmt.Sprintf(" in a group of %d", crowd)
	reportMedian("Seat status"+among, &seats.many, &seats.few)
	reportMedian("Access"+among, &access.many, &access.few)
	reportMedian("Seat status"+within, &seats.crowd, &seats.few)
	reportMedian("Access"+within, &access.crowd, &access.few)
}

func (r *rig) reportSize(b *testing.B) {
	b.Helper()
	var members, bytes int64
	require.NoError(b, r.db.QueryRow(b.Context(), `SELECT count(*), pg_database_size(current_database()) FROM members`).Scan(&members, &bytes))
	row{
		work: fmt.Sprintf("Database of %d members", members), product: megabytes(bytes), result: fmt.Sprintf("%d bytes a member", bytes/members),
	}.report()
}
