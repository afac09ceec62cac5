package roster

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/seatshare/seatshare/internal/domain"
)

// record is one row of the file. Its cells are trimmed, and empty cells at its end are dropped.
type record struct {
	line  int
	cells []string
}

// cell returns the cell in that column, or "" if the record has no such column.
func (r record) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r record) hasAddress() bool { return slices.ContainsFunc(r.cells, isAddress) }

// separatorHint matches a first line such as "sep=;", which tells Excel the separator.
var separatorHint = regexp.MustCompile(`^(?i)"?sep=([^"\n])"?[,;\t ]*(?:\n|$)`)

// readRecords splits text into records. It uses the separator that the file declares, or else the
// one that yields the most recognizable cells. Simply counting separators would be misled by title
// lines and by names such as "Doe, Ann".
func readRecords(text string, vocab vocabulary, maxRows int) ([]record, error) {
	if hint := separatorHint.FindStringSubmatch(text); hint != nil {
		return splitRecords(text[len(hint[0]):], hint[1], 2, maxRows)
	}
	var best []record
	var bestErr error
	bestScore := -1
	for _, separator := range []string{"\t", ";", ",", "|"} {
		records, err := splitRecords(text, separator, 1, maxRows)
		if refusal := domain.AsRefusal(err); refusal != nil && refusal.Field == "columns" {
			// The record with too many cells was dropped, so this separator's score would be too low
			// and a wrong separator could win.
			return nil, err
		}
		if score := vocab.score(records); score > bestScore {
			best, bestErr, bestScore = records, err, score
		}
	}
	return best, bestErr
}

// These limits keep a file of tiny cells from taking many times its size in memory.
const (
	// maxExtraRecords is how many records are read beyond the row limit, to allow for titles and
	// headers.
	maxExtraRecords = 1000
	// maxCells is the most cells in one record. A spreadsheet has the same limit on columns.
	maxCells = 16384
)

var codeFence = regexp.MustCompile("^```[a-z]*$")

// splitRecords splits text into records and leaves out the empty ones. line is the number of the
// text's first line. If it fails, it returns the records read so far along with the error.
//
// It does not use encoding/csv, which in strict mode rejects `"Doe, Ann" <ann@example.com>`, and
// with LazyQuotes lets that same cell swallow the rows after it.
func splitRecords(text, separator string, line, maxRows int) (records []record, err error) {
	for text != "" {
		if len(records) > maxRows+maxExtraRecords {
			return records, refuseTooMany("rows", maxRows)
		}
		r := record{line: line}
		for more := true; more; {
			cell, rest, ok := cutCell(text, separator)
			if !ok {
				return appendRecord(records, r, separator), refuseFile(reasonOpenQuote, line)
			}
			line += strings.Count(text[:len(text)-len(rest)], "\n")
			r.cells = append(r.cells, trim(cell))
			if len(r.cells) > maxCells {
				return records, refuseTooMany("columns", maxCells)
			}
			text, more = strings.CutPrefix(rest, separator)
		}
		text = strings.TrimPrefix(text, "\n")
		line++
		records = appendRecord(records, r, separator)
	}
	return records, nil
}

// appendRecord appends r to records without its trailing empty cells. It skips an empty record, and
// a Markdown code fence, which surrounds text that was pasted from a chat.
func appendRecord(records []record, r record, separator string) []record {
	for len(r.cells) > 0 && r.cells[len(r.cells)-1] == "" {
		r.cells = r.cells[:len(r.cells)-1]
	}
	if len(r.cells) == 0 || codeFence.MatchString(strings.Join(r.cells, separator)) {
		return records
	}
	return append(records, r)
}

var quotedCell = regexp.MustCompile(`^ *"((?:[^"]|"")*)"`)

// cutCell returns the first cell of text, and the rest of text starting at the separator or line
// end that follows the cell. ok is false if the cell has a quote that is not closed.
func cutCell(text, separator string) (cell, rest string, ok bool) {
	if !strings.HasPrefix(strings.TrimLeft(text, " "), `"`) {
		end := cellEnd(text, separator)
		return text[:end], text[end:], true
	}
	match := quotedCell.FindStringSubmatch(text)
	if match == nil {
		return "", "", false
	}
	closed := len(match[0])
	end := closed + cellEnd(text[closed:], separator)
	if trim(text[closed:end]) == "" {
		return strings.ReplaceAll(match[1], `""`, `"`), text[end:], true
	}
	// Text follows the closing quote, so the quotes enclose a display name, as in `"Doe, Ann"
	// <ann@example.com>`. If they span lines, the opening quote was never closed and has matched a
	// quote in a later row.
	return text[:end], text[end:], !strings.Contains(match[1], "\n")
}

func cellEnd(text, separator string) int {
	if end := strings.IndexAny(text, separator+"\n"); end >= 0 {
		return end
	}
	return len(text)
}

// trim removes the white space around a cell, and the invisible format characters that come with
// pasted text.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}
