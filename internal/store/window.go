package store

import (
	"slices"
	"strings"

	"gorm.io/gorm"
)

// Window says where a page lies in its list.
type Window struct {
	// Previous and Next are the cursors of the pages beside it. Each is empty if there is no such page.
	Previous, Next string
	// Total counts the rows of the whole list, and Offset those before the page.
	Total, Offset int
}

// A cursor marks the gap after a row, and leads to the rows that follow the gap. With backwardPrefix it leads to
// those before the gap instead. The prefix is not in the alphabet of the rest of a cursor.
const backwardPrefix = "~"

// ListBothWays is like List, but also takes a cursor that leads backward, and counts the rows.
func (k Keyset[Row]) ListBothWays(action string, query *gorm.DB, page Page) (rows []Row, window Window, err error) {
	query = query.Session(&gorm.Session{}) // The query is run twice.
	gap, backward := strings.CutPrefix(page.Cursor, backwardPrefix)
	beforeGap := gorm.Expr("false")
	if page.Cursor != "" {
		at, id, ok := decodeCursor(gap)
		if !ok {
			return nil, window, invalidCursor()
		}
		comparison := "<="
		if k.NewestFirst {
			comparison = ">="
		}
		beforeGap = gorm.Expr("("+k.TimeColumn+", "+k.IDColumn+") "+comparison+" (?, ?)", at, id)
	}
	var countBeforeGap int
	if err := query.Select("count(*), count(*) FILTER (WHERE ?)", beforeGap).Row().Scan(&window.Total, &countBeforeGap); err != nil {
		return nil, window, wrap(action, err)
	}
	if window.Total == 0 {
		return nil, window, nil // A search that finds nothing need not read every row again.
	}

	if !backward {
		if window.Offset = countBeforeGap; countBeforeGap > 0 {
			window.Previous = backwardPrefix + gap
		}
		rows, window.Next, err = k.List(action, query, page)
		return rows, window, err
	}

	// The rows are read from the gap backward. One more than the limit is the last row of the previous page.
	k.NewestFirst = !k.NewestFirst
	if rows, err = ListRows[Row](action, query.Where(beforeGap).Order(k.order()).Limit(page.Limit+1)); err != nil {
		return nil, window, err
	}
	if len(rows) > page.Limit {
		rows, window.Previous = rows[:page.Limit], backwardPrefix+encodeCursor(k.Key(&rows[page.Limit]))
	}
	if countBeforeGap < window.Total {
		window.Next = gap
	}
	window.Offset = max(0, countBeforeGap-len(rows))
	slices.Reverse(rows)
	return rows, window, nil
}
