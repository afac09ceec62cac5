package roster

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/seatshare/seatshare/internal/domain"
)

// record is a row of trimmed cells. Its last cell is not empty.
type record struct {
	line  int
	cells []string
}

// cell returns the empty string for a column that the record does not have.
func (r record) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r record) hasAddress() bool { return slices.ContainsFunc(r.cells, isAddress) }

// separatorHint is the first line by which Excel is told the separator.
var separatorHint = regexp.MustCompile(`^(?i)"?sep=([^"\n])"?[,;\t ]*(?:\n|$)`)

// readRecords splits text by the separator that it declares, else by the one that yields the most
// cells with a meaning. Counting separators would be misled by titles and by "Doe, Ann".
func readRecords(text string, words vocabulary, maxRows int) ([]record, error) {
	if hint := separatorHint.FindStringSubmatch(text); hint != nil {
		return split(text[len(hint[0]):], hint[1], 2, maxRows)
	}
	var best []record
	var bestErr error
	bestScore := -1
	for _, separator := range []string{"\t", ";", ",", "|"} {
		records, err := split(text, separator, 1, maxRows)
		if refusal := domain.AsRefusal(err); refusal != nil && refusal.Field == "columns" {
			return nil, err // the record that would have scored was not read to its end
		}
		if score := words.score(records); score > bestScore {
			best, bestErr, bestScore = records, err, score
		}
	}
	return best, bestErr
}

// These keep a body of tiny cells from taking many times its size in memory.
const (
	spareRecords = 1000  // for titles and headers
	maxCells     = 16384 // as in a spreadsheet
)

var codeFence = regexp.MustCompile("^```[a-z]*$")

// split returns the records that are not empty, and with an error those read so far.
//
// encoding/csv does not serve: when strict it refuses `"Doe, Ann" <ann@example.com>`, and when lazy
// it lets that same cell swallow the rows after it.
func split(text, separator string, line, maxRows int) (records []record, err error) {
	for text != "" && err == nil {
		if len(records) > maxRows+spareRecords {
			return records, tooMany("rows", maxRows)
		}
		r := record{line: line}
		for more := true; more; {
			cell, rest, ok := cutCell(text, separator)
			if !ok {
				err = refuse(reasonOpenQuote, line)
				break
			}
			line += strings.Count(text[:len(text)-len(rest)], "\n")
			r.cells = append(r.cells, trim(cell))
			if len(r.cells) > maxCells {
				return records, tooMany("columns", maxCells)
			}
			text, more = strings.CutPrefix(rest, separator)
		}
		text = strings.TrimPrefix(text, "\n")
		line++
		for len(r.cells) > 0 && r.cells[len(r.cells)-1] == "" {
			r.cells = r.cells[:len(r.cells)-1]
		}
		// Text pasted from a chat comes between code fences.
		if len(r.cells) > 0 && !codeFence.MatchString(strings.Join(r.cells, separator)) {
			records = append(records, r)
		}
	}
	return records, err
}

var quoted = regexp.MustCompile(`^ *"((?:[^"]|"")*)"`)

// cutCell cuts text before the separator or line end that follows its first cell.
// It fails on a quote that is not closed.
func cutCell(text, separator string) (cell, rest string, ok bool) {
	if !strings.HasPrefix(strings.TrimLeft(text, " "), `"`) {
		end := cellEnd(text, separator)
		return text[:end], text[end:], true
	}
	match := quoted.FindStringSubmatch(text)
	if match == nil {
		return "", "", false
	}
	closed := len(match[0])
	end := closed + cellEnd(text[closed:], separator)
	if trim(text[closed:end]) == "" {
		return strings.ReplaceAll(match[1], `""`, `"`), text[end:], true
	}
	// The quotes hold only the start of the cell: a name, unless they reach into another row.
	return text[:end], text[end:], !strings.Contains(match[1], "\n")
}

func cellEnd(text, separator string) int {
	if end := strings.IndexAny(text, separator+"\n"); end >= 0 {
		return end
	}
	return len(text)
}

// trim also removes the invisible marks that come with pasted text.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}
