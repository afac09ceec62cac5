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

// CountedList is one page of a list that is counted, and can be paged both ways.
type CountedList[T any] struct {
	List[T]
	PreviousCursor *string `json:"previous_cursor" doc:"Leads to the page before, as the cursor. Null on the first page." example:"~1042"`
	TotalCount     int     `json:"total_count" doc:"How many match the query, on all pages together." example:"57"`
	Offset         int     `json:"offset" doc:"How many of those come before this page." example:"20"`
}

// These two types give the lists' schemas their names in the OpenAPI document, which generated clients depend on.
type (
	// ListMember is one page of a group's members.
	ListMember CountedList[Member]
	// ListInvitation is one page of a group's invitations.
	ListInvitation CountedList[Invitation]
)

// Paging is the query of a list.
type Paging struct {
	Cursor string `query:"cursor" doc:"The next_cursor of the page before."`
	Limit  int    `query:"limit" doc:"The default is the most allowed: 100, unless the operator says otherwise."`
}

func (s *Server) parsePage(in Paging) (store.Page, error) {
	page := store.Page{Cursor: in.Cursor, Limit: cmp.Or(in.Limit, s.Limits.PageSize)}
	return page, domain.CheckRange("limit", page.Limit, 1, s.Limits.PageSize)
}

// parseSearch validates the text of a search, which need not be longer than a name or an address.
func (s *Server) parseSearch(text string) (string, error) {
	return domain.CleanParagraph("q", text, s.MaxSearchLength())
}

// MaxSearchLength returns how many characters the parameter q may have.
func (s *Server) MaxSearchLength() int { return max(s.Limits.NameLength, s.Limits.AddressLength) }

func countedListOf[T any](data []T, window store.Window) CountedList[T] {
	return CountedList[T]{
		List:           List[T]{Data: data, NextCursor: orNull(window.Next)},
		PreviousCursor: orNull(window.Previous), TotalCount: window.Total, Offset: window.Offset,
	}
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
