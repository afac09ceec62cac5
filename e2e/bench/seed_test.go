package bench_test

import (
	"fmt"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

// id names seeded row n, at the length of a real id. seedFunctions has its twin.
func id(prefix string, n int) string { return fmt.Sprintf("%s_%026d", prefix, n) }

func address(userID string) string { return userID + "@example.com" }

const seedFunctions = `
	CREATE FUNCTION id(prefix text, n int) RETURNS text IMMUTABLE RETURN prefix || '_' || lpad(n::text, 26, '0');
	CREATE FUNCTION address(user_id text) RETURNS text IMMUTABLE RETURN user_id || '@example.com'`

// seedGroups writes organizations 1 to n. Each has a paid Pro plan, an owner "own" and a member "mem".
func (r *rig) seedGroups(b *testing.B, n int) {
	b.Helper()
	r.exec(b, seedFunctions)
	var group errgroup.Group
	for _, statement := range []string{
		`INSERT INTO users (id, email, email_key, name, created_at)
		 SELECT id, address(id), address(id), 'Ann Example', now()
		 FROM unnest('{mem,own}'::text[]) who, generate_series(1, $1) n, id(who, n)`,
		`INSERT INTO subscriptions (id, program, owner_id, stripe_customer_id, stripe_subscription_id, status, plan, "interval",
			add_ons, started_at, current_period_end, announced, created_at)
		 SELECT id('sbs', n), 'organization', id('own', n), id('cus', n), id('sub', n), 'active', 'pro', 'month', '{}', now(),
			now() + '30 days', '{"plan": "pro", "status": "active", "live": true, "granted": false, "ends_at": null}', now()
		 FROM generate_series(1, $1) n`,
		`INSERT INTO groups (id, program, name, owner_id, subscription_id, headcount, created_at)
		 SELECT id('grp', n), 'organization', 'Acme', id('own', n), id('sbs', n), '{"owner": 1, "member": 1}', now()
		 FROM generate_series(1, $1) n`,
		`INSERT INTO members (group_id, user_id, role, joined_at)
		 SELECT id('grp', n), id(left(role, 3), n), role, now() FROM generate_series(1, $1) n, unnest('{member,owner}'::text[]) role`,
	} {
		group.Go(func() error {
			var batch pgx.Batch
			batch.Queue(`SET LOCAL session_replication_role = replica`) // no triggers or foreign keys, so the tables fill side by side
			batch.Queue(statement, n)
			return r.db.SendBatch(b.Context(), &batch).Close()
		})
	}
	require.NoError(b, group.Wait())
}

// seedUsers writes users 1 to n with that prefix.
func (r *rig) seedUsers(b *testing.B, prefix string, n int) {
	b.Helper()
	r.exec(b, `
		INSERT INTO users (id, email, email_key, name, created_at)
		SELECT id, address(id), address(id), 'Bob Example', now() FROM generate_series(1, $2) n, id($1, n)`, prefix, n)
}

// seedMembers adds n new users with that prefix to a group.
func (r *rig) seedMembers(b *testing.B, groupID, prefix string, n int) {
	b.Helper()
	r.seedUsers(b, prefix, n)
	r.exec(b, `
		INSERT INTO members (group_id, user_id, role, joined_at)
		SELECT $1, id($2, n), 'member', now() FROM generate_series(1, $3) n`, groupID, prefix, n)
}

// seedInvitations writes invitations first to last, mailed and open. groupOf is SQL for the number
// of the group that invitation n is in.
func (r *rig) seedInvitations(b *testing.B, first, last int, groupOf string) {
	b.Helper()
	r.exec(b, `
		INSERT INTO invitations (id, group_id, role, email, email_key, inviter_id, status, revision, round, sent_at, remind_at, expires_at, created_at)
		SELECT id('inv', n), id('grp', `+groupOf+`), 'member', address(id('ask', n)), address(id('ask', n)), id('own', `+groupOf+`),
			'pending', 2, 1, now(), now() + '3 days', now() + '7 days', now()
		FROM generate_series($1::int, $2) n`, first, last)
}

// settle does now what Postgres would otherwise do during the measurement.
func (r *rig) settle(b *testing.B) {
	b.Helper()
	r.exec(b, `VACUUM ANALYZE`)
	r.exec(b, `CHECKPOINT`)
}

func (r *rig) exec(b *testing.B, statement string, args ...any) {
	b.Helper()
	_, err := r.db.Exec(b.Context(), statement, args...)
	require.NoError(b, err)
}
