package monitoring

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// ListWatchlist returns the decrypted items of a member's watchlist.
func (m *Monitor) ListWatchlist(ctx context.Context, member *domain.Member) ([]WatchlistItem, error) {
	row, err := store.FindRow[sealedRow]("find a watchlist",
		m.db.DB(ctx).Table(watchlistsTable).Where("group_id = ? AND user_id = ?", member.GroupID, member.UserID))
	if err != nil {
		return nil, err
	}
	if row == nil {
		return nil, nil
	}
	var items []WatchlistItem
	err = m.unseal(watchlistsTable, row.Sealed, &items)
	return items, err
}

func (m *Monitor) saveWatchlist(ctx context.Context, member *domain.Member, items []WatchlistItem) error {
	sealed, err := m.seal(watchlistsTable, items)
	if err != nil {
		return err
	}
	return m.db.Exec(ctx, "save a watchlist", `
		INSERT INTO watchlists (group_id, user_id, sealed) VALUES (?, ?, ?)
		ON CONFLICT (group_id, user_id) DO UPDATE SET sealed = excluded.sealed`, member.GroupID, member.UserID, sealed)
}
