package store_test

import (
	"testing"
	"time"

	"github.com/pressly/goose/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/migrations"
)

func TestWhatEndedBeforeTheUpgradeIsReadFromTheAuditTrail(t *testing.T) {
	t.Parallel()
	ctx, name := t.Context(), domain.NewID("test")
	require.NoError(t, server.CreateDatabase(ctx, name))
	db, err := store.Open(store.Config{URL: server.URL(name), Catalog: builtIn(t)})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, db.Close()) })
	released, err := goose.NewProvider(goose.DialectPostgres, db.Pool(), migrations.Files)
	require.NoError(t, err)
	_, err = released.UpTo(ctx, 5)
	require.NoError(t, err)
	_, err = db.Pool().ExecContext(ctx, `
		INSERT INTO users (id, email, email_key, created_at) VALUES ('max', '', '', now()), ('back', '', '', now());
		INSERT INTO subscriptions (id, program, owner_id, status, announced, created_at) VALUES ('s', 'organization', 'ann', 'none', '{}', now());
		INSERT INTO groups (id, program, name, owner_id, subscription_id, created_at) VALUES ('g', 'organization', '', 'ann', 's', now());
		INSERT INTO members (group_id, user_id, role, joined_at) VALUES ('g', 'max', 'admin', now());
		INSERT INTO invitations (id, group_id, role, inviter_id, status, created_at) VALUES ('i', 'g', 'admin', 'ann', 'pending', now());
		INSERT INTO events (id, type, actor, group_id, data, created_at) VALUES
			('1', 'member.left', 'user:bob', 'g', '{"user_id": "bob"}', '2030-01-01Z'),
			('2', 'member.removed', 'admin', 'g', '{"user_id": "bob"}', '2030-01-02Z'),
			('3', 'user.deleted', 'admin', '', '{"user_id": "gone"}', '2030-01-03Z'),
			('4', 'user.deleted', 'admin', '', '{"user_id": "back"}', '2030-01-04Z'),
			('5', 'invitation.resent', 'user:ann', 'g', '{"invitation_id": "i"}', '2030-01-05Z'),
			('6', 'invitation.resent', 'user:max', 'g', '{"invitation_id": "i"}', '2030-01-06Z')`)
	require.NoError(t, err)

	_, err = db.Migrate(ctx)
	require.NoError(t, err)

	departedAt, err := db.FindDepartureTime(ctx, "g", "bob")
	require.NoError(t, err)
	assert.Equal(t, time.Date(2030, 1, 2, 0, 0, 0, 0, time.UTC), departedAt.UTC())
	assert.True(t, domain.HasCode(db.CheckTokenIsCurrent(ctx, "gone", time.Time{}), domain.Unauthenticated))
	require.NoError(t, db.CheckTokenIsCurrent(ctx, "back", time.Time{}))
	inv, err := db.GetInvitation(ctx, "i")
	require.NoError(t, err)
	assert.Equal(t, "max", inv.ResentBy)
}
