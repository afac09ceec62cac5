package roster

import (
	"regexp"
	"slices"
)

// cutTitle parts the records that head the file from the list. Above a header, all of them do.
// Without one, they end at the first that may be a person, whose address is then reported as bad.
func cutTitle(records []record, words vocabulary) (title, list []record) {
	first := firstAddress(records)
	end, _ := findHeader(records, first)
	if end == absent && first < len(records) {
		email := slices.IndexFunc(records[first].cells, isAddress)
		end = slices.IndexFunc(records, func(r record) bool {
			return r.hasAddress() || mistypedAddress.MatchString(r.cell(email)) ||
				(len(r.cells) > 1 && slices.ContainsFunc(r.cells, words.isRole))
		})
	}
	end = max(end, 0)
	return records[:end], records[end:]
}

// mistypedAddress matches an @, a dotted name, or one word that does not start as a title would.
var mistypedAddress = regexp.MustCompile(`@|\pL\.\pL{2}|^\p{Ll}\S*[^\s:]$`)
