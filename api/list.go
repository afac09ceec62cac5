package api

import (
	"cmp"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// List is one page of a list.
type List[T any] struct {
	Data       []T     `json:"data" nullable:"false"`
	NextCursor *string `json:"next_cursor" doc:"Null on the last page."`
}

// Paging is the query of a list.
type Paging struct {
	Cursor string `query:"cursor" doc:"The next_cursor of the page before."`
	Limit  int    `query:"limit" doc:"The default is the most allowed: 100, unless the operator says otherwise."`
}

func (s *Server) parsePage(in Paging) (store.Page, error) {
	page := store.Page{Cursor: in.Cursor, Limit: cmp.Or(in.Limit, s.Limits.PageSize)}
	return page, domain.CheckRange("limit", page.Limit, 1, s.Limits.PageSize)
}

func listOf[Row, T any](rows []Row, next string, view func(Row) T) *List[T] {
	return &List[T]{Data: mapSlice(rows, view), NextCursor: orNull(next)}
}

// mapSlice converts each row with view. The result is never nil, so an empty list is encoded as [] and
// not as null.
func mapSlice[Row, T any](rows []Row, view func(Row) T) []T {
	views := make([]T, len(rows))
	for i, row := range rows {
		views[i] = view(row)
	}
	return views
}

// orNull returns nil for an empty text, which is encoded as null.
func orNull[T ~string](text T) *T {
	if text == "" {
		return nil
	}
	return &text
}

// utc converts an optional time to UTC.
func utc(t *time.Time) *time.Time {
	if t == nil {
		return nil
	}
	return new(t.UTC())
}
