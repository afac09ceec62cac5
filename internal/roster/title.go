package roster

import (
	"regexp"
	"slices"
)

// cutTitle splits records into the title lines at the top of the file and the list below them. If
// the file has a header row, everything above it is title. Otherwise the title ends at the first
// record that could be a person, so that a mistyped address there is reported and not silently
// skipped.
func cutTitle(records []record, vocab vocabulary) (title, list []record) {
	first := indexOfFirstAddress(records)
	end, _ := findHeader(records, first)
	if end == absent && first < len(records) {
		email := slices.IndexFunc(records[first].cells, isAddress)
		end = slices.IndexFunc(records, func(r record) bool {
			return r.hasAddress() || mistypedAddress.MatchString(r.cell(email)) ||
				(len(r.cells) > 1 && slices.ContainsFunc(r.cells, vocab.isRole))
		})
	}
	end = max(end, 0)
	return records[:end], records[end:]
}

// mistypedAddress matches a cell that was probably meant as an email address: it contains an @ or a
// dotted name, or it is a single word that starts in lower case and does not end in a colon.
var mistypedAddress = regexp.MustCompile(`@|\pL\.\pL{2}|^\p{Ll}\S*[^\s:]$`)
