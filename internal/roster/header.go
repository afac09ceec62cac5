package roster

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// table is a file's records, sorted into their parts.
type table struct {
	title []record
	// header has no cells if the file has no header.
	header record
	body   []record
}

func (t table) hasHeader() bool { return len(t.header.cells) > 0 }

// people returns the records that have an address. They alone show what a column holds, because the
// others may be titles, subtotals or notes.
func (t table) people() []record {
	return slices.DeleteFunc(slices.Clone(t.body), func(r record) bool { return !r.hasAddress() })
}

// splitTable finds the header among the records above the first address. Everything above the header
// is title. If there is no header, every record is left in the body for cutTitle to sort.
func splitTable(records []record) (table, error) {
	t := table{body: records}
	places := locateAddresses(records)
	best := headerScore
	for i, r := range records {
		if r.hasAddress() {
			break
		}
		// Of two rows that score alike, the one nearer to the addresses is the header.
		if score := places.scoreHeader(r); score >= best {
			t, best = table{title: records[:i], header: r, body: records[i+1:]}, score
		}
	}
	// A file that was made by joining several lists repeats its header.
	t.body = slices.DeleteFunc(t.body, func(r record) bool { return slices.EqualFunc(r.cells, t.header.cells, strings.EqualFold) })
	if len(t.body) == 0 {
		return table{}, refuseFile(reasonNoAddresses, max(t.header.line, 1))
	}
	first := slices.IndexFunc(t.body, record.hasAddress)
	if first == absent {
		return t, nil
	}
	for _, r := range t.body[first:] {
		if places.headsAddresses(r) {
			return table{}, refuseFile(reasonLateHeader, r.line)
		}
	}
	return t, nil
}

// addressPlaces says where a file has addresses, which is what tells a header from a title.
type addressPlaces struct {
	// lastLine maps each column that has addresses to the line of its last one.
	lastLine map[int]int
	// width is the most cells in a record that has an address.
	width int
}

func locateAddresses(records []record) addressPlaces {
	places := addressPlaces{lastLine: map[int]int{}}
	for _, r := range records {
		for i, cell := range r.cells {
			if isAddress(cell) {
				places.lastLine[i], places.width = r.line, max(places.width, len(r.cells))
			}
		}
	}
	return places
}

// headerScore is the least score of a header. A heading for addresses reaches it, and so do two words
// that are usual in headings, such as "Name" and "Manager". A standard heading scores more than either.
const headerScore = 2

// scoreHeader weighs the evidence that a record above the first address is the header.
func (p addressPlaces) scoreHeader(r record) (score int) {
	if len(r.cells) == 1 && p.width > 1 && p.lastLine[0] == 0 {
		return 0 // A lone cell with no addresses below it is a title, even if it reads "Emails".
	}
	for i, cell := range r.cells {
		_, standard := parseStandardHeading(cell)
		folded, aboveAddresses := foldHeading(cell), p.lastLine[i] > 0
		namesAddresses := claimOf(cell) > unstated || (aboveAddresses && mentionsEmail.MatchString(cell))
		switch {
		case standard:
			score += headerScore + 1
		case namesAddresses && !p.looksLikeTitle(r):
			score += headerScore
		case namesAddresses, detailHeading.MatchString(folded), memberRoleHeading.MatchString(folded):
			score++
		case aboveAddresses && (claimOf(cell) == notTheirs || personHeading.MatchString(folded)):
			score++
		}
	}
	return score
}

// looksLikeTitle reports whether a record is narrower than the list, or has a date, as "Staff e-mails" and
// "Staff e-mails,2026" do.
func (p addressPlaces) looksLikeTitle(r record) bool {
	return len(r.cells) < p.width || slices.ContainsFunc(r.cells, startsWithDigit)
}

// possibleHeader returns the last record of the title if it has the shape of a header, and otherwise a
// record with no cells.
func (t table) possibleHeader() record {
	if len(t.title) == 0 || locateAddresses(t.body).looksLikeTitle(t.title[len(t.title)-1]) {
		return record{}
	}
	return t.title[len(t.title)-1]
}

func startsWithDigit(cell string) bool { return strings.IndexFunc(cell, unicode.IsDigit) == 0 }

// headsAddresses reports whether a record has no address, but has a heading for addresses further
// down. A person whose address is missing and whose "Contact by" cell reads "Email" does not.
func (p addressPlaces) headsAddresses(r record) bool {
	if r.hasAddress() {
		return false
	}
	for i, cell := range r.cells {
		if p.lastLine[i] > r.line && claimOf(cell) > unstated {
			return true
		}
	}
	return false
}

// cutTitle moves the title of a table without a header out of its body. The title ends at the first
// record that could be a person, so that a mistyped address there is reported and not silently
// skipped.
func (t *table) cutTitle(email int, vocab vocabulary) {
	end := slices.IndexFunc(t.body, func(r record) bool {
		return r.hasAddress() || mistypedAddress.MatchString(r.cell(email)) ||
			(len(r.cells) > 1 && slices.ContainsFunc(r.cells, vocab.isRole))
	})
	t.title, t.body = t.body[:end], t.body[end:]
}

// mistypedAddress matches a cell that was probably meant as an email address: it contains an @ or a
// dotted name, or it is a single word that starts in lower case and does not end in a colon.
var mistypedAddress = regexp.MustCompile(`@|\pL\.\pL{2}|^\p{Ll}\S*[^\s:]$`)

// spreadAddressLine gives each address a record of its own if the list is one line of addresses, as
// copied from an email's To field.
func (t *table) spreadAddressLine() {
	last := len(t.body) - 1
	line := t.body[last]
	if slices.IndexFunc(t.body, record.hasAddress) != last {
		return
	}
	if slices.ContainsFunc(line.cells, func(cell string) bool { return !isAddress(cell) }) {
		return
	}
	if last > 0 && len(t.body[last-1].cells) >= len(line.cells) {
		return // The record above may be a header in another language, which would make this one person.
	}
	t.body = t.body[:last]
	for _, cell := range line.cells {
		t.body = append(t.body, record{line.line, []string{cell}})
	}
}
