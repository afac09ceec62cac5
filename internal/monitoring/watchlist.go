package monitoring

import (
	"fmt"
	"slices"

	"github.com/seatshare/seatshare/internal/domain"
)

const (
	maxWatchlistItems = 200
	maxValueLength    = 500
)

// WatchlistItem is a value, such as an address or a phone number, that a member asks a service to watch.
type WatchlistItem struct {
	Service string `json:"service"`
	Value   string `json:"value"`
}

// Watchlist is a member's stored list.
type Watchlist struct {
	Items []WatchlistItem
	// Unreadable is true if the list cannot be decrypted. It then has no items.
	Unreadable bool
}

// holds reports whether the list is known to have exactly these items, so that saving them would
// change nothing.
func (w Watchlist) holds(items []WatchlistItem) bool {
	return !w.Unreadable && slices.Equal(w.Items, items)
}

// cleanWatchlist validates the list that replaces a member's current one, and returns it trimmed and
// without duplicates. A new item must be for a service that the member has. An existing item may
// stay without it, so that a member who loses a service does not lose its items.
func cleanWatchlist(member *domain.Member, current, wanted []WatchlistItem) ([]WatchlistItem, error) {
	if len(wanted) > maxWatchlistItems {
		return nil, &domain.Error{Code: domain.TooLarge, Field: "items", Limit: new(maxWatchlistItems)}
	}
	items := []WatchlistItem{}
	for i, item := range wanted {
		var err error
		if item.Value, err = domain.CleanRequiredLine(fmt.Sprintf("items[%d].value", i), item.Value, maxValueLength); err != nil {
			return nil, err
		}
		if !slices.Contains(member.Services, item.Service) && !slices.Contains(current, item) {
			return nil, domain.NotOneOf(fmt.Sprintf("items[%d].service", i), member.Services)
		}
		if !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	return items, nil
}
