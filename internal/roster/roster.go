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

// Parse returns a list of at least one row and at most maxRows, or a *domain.Error whose Line is the
// one at fault. charset names the code page of a file that is not Unicode, and may be empty.
//
// A row's values are its cells, trimmed, with the name of a role or a language turned into its key,
// and without the name before an address.
func Parse(data []byte, charset string, program *catalog.Program, maxRows int) ([]domain.BulkRow, *domain.BulkFile, error) {
	text, encoding, err := decode(data, charset)
	if err != nil {
		return nil, nil, err
	}
	words := newVocabulary(program)
	records, err := readRecords(text, words, maxRows)
	if err != nil {
		return nil, nil, err
	}
	title, records := cutTitle(records, words)
	columns, records, err := findColumns(records, words)
	if err != nil {
		return nil, nil, err
	}
	if len(records) > maxRows {
		return nil, nil, tooMany("rows", maxRows)
	}
	rows := make([]domain.BulkRow, len(records))
	for i, r := range records {
		role, _ := words.role(r.cell(columns[roleColumn]))
		rows[i] = domain.BulkRow{Line: r.line, Email: address(r.cell(columns[emailColumn])), Role: role, Locale: language(r.cell(columns[localeColumn]))}
	}
	file := &domain.BulkFile{Encoding: encoding, TitleLines: make([]int, len(title))}
	for i, r := range title {
		file.TitleLines[i] = r.line
	}
	return rows, file, nil
}

func decode(data []byte, charset string) (text, encoding string, err error) {
	const zip, oldOffice = "PK\x03\x04", "\xd0\xcf\x11\xe0"
	if bytes.HasPrefix(data, []byte(zip)) || bytes.HasPrefix(data, []byte(oldOffice)) {
		return "", "", refuse(reasonWorkbook, 1)
	}
	codePage, known := textfile.CodePage(charset)
	if !known {
		return "", "", domain.Invalid("charset", reasonCharset)
	}
	text, encoding, err = textfile.DecodeFrom(data, codePage)
	switch at, located := errors.AsType[*textfile.LineError](err); {
	case located && at.CodePage:
		return "", "", refuse(reasonCodePage, at.Line)
	case located:
		return "", "", refuse(reasonEncoding, at.Line)
	case err != nil:
		return "", "", refuse(reasonEncoding, 1)
	}
	return text, encoding, nil
}

func tooMany(what string, limit int) error {
	return &domain.Error{Code: domain.TooLarge, Field: what, Limit: &limit}
}

func refuse(reason domain.Reason, line int) error {
	err := domain.Invalid("file", reason)
	err.Line = line
	return err
}
