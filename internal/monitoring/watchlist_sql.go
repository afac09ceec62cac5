package monitoring

import (
	"context"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// GetWatchlist returns a member's decrypted watchlist, which is empty if they have never saved one.
func (m *Monitor) GetWatchlist(ctx context.Context, member *domain.Member) (Watchlist, error) {
	row, err := store.FindRow[sealedRow]("find a watchlist",
		m.db.DB(ctx).Table(watchlistsTable).Where("group_id = ? AND user_id = ?", member.GroupID, member.UserID))
	if err != nil {
		return Watchlist{}, err
	}
	if row == nil {
		return Watchlist{}, nil
	}
	var items []WatchlistItem
	if !m.unseal(ctx, watchlistsTable, *row, &items) {
		return Watchlist{Unreadable: true}, nil
	}
	return Watchlist{Items: items}, nil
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
