// Package roster reads a list of people to invite from CSV as spreadsheets and people write it.
//
// It finds the cells and leaves judging them to the caller: a row with a bad address or an unknown
// role is kept as typed, so that it can be reported. Where a file can be read in two ways, it is refused.
package roster

import (
	"bytes"
	"errors"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/textfile"
)

// Row is one person.
type Row struct {
	// Line is where the row starts in the file, from 1.
	Line int
	// Email is the cell's text, trimmed. It may be empty, malformed, or "Name <address>".
	Email string
	// Role is a role's key if the cell names one, else the cell's text. Empty means not given.
	Role string
	// Locale is the cell's text. Empty means not given.
	Locale string
}

// Parse returns at least one row and at most maxRows, or a *domain.Error whose Used is the line at fault.
func Parse(data []byte, program *catalog.Program, maxRows int) ([]Row, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	words := newVocabulary(program)
	records, err := readRecords(text, words)
	if err != nil {
		return nil, err
	}
	columns, records, err := findColumns(records, words)
	if err != nil {
		return nil, err
	}
	if len(records) > maxRows {
		return nil, &domain.Error{Code: domain.TooLarge, Field: "rows", Limit: &maxRows}
	}
	rows := make([]Row, len(records))
	for i, r := range records {
		role, _ := words.role(r.cell(columns[roleColumn]))
		rows[i] = Row{Line: r.line, Email: r.cell(columns[emailColumn]), Role: role, Locale: r.cell(columns[localeColumn])}
	}
	return rows, nil
}

func decode(data []byte) (string, error) {
	const zip, oldOffice = "PK\x03\x04", "\xd0\xcf\x11\xe0"
	if bytes.HasPrefix(data, []byte(zip)) || bytes.HasPrefix(data, []byte(oldOffice)) {
		return "", refuse("workbook", 1)
	}
	text, err := textfile.Decode(data)
	if at, ok := errors.AsType[*textfile.LineError](err); ok {
		return "", refuse("encoding", at.Line)
	}
	if err != nil {
		return "", refuse("encoding", 1)
	}
	return text, nil
}

func refuse(reason string, line int) error {
	err := domain.Invalid("file", reason)
	err.Used = &line
	return err
}
