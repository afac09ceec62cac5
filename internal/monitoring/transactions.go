package monitoring

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// Report is the result of reporting an alert. It is stored as JSON in the request's idempotency record.
type Report struct {
	ID        string    `json:"id"`
	CreatedAt time.Time `json:"created_at"`
	GroupIDs  []string  `json:"group_ids"`
	// Notified lists the users for whom a mail was queued.
	Notified []string `json:"notified"`
}

// ReportAlert stores an alert in the user's groups and queues the mail about it. A repeat of the
// request returns the same report.
func (m *Monitor) ReportAlert(ctx context.Context, req domain.Request, alert Alert) (Report, error) {
	if err := alert.validate(); err != nil {
		return Report{}, err
	}
	return store.Idempotently(ctx, m.db, req.Op, func(tx *store.Store) (Report, error) {
		m := m.inTx(tx)
		targets, err := m.lockTargets(ctx, alert.UserID)
		if err != nil {
			return Report{}, err
		}
		alert.ID, alert.CreatedAt = req.ID("alr"), tx.Now()
		report := Report{ID: alert.ID, CreatedAt: alert.CreatedAt, Notified: []string{}}
		for _, target := range targets {
			if err := m.insertAlert(ctx, target.Group.ID, alert.redactedFor(target)); err != nil {
				return Report{}, err
			}
			if err := tx.AppendEvent(ctx, req.Actor, target.Group.Scope(), EventAlertReported, alert.eventData()); err != nil {
				return Report{}, err
			}
			report.GroupIDs = append(report.GroupIDs, target.Group.ID)
		}
		for _, mail := range alert.Mails(targets) {
			if err := tx.EnqueueNotice(ctx, mail.Scope, mail.Kind, mail.Facts, mail.To); err != nil {
				return Report{}, err
			}
			report.Notified = append(report.Notified, mail.To)
		}
		return report, nil
	})
}

// SetScore stores the score that the host reports for a user. A nil score withdraws it. A supervised
// member whose Safety changes gets one mail, however many groups they are in.
func (m *Monitor) SetScore(ctx context.Context, userID string, score *int) error {
	if err := CheckScore(score); err != nil {
		return err
	}
	return m.db.Tx(ctx, func(tx *store.Store) error {
		m := m.inTx(tx)
		targets, err := m.lockTargets(ctx, userID)
		if err != nil {
			return err
		}
		for _, target := range targets {
			if err := m.saveScore(ctx, target.Group.ID, userID, score); err != nil {
				return err
			}
		}
		for _, target := range targets {
			if kind := target.ScoreNotice(score); kind != "" {
				return tx.EnqueueNotice(ctx, target.Group.Scope(), kind, domain.NoticeFacts{UserID: userID}, userID)
			}
		}
		return nil
	})
}

// lockTargets locks a user and their monitored groups, and returns the user's AlertTargets.
func (m *Monitor) lockTargets(ctx context.Context, userID string) ([]Target, error) {
	if err := m.db.LockUsers(ctx, userID); err != nil {
		return nil, err
	}
	groupIDs, err := m.listMonitoredGroupIDs(ctx, userID)
	if err != nil {
		return nil, err
	}
	if err := m.db.LockGroups(ctx, groupIDs...); err != nil {
		return nil, err
	}
	candidates, err := m.listCandidates(ctx, userID, groupIDs)
	if err != nil {
		return nil, err
	}
	return AlertTargets(candidates)
}

// listCandidates returns a Target for each of the groups that the user is still a member of.
func (m *Monitor) listCandidates(ctx context.Context, userID string, groupIDs []string) ([]Target, error) {
	var candidates []Target
	for _, id := range groupIDs {
		snap, err := m.db.GetSnapshot(ctx, id, domain.Actor{UserID: userID})
		if err != nil {
			return nil, err
		}
		profiles, err := m.ListRiskProfiles(ctx, snap, userID)
		if err != nil {
			return nil, err
		}
		former, err := m.db.ListFormerRoles(ctx, id, userID)
		if err != nil {
			return nil, err
		}
		// The user may have left the group since its id was listed.
		if risk, isMember := profiles[userID]; isMember {
			terms := snap.Terms()
			candidates = append(candidates, Target{
				Program: snap.Program, Group: snap.Group, Role: snap.Role, Risk: risk, FormerRoles: former,
				Live: terms.GivesAccess, HadPlan: terms.Status != domain.StatusNone,
			})
		}
	}
	return candidates, nil
}

// FindSupervisorInsteadOf returns the group that gets the reports about a user in place of the given one,
// because they are supervised there. It returns nil if there is none.
func (m *Monitor) FindSupervisorInsteadOf(ctx context.Context, userID, groupID string) (*Target, error) {
	groupIDs, err := m.listMonitoredGroupIDs(ctx, userID)
	if err != nil {
		return nil, err
	}
	if len(groupIDs) < 2 {
		return nil, nil
	}
	candidates, err := m.listCandidates(ctx, userID, groupIDs)
	return supervisorInsteadOf(candidates, groupID), err
}

// SetGroupScore stores the score that the host reports for a whole group. A nil score withdraws it.
func (m *Monitor) SetGroupScore(ctx context.Context, actor domain.Actor, groupID string, score *int) error {
	if err := CheckScore(score); err != nil {
		return err
	}
	return m.db.Tx(ctx, func(tx *store.Store) error {
		snap, err := tx.LockSnapshot(ctx, groupID, actor)
		if err != nil {
			return err
		}
		if err := snap.RequireMember(); err != nil {
			return err
		}
		if err := RequireEnabled(snap.Program); err != nil {
			return err
		}
		return m.inTx(tx).saveGroupScore(ctx, &snap.Group, score)
	})
}

// SetAlertPreferences replaces the types of alert that a member has turned off.
func (m *Monitor) SetAlertPreferences(ctx context.Context, actor domain.Actor, groupID, userID string, disabled []string) error {
	return m.db.Tx(ctx, func(tx *store.Store) error {
		member, snap, err := tx.LockMember(ctx, groupID, userID, actor)
		if err != nil {
			return err
		}
		if err := checkSetPreferences(snap, member); err != nil {
			return err
		}
		types, err := cleanDisabledTypes(disabled)
		if err != nil {
			return err
		}
		return m.inTx(tx).saveDisabledTypes(ctx, member, types)
	})
}

// SetWatchlist replaces a member's watchlist. The actor must be that member.
func (m *Monitor) SetWatchlist(ctx context.Context, actor domain.Actor, groupID, userID string, wanted []WatchlistItem) error {
	return m.db.Tx(ctx, func(tx *store.Store) error {
		m := m.inTx(tx)
		member, snap, err := tx.LockMember(ctx, groupID, userID, actor)
		if err != nil {
			return err
		}
		if err := CheckWatchlist(snap, member); err != nil {
			return err
		}
		current, err := m.GetWatchlist(ctx, member)
		if err != nil {
			return err
		}
		items, err := cleanWatchlist(member, current.Items, wanted)
		if err != nil {
			return err
		}
		if current.holds(items) {
			return nil
		}
		if err := m.saveWatchlist(ctx, member, items); err != nil {
			return err
		}
		// The event is meant for the host's engines. Its scope has no group, which keeps it out of the
		// group's audit trail, where managers would see it.
		return tx.AppendEvent(ctx, actor, domain.Scope{Program: snap.Program.Key}, EventWatchlistUpdated,
			domain.EventData{"group_id": groupID, "user_id": userID})
	})
}
