package store

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// GetInvitation returns an invitation.
func (s *Store) GetInvitation(ctx context.Context, id string) (*domain.Invitation, error) {
	return one[domain.Invitation](s.db(ctx).Where("id = ?", id))
}

var invitationQuery = `
	SELECT ` + invitationColumns + `, ` + snapshotColumns + `
	FROM invitations i JOIN groups g ON g.id = i.group_id JOIN subscriptions s ON s.id = g.subscription_id
	WHERE i.id = $3`

// GetInvitationWithSnapshot returns an invitation, and its group as the actor finds it, in one query.
func (s *Store) GetInvitationWithSnapshot(ctx context.Context, id string, actor domain.Actor) (*domain.Invitation, *domain.Snapshot, error) {
	now := s.Now()
	row, err := one[struct {
		Invitation domain.Invitation `gorm:"embedded;embeddedPrefix:i_"`
		Snapshot   snapshotRow       `gorm:"embedded"`
	}](s.verbatim(ctx, invitationQuery, actor.UserID, now, id))
	if err != nil {
		return nil, nil, err
	}
	snap, err := s.snapshotOf(&row.Snapshot, actor, now)
	return &row.Invitation, snap, err
}

// LockInvitation is InvitationIn under the subscription's lock.
func (s *Store) LockInvitation(ctx context.Context, id string, actor domain.Actor) (*domain.Invitation, *domain.Snapshot, error) {
	err := s.db(ctx).Exec(`
		SELECT FROM subscriptions
		WHERE id = (SELECT subscription_id FROM groups WHERE id = (SELECT group_id FROM invitations WHERE id = ?))
		FOR NO KEY UPDATE`, id).Error
	if err != nil {
		return nil, nil, err
	}
	return s.GetInvitationWithSnapshot(ctx, id, actor)
}

// LockInviteeAndOwner locks a user who answers an invitation and the owner of its group, whose other
// groups the answer may depend on.
func (s *Store) LockInviteeAndOwner(ctx context.Context, invitationID, userID string) error {
	return s.db(ctx).Exec(`
		SELECT FROM users
		WHERE id IN (?, (SELECT owner_id FROM groups WHERE id = (SELECT group_id FROM invitations WHERE id = ?)))
		ORDER BY id COLLATE "C" FOR NO KEY UPDATE`, userID, invitationID).Error
}

// GetInviteFacts reads what deciding on an invitation to that address needs. The key is empty for a link.
func (s *Store) GetInviteFacts(ctx context.Context, snap *domain.Snapshot, emailKey string) (domain.InviteFacts, error) {
	var facts domain.InviteFacts
	rival := "email_key = @key AND email_key <> ''"
	if snap.Program.Invitations.OneAtATime {
		rival = "true"
	}
	err := s.db(ctx).Raw(`
		SELECT
			coalesce((SELECT id FROM users WHERE email_key = @key AND email_key <> ''
				AND EXISTS (SELECT FROM members WHERE group_id = @group AND user_id = users.id) LIMIT 1), ''),
			coalesce((SELECT id FROM invitations WHERE group_id = @group AND is_open AND `+rival+`
				AND (expires_at IS NULL OR expires_at > @now ) LIMIT 1), ''),
			(SELECT count(*) FROM invitations WHERE group_id = @group AND created_at > @yesterday ),
			coalesce((SELECT min(created_at) FROM invitations WHERE group_id = @group AND created_at > @yesterday ), @now ),
			EXISTS (SELECT FROM purchases WHERE subscription_id = @subscription AND is_open)`,
		map[string]any{
			"key": emailKey, "group": snap.Group.ID, "subscription": snap.Subscription.ID,
			"now": snap.Now, "yesterday": snap.Now.Add(-24 * time.Hour),
		}).Row().Scan(&facts.MemberID, &facts.OpenInvitationID, &facts.InvitedInLastDay, &facts.OldestInvitedAt, &facts.PurchaseOpen)
	if err != nil {
		return facts, err
	}
	facts.OwnerMemberships, err = s.GetOtherMemberships(ctx, snap.Program, snap.Group.OwnerID)
	return facts, err
}

// SaveInvitation writes a new invitation, or one that was read under its subscription's lock,
// together with the event that says what happened to it.
func (s *Store) SaveInvitation(ctx context.Context, snap *domain.Snapshot, inv *domain.Invitation, event domain.EventType) error {
	inv.Revision++
	query := s.db(ctx)
	if inv.Revision == 1 {
		query = query.Create(inv)
	} else {
		query = query.Select("*").Updates(inv)
	}
	if query.Error != nil {
		return query.Error
	}
	return s.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), event, domain.EventData{"invitation_id": inv.ID, "role": inv.Role, "status": inv.Status})
}

// ListOpenInvitations lists a group's invitations that are stored as open, overdue ones included. An
// address's key that is not empty narrows the list.
func (s *Store) ListOpenInvitations(ctx context.Context, groupID, emailKey string) ([]domain.Invitation, error) {
	query := s.db(ctx).Where("group_id = ? AND is_open", groupID)
	if emailKey != "" {
		query = query.Where("email_key = ? AND email_key <> ''", emailKey)
	}
	return all[domain.Invitation](query)
}

// ListInvitations lists a group's invitations, newest first. A status that is not empty narrows the
// list, and "open" stands for the three open ones.
func (s *Store) ListInvitations(ctx context.Context, snap *domain.Snapshot, status string, page Page) ([]domain.Invitation, string, error) {
	const statusNow = "CASE WHEN is_open AND expires_at <= ? THEN 'expired' ELSE status END"
	query := s.db(ctx).Where("group_id = ?", snap.Group.ID)
	switch status {
	case "":
	case "open":
		query = query.Where("is_open AND "+statusNow+" <> 'expired'", snap.Now)
	default:
		query = query.Where(statusNow+" = ?", snap.Now, status)
	}
	return keyset[domain.Invitation]{
		timeColumn: "created_at", idColumn: "id", newestFirst: true,
		of: func(i *domain.Invitation) (time.Time, string) { return i.CreatedAt, i.ID },
	}.read(query, page)
}
