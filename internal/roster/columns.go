package roster

import (
	"regexp"
	"slices"
	"strings"
)

const absent = -1

// layout gives the position of each column, or absent.
type layout [localeColumn + 1]int

// findColumns returns the layout, and the records that are people.
func findColumns(records []record, words vocabulary) (layout, []record, error) {
	first := firstAddress(records)
	at, email := findHeader(records, first)
	if at != absent {
		return readHeader(records[at], email, records[at+1:], words)
	}
	if first == len(records) {
		return layout{}, nil, refuse(reasonNoAddresses, 1)
	}
	if late := slices.IndexFunc(records, isHeader); late >= 0 {
		return layout{}, nil, refuse(reasonLateHeader, records[late].line)
	}
	if only := records[0]; len(records) == 1 && share(only.cells, isAddress) == all {
		// One line of addresses, as copied from a mail's To field.
		records = nil
		for _, cell := range only.cells {
			records = append(records, record{only.line, []string{cell}})
		}
	}
	columns, err := inferColumns(records, words)
	return columns, records, err
}

// firstAddress returns the index of the first record with an address, or len(records).
func firstAddress(records []record) int {
	if first := slices.IndexFunc(records, record.hasAddress); first >= 0 {
		return first
	}
	return len(records)
}

func isEmailHeading(cell string) bool {
	c, ok := heading(cell)
	return ok && c == emailColumn
}

func isHeader(r record) bool { return slices.ContainsFunc(r.cells, isEmailHeading) && !r.hasAddress() }

// mentionsMail matches a heading such as "Work e-mail", and neither "Mailing list" nor a mistyped address.
var mentionsMail = regexp.MustCompile(`^(?i)[^.@]*((\b|_|e)mail|courriel)s?(\b|_|add)[^.@]*$`)

// findHeader looks above the first address for the header and its e-mail column.
func findHeader(records []record, first int) (at, email int) {
	for at, r := range slices.Backward(records[:first]) {
		if email := slices.IndexFunc(r.cells, isEmailHeading); email >= 0 {
			return at, email
		}
	}
	if first == len(records) {
		return absent, absent
	}
	// An unusual heading is known by its neighbours, or by a word in it unless it is too short to head every column.
	email = slices.IndexFunc(records[first].cells, isAddress)
	for at, r := range slices.Backward(records[:first]) {
		named := slices.ContainsFunc(r.cells, func(cell string) bool { _, ok := heading(cell); return ok })
		if named || (mentionsMail.MatchString(r.cell(email)) && len(r.cells) >= len(records[first].cells)) {
			return at, email
		}
	}
	return absent, absent
}

func readHeader(header record, email int, body []record, words vocabulary) (layout, []record, error) {
	columns := layout{email, absent, absent}
	for i, cell := range header.cells {
		if c, ok := heading(cell); ok {
			if columns[c] != absent && columns[c] != i {
				return layout{}, nil, refuse(reasonRepeatedColumn, header.line)
			}
			columns[c] = i
		}
	}
	// Lists that were joined repeat their header.
	body = slices.DeleteFunc(body, func(r record) bool { return slices.EqualFunc(r.cells, header.cells, strings.EqualFold) })
	if len(body) == 0 {
		return layout{}, nil, refuse(reasonNoAddresses, header.line)
	}
	for _, r := range body {
		if isHeader(r) {
			return layout{}, nil, refuse(reasonLateHeader, r.line)
		}
		// Cells beyond the header are not read, so a person there would be lost.
		if beyond := r.cells[min(len(r.cells), max(len(header.cells), email+1)):]; isAddress(r.cell(email)) && slices.ContainsFunc(beyond, isAddress) {
			return layout{}, nil, refuse(reasonSeveralAddresses, r.line)
		}
	}
	if columns[roleColumn] == absent {
		// A column that is half roles or more, under another heading, may be meant as roles or be job titles.
		for i, cells := range byColumn(body) {
			others := slices.DeleteFunc(slices.Clone(cells), words.isRole)
			if i != email && len(cells) > 0 && 2*len(others) <= len(cells) {
				return layout{}, nil, refuse(reasonUnnamedRoles, header.line)
			}
		}
	}
	return columns, body, nil
}

// inferColumns tells the columns of a file without a header by what they hold.
func inferColumns(records []record, words vocabulary) (layout, error) {
	columns := layout{absent, absent, absent}
	for _, r := range records {
		for i, cell := range r.cells {
			switch {
			case isAddress(cell):
				if columns[emailColumn] != absent && columns[emailColumn] != i {
					return layout{}, refuse(reasonSeveralAddresses, r.line)
				}
				columns[emailColumn] = i
			case words.isRole(cell):
				if columns[roleColumn] != absent && columns[roleColumn] != i {
					return layout{}, refuse(reasonUnnamedRoles, r.line)
				}
				columns[roleColumn] = i
			}
		}
	}
	for i, cells := range byColumn(records) {
		switch {
		case len(cells) == 0 || slices.Contains(columns[:], i):
		case columns[localeColumn] == absent && share(cells, words.isLanguage) != none:
			columns[localeColumn] = i
		case columns[roleColumn] == absent && i == columns[emailColumn]+1 && share(cells, hasSpace) == none:
			// Single words after the address may be mistyped roles. Have them reported, not ignored.
			columns[roleColumn] = i
		}
	}
	return columns, nil
}

func hasSpace(cell string) bool { return strings.Contains(cell, " ") }

// byColumn returns each column's cells that are not empty.
func byColumn(records []record) (columns [][]string) {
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

type portion int

const (
	none portion = iota
	some
	all
)

// share says how many of the cells pass the test.
func share(cells []string, test func(string) bool) portion {
	switch {
	case !slices.ContainsFunc(cells, test):
		return none
	case slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) }):
		return some
	}
	return all
}
