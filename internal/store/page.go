package store

import (
	"encoding/base64"
	"strconv"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/seatshare/seatshare/internal/domain"
)

// Page asks for part of a list. An empty Cursor asks for the first page.
type Page struct {
	Cursor string
	Limit  int
}

// Keyset pages through a list that is ordered by a time and then by an id.
type Keyset[Row any] struct {
	TimeColumn, IDColumn string
	NewestFirst          bool
	// Key returns a row's values in those two columns.
	Key func(*Row) (time.Time, string)
}

// List returns one page of the query's rows and the cursor of the next page, which is empty after the
// last one. It refuses a malformed cursor.
func (k Keyset[Row]) List(action string, query *gorm.DB, page Page) (rows []Row, next string, err error) {
	comparison := ">"
	if k.NewestFirst {
		comparison = "<"
	}
	if page.Cursor != "" {
		at, id, ok := decodeCursor(page.Cursor)
		if !ok {
			return nil, "", invalidCursor()
		}
		query = query.Where("("+k.TimeColumn+", "+k.IDColumn+") "+comparison+" (?, ?)", at, id)
	}
	// One row more than the limit shows whether there is a next page.
	rows, err = ListRows[Row](action, query.Order(k.order()).Limit(page.Limit+1))
	if err != nil {
		return nil, "", err
	}
	if len(rows) <= page.Limit {
		return rows, "", nil
	}
	return rows[:page.Limit], encodeCursor(k.Key(&rows[page.Limit-1])), nil
}

func (k Keyset[Row]) order() string {
	if k.NewestFirst {
		return k.TimeColumn + " DESC, " + k.IDColumn + " DESC"
	}
	return k.TimeColumn + ", " + k.IDColumn
}

func encodeCursor(at time.Time, id string) string {
	return base64.RawURLEncoding.EncodeToString([]byte(strconv.FormatInt(at.UnixMicro(), 10) + " " + id))
}

func decodeCursor(cursor string) (at time.Time, id string, ok bool) {
	text, err := base64.RawURLEncoding.DecodeString(cursor)
	if err != nil {
		return at, "", false
	}
	digits, id, _ := strings.Cut(string(text), " ")
	micros, err := strconv.ParseUint(digits, 10, 56)
	if err != nil {
		return at, "", false
	}
	id, err = domain.CleanRequiredLine("cursor", id, len(id))
	return time.UnixMicro(int64(micros)), id, err == nil
}

// parsePosition reads the cursor of a list that is ordered by the position of events.
func parsePosition(cursor string) (uint64, error) {
	position, err := strconv.ParseUint(cursor, 10, 63)
	if err != nil {
		return 0, invalidCursor()
	}
	return position, nil
}

func invalidCursor() error { return domain.Invalid("cursor", domain.ReasonCursor) }
