package store

import (
	"context"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
)

// Watchlist decrypts a member's watchlist. It checks no permission.
func (s *Store) Watchlist(ctx context.Context, member *domain.Member) (list []domain.Watched, err error) {
	row, err := maybe[struct{ Sealed string }](
		s.db(ctx).Table(watchlistsTable).Where("group_id = ? AND user_id = ?", member.GroupID, member.UserID))
	if row == nil {
		return nil, err
	}
	err = s.unseal(watchlistsTable, row.Sealed, &list)
	return list, err
}

// SetWatchlist replaces the actor's own watchlist.
func (s *Store) SetWatchlist(ctx context.Context, actor domain.Actor, groupID, userID string, wanted []domain.Watched) error {
	return s.editMember(ctx, actor, groupID, userID, func(tx *Store, snap *domain.Snapshot, member *domain.Member) error {
		if err := snap.CheckWatchlist(member); err != nil {
			return err
		}
		was, err := tx.Watchlist(ctx, member)
		if err != nil {
			return err
		}
		list, err := member.ReviseWatchlist(was, wanted)
		if err != nil || slices.Equal(list, was) {
			return err
		}
		sealed, err := tx.seal(watchlistsTable, list)
		if err != nil {
			return err
		}
		err = tx.db(ctx).Exec(`
			INSERT INTO watchlists (group_id, user_id, sealed) VALUES (?, ?, ?)
			ON CONFLICT (group_id, user_id) DO UPDATE SET sealed = excluded.sealed`, groupID, userID, sealed).Error
		if err != nil {
			return err
		}
		// The event is for the host's engines. It stays out of the group's trail, which managers read.
		return tx.AppendEvent(ctx, actor, domain.Scope{Program: snap.Program.Key}, domain.EventWatchlistUpdated,
			domain.EventData{"group_id": groupID, "user_id": userID})
	})
}
