package pages

import (
	"strconv"

	"github.com/seatshare/seatshare/api"
)

// rowsPerPage is how many members or invitations are shown at once, unless the API's page size is smaller.
const rowsPerPage = 10

// invitationsTab is the value of the parameter tab that selects the invitations. Any other selects the members.
const invitationsTab = "invitations"

// listQuery says which members or invitations a group's page shows. It is kept in the page's URL, so that a
// refresh shows the same.
type listQuery struct {
	Tab, Search, Role, Cursor string
}

// readListQuery reads the query from the URL. The role is in_role there, because role fills in the invite dialog.
func (pr *pageRequest) readListQuery() listQuery {
	q := listQuery{Search: pr.r.FormValue("q"), Cursor: pr.r.FormValue("cursor")}
	if pr.r.FormValue("tab") == invitationsTab && pr.scope.Group.Manages {
		q.Tab = invitationsTab
	} else {
		q.Role = pr.r.FormValue("in_role")
	}
	return q
}

// OnInvitations reports whether the query is about the invitations, and not the members.
func (q listQuery) OnInvitations() bool { return q.Tab == invitationsTab }

// Filtered reports whether the query leaves out some of the rows.
func (q listQuery) Filtered() bool { return q.Search != "" || q.Role != "" }

// forTab returns q if it is about that tab, and otherwise the query for the start of the tab's list.
func (q listQuery) forTab(tab string) listQuery {
	if q.Tab == tab {
		return q
	}
	return listQuery{Tab: tab}
}

// pageQuery returns the query string of the page with the same rows, at another cursor.
func (q listQuery) pageQuery(cursor string) string {
	return query("tab", q.Tab, "q", q.Search, "in_role", q.Role, "cursor", cursor)
}

// pagedList is one page of members or invitations.
type pagedList[Row any] struct {
	api.CountedList[Row]
	// PreviousURL and NextURL are empty if there is no such page.
	PreviousURL, NextURL string
}

// First returns the number of the page's first row in the whole list, counting from 1.
func (l pagedList[Row]) First() int { return l.Offset + 1 }

// Last returns the number of the page's last row in the whole list.
func (l pagedList[Row]) Last() int { return l.Offset + len(l.Data) }

// HasPages reports whether the list has more than this page.
func (l pagedList[Row]) HasPages() bool { return l.PreviousURL != "" || l.NextURL != "" }

func (p *Pages) pageSize() int { return min(rowsPerPage, p.api.Limits.PageSize) }

// readList reads a page of the list at a path under the group. If that page has lost all its rows since its link
// was made, it reads the nearest one that has some. status is empty for a list that has none.
func readList[Row any](pr *pageRequest, path, status string, q listQuery) (list pagedList[Row], err error) {
	read := func(cursor string) error {
		params := query("status", status, "q", q.Search, "role", q.Role, "cursor", cursor, "limit", strconv.Itoa(pr.pageSize()))
		return pr.apiGet(pr.groupAPIPath(path+params), &list.CountedList)
	}
	if err := read(q.Cursor); err != nil {
		return list, err
	}
	if len(list.Data) == 0 && list.TotalCount > 0 {
		if err := read(orZero(list.PreviousCursor)); err != nil {
			return list, err
		}
	}
	if list.NextCursor != nil {
		list.NextURL = pr.scope.Path + q.pageQuery(*list.NextCursor)
	}
	if list.Offset > pr.pageSize() {
		list.PreviousURL = pr.scope.Path + q.pageQuery(orZero(list.PreviousCursor))
	} else if list.Offset > 0 {
		// The first page needs no cursor. It is then full, and shows the rows that are added at the top later.
		list.PreviousURL = pr.scope.Path + q.pageQuery("")
	}
	return list, nil
}
