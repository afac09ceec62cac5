package roster

import (
	"bytes"
	"errors"
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/textfile"
)

// Parse returns the rows of a file, at least one and at most maxRows, and a description of how the
// file was read. charset names the code page of a file that is not Unicode, and may be empty. Every
// error is a *domain.Error: TooLarge for too many rows or columns, and otherwise InvalidRequest,
// whose Line is the line at fault.
//
// A row's values are its trimmed cells. The name of a role or a language is converted to its key,
// and a display name before an email address is removed. A row that the file marks as a group, and
// not a person, comes back refused.
func Parse(data []byte, charset string, program *catalog.Program, maxRows int) ([]domain.BulkRow, *domain.BulkFile, error) {
	text, encoding, err := decode(data, charset)
	if err != nil {
		return nil, nil, err
	}
	vocab := newVocabulary(program)
	records, err := readRecords(text, vocab, maxRows)
	if err != nil {
		return nil, nil, err
	}
	t, columns, err := findColumns(records, vocab)
	if err != nil {
		return nil, nil, err
	}
	if len(t.body) > maxRows {
		return nil, nil, refuseTooMany("rows", maxRows)
	}
	file := &domain.BulkFile{Encoding: encoding, TitleLines: make([]int, len(t.title))}
	for i, r := range t.title {
		file.TitleLines[i] = r.line
	}
	return readRows(t, columns, vocab), file, nil
}

func readRows(t table, columns columnLayout, vocab vocabulary) []domain.BulkRow {
	memberType := slices.IndexFunc(t.header.cells, func(cell string) bool { return memberTypeHeading.MatchString(foldHeading(cell)) })
	rows := make([]domain.BulkRow, len(t.body))
	for i, r := range t.body {
		role, _ := vocab.toRoleKey(r.cell(columns[roleColumn]))
		rows[i] = domain.BulkRow{Line: r.line, Email: stripDisplayName(r.cell(columns[emailColumn])), Role: role, Locale: toLanguageTag(r.cell(columns[localeColumn]))}
		// Google Workspace lists a group within a group among the members.
		if kind := fold(r.cell(memberType)); kind == "group" || kind == "groupe" {
			rows[i].Refuse(domain.Invalid("email", reasonGroupAddress))
		}
	}
	return rows
}

func decode(data []byte, charset string) (text, encoding string, err error) {
	const zip, oldOffice = "PK\x03\x04", "\xd0\xcf\x11\xe0"
	if bytes.HasPrefix(data, []byte(zip)) || bytes.HasPrefix(data, []byte(oldOffice)) {
		return "", "", refuseFile(reasonWorkbook, 1)
	}
	codePage, known := textfile.LookupCodePage(charset)
	if !known {
		return "", "", domain.Invalid("charset", reasonCharset)
	}
	text, encoding, err = textfile.DecodeFrom(data, codePage)
	lineErr, hasLine := errors.AsType[*textfile.LineError](err)
	switch {
	case hasLine && lineErr.CodePage:
		return "", "", refuseFile(reasonCodePage, lineErr.Line)
	case hasLine:
		return "", "", refuseFile(reasonEncoding, lineErr.Line)
	case err != nil:
		return "", "", refuseFile(reasonEncoding, 1)
	}
	return text, encoding, nil
}

func refuseTooMany(what string, limit int) error {
	return &domain.Error{Code: domain.TooLarge, Field: what, Limit: &limit}
}

func refuseFile(reason domain.Reason, line int) error {
	err := domain.Invalid("file", reason)
	err.Line = line
	return err
}
