package roster

import (
	"cmp"
	"slices"
	"strings"
)

// addressColumn sums up a column that has at least one address.
type addressColumn struct {
	index int
	claim claim
	// count is the number of its addresses, and varies is true unless they are all the same.
	count  int
	varies bool
}

// repeats reports whether the column has one address several times, as a group's or a sender's does.
func (c addressColumn) repeats() bool { return c.count > 1 && !c.varies }

// addressIn returns a record's address in that column in a form for comparing, or "" if it has none.
func addressIn(r record, column int) string {
	if !isAddress(r.cell(column)) {
		return ""
	}
	return strings.ToLower(stripDisplayName(r.cell(column)))
}

// findAddressColumns sums up the columns that have addresses, from left to right.
func findAddressColumns(t table) (columns []addressColumn) {
	people := t.people()
	for i, cells := range cellsByColumn(people) {
		addresses := slices.DeleteFunc(cells, func(cell string) bool { return !isAddress(cell) })
		if len(addresses) == 0 {
			continue
		}
		heading := t.header.cell(i)
		c := addressColumn{index: i, claim: claimOf(heading), count: len(addresses)}
		c.varies = slices.ContainsFunc(addresses, func(cell string) bool { return !strings.EqualFold(cell, addresses[0]) })
		if c.claim == unstated && detailHeading.MatchString(foldHeading(heading)) && 2*c.count <= len(people) {
			c.claim = notTheirs // These are stray addresses in a column such as "Notes".
		}
		columns = append(columns, c)
	}
	return columns
}

// chooseEmailColumn returns the column of the addresses to invite. It is the column of addresses
// whose heading makes the firmest claim. The file is refused if another column is as likely and has
// other addresses, or if the likeliest one does not seem to hold the listed people's addresses.
func chooseEmailColumn(t table) (int, error) {
	columns := findAddressColumns(t)
	if len(columns) == 0 {
		// Under a standard heading, each row is reported with what it has in place of an address.
		email := slices.IndexFunc(t.header.cells, func(cell string) bool { return claimOf(cell) == standardAddress })
		if email == absent {
			return absent, refuseFile(reasonNoAddresses, 1)
		}
		return email, nil
	}
	likeliest := keepLikeliest(columns, t.hasHeader())
	best := slices.MaxFunc(likeliest, func(a, b addressColumn) int { return cmp.Compare(a.count, b.count) })
	if line, found := findSecondAddress(t, best, likeliest); found {
		return absent, refuseFile(reasonSeveralAddresses, line)
	}
	if best.repeats() && slices.ContainsFunc(columns, func(c addressColumn) bool { return c.varies && c.claim != notTheirs }) {
		// The headings point to a column with one address, and the cells point to another column.
		return absent, refuseFile(reasonSeveralAddresses, t.header.line)
	}
	if best.claim == notTheirs && len(t.header.cells) > 1 {
		return absent, refuseFile(reasonOthersAddresses, t.header.line)
	}
	if best.claim == unstated && slices.ContainsFunc(t.header.cells, func(cell string) bool { return claimOf(cell) >= ownAddress }) {
		// The column for the people's own addresses has none, so these are likely to be someone else's.
		return absent, refuseFile(reasonOthersAddresses, t.header.line)
	}
	return best.index, nil
}

// keepLikeliest returns the columns that no other column is more likely than to be the one to invite.
func keepLikeliest(columns []addressColumn, hasHeader bool) []addressColumn {
	firmest := slices.MaxFunc(columns, func(a, b addressColumn) int { return cmp.Compare(a.claim, b.claim) }).claim
	likeliest := slices.DeleteFunc(slices.Clone(columns), func(c addressColumn) bool {
		if firmest == spareAddress && c.claim == unstated {
			return false // An unknown heading beside "Other Email" may be the one for the main address.
		}
		return c.claim < firmest
	})
	if !slices.ContainsFunc(likeliest, func(c addressColumn) bool { return c.varies }) {
		return likeliest
	}
	// An address that repeats beside addresses that vary is not the listed people's. Without a header a
	// row may list several people, so two rows are too few to tell.
	return slices.DeleteFunc(likeliest, func(c addressColumn) bool { return c.repeats() && (hasHeader || c.count > 2) })
}

// findSecondAddress returns the first line on which an address that may be one to invite would be
// lost by reading only the best column.
func findSecondAddress(t table, best addressColumn, likeliest []addressColumn) (line int, found bool) {
	isRival := map[int]bool{}
	for _, c := range likeliest {
		isRival[c.index] = true
	}
	for _, r := range t.body {
		chosen := addressIn(r, best.index)
		for i := range r.cells {
			// An address to the right of the last heading is a second person, or a sign that the row's
			// cells have shifted.
			beyondHeader := t.hasHeader() && i >= len(t.header.cells) && chosen != ""
			if other := addressIn(r, i); other != "" && other != chosen && (isRival[i] || beyondHeader) {
				return r.line, true
			}
		}
	}
	return 0, false
}

// cellsByColumn returns the non-empty cells of each column.
func cellsByColumn(records []record) (columns [][]string) {
	for _, r := range records {
		for i, cell := range r.cells {
			if i == len(columns) {
				columns = append(columns, nil)
			}
			if cell != "" {
				columns[i] = append(columns[i], cell)
			}
		}
	}
	return columns
}
