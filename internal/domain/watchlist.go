package domain

import (
	"fmt"
	"slices"
)

const (
	mostWatched   = 200
	watchedLength = 500
)

// Watched is one thing, such as an address or a phone number, that a member has a service look out for.
type Watched struct {
	Service string `json:"service"`
	Value   string `json:"value"`
}

// ReviseWatchlist returns the list that replaces a member's, trimmed and without repeats. What is new
// must be within their services. What was there may stay, so that losing a service loses no entry.
func (m *Member) ReviseWatchlist(was, wanted []Watched) ([]Watched, error) {
	if len(wanted) > mostWatched {
		return nil, &Error{Code: TooLarge, Field: "items", Limit: new(mostWatched)}
	}
	list := []Watched{}
	for i, item := range wanted {
		var err error
		if item.Value, err = CleanRequiredLine(fmt.Sprintf("items[%d].value", i), item.Value, watchedLength); err != nil {
			return nil, err
		}
		if !slices.Contains(m.Services, item.Service) && !slices.Contains(was, item) {
			return nil, NotOneOf(fmt.Sprintf("items[%d].service", i), m.Services)
		}
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list, nil
}
