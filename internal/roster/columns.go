package roster

import (
	"regexp"
	"slices"
	"strings"
)

const absent = -1

// columnLayout holds the index of each kind of column, or absent if the file has no such column.
type columnLayout [localeColumn + 1]int

// findColumns returns the file's column layout and the records that describe people. It reads the
// layout from the header row if there is one, and otherwise infers it from the cells.
func findColumns(records []record, vocab vocabulary) (columnLayout, []record, error) {
	first := indexOfFirstAddress(records)
	at, email := findHeader(records, first)
	if at != absent {
		return readHeader(records[at], email, records[at+1:], vocab)
	}
	if first == len(records) {
		return columnLayout{}, nil, refuseFile(reasonNoAddresses, 1)
	}
	if late := slices.IndexFunc(records, isHeader); late >= 0 {
		return columnLayout{}, nil, refuseFile(reasonLateHeader, records[late].line)
	}
	if only := records[0]; len(records) == 1 && allAddresses(only.cells) {
		// The file is one line of addresses, as copied from an email's To field. Each address becomes
		// a record.
		records = nil
		for _, cell := range only.cells {
			records = append(records, record{only.line, []string{cell}})
		}
	}
	columns, err := inferColumns(records, vocab)
	return columns, records, err
}

// indexOfFirstAddress returns the index of the first record with an address, or len(records).
func indexOfFirstAddress(records []record) int {
	if first := slices.IndexFunc(records, record.hasAddress); first >= 0 {
		return first
	}
	return len(records)
}

func isEmailHeading(cell string) bool {
	c, ok := parseHeading(cell)
	return ok && c == emailColumn
}

func isHeader(r record) bool { return slices.ContainsFunc(r.cells, isEmailHeading) && !r.hasAddress() }

// emailHeadingPattern matches a heading such as "Work e-mail". It matches neither "Mailing list"
// nor a mistyped address.
var emailHeadingPattern = regexp.MustCompile(`^(?i)[^.@]*((\b|_|e)mail|courriel)s?(\b|_|add)[^.@]*$`)

// findHeader looks for the header row above records[first], the first record with an address. It
// returns the indexes of the header and of the email column, or absent for both.
func findHeader(records []record, first int) (at, email int) {
	for at, r := range slices.Backward(records[:first]) {
		if email := slices.IndexFunc(r.cells, isEmailHeading); email >= 0 {
			return at, email
		}
	}
	if first == len(records) {
		return absent, absent
	}
	// No row has a standard email heading. A row is still the header if it has another standard
	// heading, or if its cell above the addresses mentions email. In the second case the row must
	// also have a cell for every column, or it could be a title.
	email = slices.IndexFunc(records[first].cells, isAddress)
	for at, r := range slices.Backward(records[:first]) {
		named := slices.ContainsFunc(r.cells, func(cell string) bool { _, ok := parseHeading(cell); return ok })
		if named || (emailHeadingPattern.MatchString(r.cell(email)) && len(r.cells) >= len(records[first].cells)) {
			return at, email
		}
	}
	return absent, absent
}

func readHeader(header record, email int, body []record, vocab vocabulary) (columnLayout, []record, error) {
	columns := columnLayout{email, absent, absent}
	for i, cell := range header.cells {
		if c, ok := parseHeading(cell); ok {
			if columns[c] != absent && columns[c] != i {
				return columnLayout{}, nil, refuseFile(reasonRepeatedColumn, header.line)
			}
			columns[c] = i
		}
	}
	// A file that was made by joining several lists repeats its header.
	body = slices.DeleteFunc(body, func(r record) bool { return slices.EqualFunc(r.cells, header.cells, strings.EqualFold) })
	if len(body) == 0 {
		return columnLayout{}, nil, refuseFile(reasonNoAddresses, header.line)
	}
	for _, r := range body {
		if isHeader(r) {
			return columnLayout{}, nil, refuseFile(reasonLateHeader, r.line)
		}
		// Cells to the right of the last heading are not read, so a second address there would be
		// silently lost.
		width := max(len(header.cells), email+1)
		beyond := r.cells[min(len(r.cells), width):]
		if isAddress(r.cell(email)) && slices.ContainsFunc(beyond, isAddress) {
			return columnLayout{}, nil, refuseFile(reasonSeveralAddresses, r.line)
		}
	}
	if columns[roleColumn] == absent {
		// If at least half of the cells under some other heading are role names, the column could
		// hold either roles or job titles. The file is ambiguous, so it is refused.
		for i, cells := range cellsByColumn(body) {
			others := slices.DeleteFunc(slices.Clone(cells), vocab.isRole)
			if i != email && len(cells) > 0 && 2*len(others) <= len(cells) {
				return columnLayout{}, nil, refuseFile(reasonUnnamedRoles, header.line)
			}
		}
	}
	return columns, body, nil
}

// inferColumns works out the layout of a file without a header from the contents of its cells.
func inferColumns(records []record, vocab vocabulary) (columnLayout, error) {
	columns := columnLayout{absent, absent, absent}
	for _, r := range records {
		for i, cell := range r.cells {
			switch {
			case isAddress(cell):
				if columns[emailColumn] != absent && columns[emailColumn] != i {
					return columnLayout{}, refuseFile(reasonSeveralAddresses, r.line)
				}
				columns[emailColumn] = i
			case vocab.isRole(cell):
				if columns[roleColumn] != absent && columns[roleColumn] != i {
					return columnLayout{}, refuseFile(reasonUnnamedRoles, r.line)
				}
				columns[roleColumn] = i
			}
		}
	}
	for i, cells := range cellsByColumn(records) {
		switch {
		case len(cells) == 0 || slices.Contains(columns[:], i):
		case columns[localeColumn] == absent && slices.ContainsFunc(cells, vocab.isLanguage):
			columns[localeColumn] = i
		case columns[roleColumn] == absent && i == columns[emailColumn]+1 && !slices.ContainsFunc(cells, hasSpace):
			// Single words right after the address may be mistyped roles. Reading them as roles gets
			// them reported instead of ignored.
			columns[roleColumn] = i
		}
	}
	return columns, nil
}

func hasSpace(cell string) bool { return strings.Contains(cell, " ") }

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

func allAddresses(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isAddress(cell) })
}
