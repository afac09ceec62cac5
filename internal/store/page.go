package store

import (
	"encoding/base64"
	"strconv"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/seatshare/seatshare/internal/domain"
)

// Page asks for part of a list. An empty Cursor is the start.
type Page struct {
	Cursor string
	Limit  int
}

// keyset pages a list by a time and an id.
type keyset[T any] struct {
	timeColumn, idColumn string
	newestFirst          bool
	of                   func(*T) (time.Time, string)
}

// read returns one page of the query's rows, and the cursor of the next, which is empty at the end.
func (k keyset[T]) read(query *gorm.DB, page Page) (rows []T, next string, err error) {
	beyond, direction := ">", " ASC"
	if k.newestFirst {
		beyond, direction = "<", " DESC"
	}
	if page.Cursor != "" {
		at, id, ok := decodeCursor(page.Cursor)
		if !ok {
			return nil, "", domain.Invalid("cursor", domain.ReasonCursor)
		}
		query = query.Where("("+k.timeColumn+", "+k.idColumn+") "+beyond+" (?, ?)", at, id)
	}
	rows, err = all[T](query.Order(k.timeColumn + direction + ", " + k.idColumn + direction).Limit(page.Limit + 1))
	if err != nil || len(rows) <= page.Limit {
		return rows, "", err
	}
	at, id := k.of(&rows[page.Limit-1])
	return rows[:page.Limit], base64.RawURLEncoding.EncodeToString([]byte(strconv.FormatInt(at.UnixMicro(), 10) + " " + id)), nil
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
