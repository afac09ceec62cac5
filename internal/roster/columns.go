package roster

import (
	"regexp"
	"slices"
	"strings"

	"github.com/seatshare/seatshare/internal/catalog"
)

const absent = -1

// columnLayout holds the index of each kind of column, or absent if the file has no such column.
type columnLayout [localeColumn + 1]int

// findColumns sorts a file's records into a table, and chooses the columns to read.
func findColumns(records []record, vocab vocabulary) (table, columnLayout, error) {
	t, err := splitTable(records)
	if err != nil {
		return table{}, columnLayout{}, err
	}
	columns, err := readStandardHeadings(t.header)
	if err != nil {
		return table{}, columnLayout{}, err
	}
	if !t.hasHeader() {
		t.spreadAddressLine()
	}
	columns[emailColumn], err = chooseEmailColumn(t)
	if err != nil {
		return table{}, columnLayout{}, err
	}
	switch {
	case !t.hasHeader():
		t.cutTitle(columns[emailColumn], vocab)
		tallies := tallyColumns(t, columns[emailColumn], vocab)
		columns[localeColumn] = slices.IndexFunc(tallies, tally.holdsLanguages)
		columns[roleColumn], err = inferRoleColumn(tallies, columns, t.possibleHeader())
	case columns[roleColumn] == absent:
		columns[roleColumn], err = findHeadedRoleColumn(t, tallyColumns(t, columns[emailColumn], vocab))
	}
	return t, columns, err
}

// readStandardHeadings returns the columns that a header names outright.
func readStandardHeadings(header record) (columnLayout, error) {
	columns := columnLayout{absent, absent, absent}
	for i, cell := range header.cells {
		c, ok := parseStandardHeading(cell)
		if !ok {
			continue
		}
		if columns[c] != absent {
			return columnLayout{}, refuseFile(reasonRepeatedColumn, header.line)
		}
		columns[c] = i
	}
	return columns, nil
}

// findHeadedRoleColumn returns the role column under a header that has no standard heading for it, or
// absent. A heading such as "Member Role" counts only if the cells bear it out, because they may be
// another product's roles.
func findHeadedRoleColumn(t table, tallies []tally) (int, error) {
	role := absent
	for i, c := range tallies {
		if !memberRoleHeading.MatchString(foldHeading(t.header.cell(i))) {
			continue
		}
		if c.roles == c.owners && !c.mostly(c.roles) {
			continue // Most products have an owner, so a few owners do not show whose roles these are.
		}
		if role != absent {
			return absent, refuseFile(reasonRepeatedColumn, t.header.line)
		}
		role = i
	}
	if role != absent {
		return role, nil
	}
	for i, c := range tallies {
		// Role names under some other heading could be either roles or job titles. There is no doubt under
		// "Last Name", and it makes no difference if they all name the default role.
		if c.mostly(c.roles) && c.roles > c.defaultRoles && !nameHeading.MatchString(foldHeading(t.header.cell(i))) {
			return absent, refuseFile(reasonUnnamedRoles, t.header.line)
		}
	}
	return absent, nil
}

// inferRoleColumn returns the role column of a table without a header, or absent. possibleHeader has no
// cells unless the last line of the title could be a header in words that are not known.
func inferRoleColumn(tallies []tally, columns columnLayout, possibleHeader record) (int, error) {
	role := absent
	for i, c := range tallies {
		if c.roles == 0 || !c.mostly(c.roles+c.mistypedRoles) {
			continue
		}
		if role != absent {
			return absent, refuseFile(reasonUnnamedRoles, max(c.firstRoleLine, tallies[role].firstRoleLine))
		}
		if !c.surelyHoldsRoles(possibleHeader.cell(i)) {
			return absent, refuseFile(reasonUnnamedRoles, c.firstRoleLine)
		}
		role = i
	}
	if role != absent {
		return role, nil
	}
	for i, c := range tallies {
		if i == columns[localeColumn] || c.holdsNames() {
			continue
		}
		// Reading misspelled roles, or words typed like a role's key after the address, as roles gets
		// them reported instead of ignored.
		if c.mostly(c.mistypedRoles) || (i == columns[emailColumn]+1 && c.filled > 0 && c.keys == c.filled) {
			return i, nil
		}
		if c.roles > 0 {
			// A few role names among other words could be either roles or job titles.
			return absent, refuseFile(reasonUnnamedRoles, c.firstRoleLine)
		}
	}
	return absent, nil
}

// tally counts what the cells of one column look like. A cell may count in several ways.
type tally struct {
	filled int
	// roles counts the names of the program's roles. Of those, owners counts the owner's, and defaultRoles
	// those of the role that a row without one gets.
	roles, owners, defaultRoles int
	firstRoleLine               int
	mistypedRoles               int
	// keys counts single words in lower case, which is how a role's key is written.
	keys int
	// names counts the cells that are part of their row's address, as "Ann" is of ann@example.com.
	names int
	// languages counts the program's languages, and otherTags what could be the tag of another one.
	languages, otherTags int
}

// mostly reports whether n is at least half of the column's filled cells.
func (c tally) mostly(n int) bool { return n > 0 && 2*n >= c.filled }

// surelyHoldsRoles reports whether a column that has many role names cannot be one of departments or job
// titles, among which "Admin" is common too. heading is the unknown word above it, if there is one.
func (c tally) surelyHoldsRoles(heading string) bool {
	roles, typedAsKeys := c.roles+c.mistypedRoles, c.keys == c.filled
	if heading == "" || strings.HasPrefix(fold(heading), "rol") { // Many languages begin the word that way.
		return 2*roles > c.filled || typedAsKeys
	}
	return roles == c.filled && typedAsKeys
}

func (c tally) holdsNames() bool { return c.mostly(c.names) }

// holdsLanguages needs more than half of the cells, because "French" is also a surname.
func (c tally) holdsLanguages() bool {
	return c.languages > 0 && 2*(c.languages+c.otherTags) > c.filled
}

var (
	keyPattern = regexp.MustCompile(`^\p{Ll}[\p{Ll}_-]*$`)
	tagPattern = regexp.MustCompile(`^([a-z]{2,3}|[A-Z]{2})([-_]\w+)?$`)
)

// tallyColumns returns a tally of each column. The email column's is empty.
func tallyColumns(t table, email int, vocab vocabulary) (tallies []tally) {
	for _, r := range t.people() {
		mailbox, _, _ := strings.Cut(addressIn(r, email), "@")
		mailbox = fold(mailbox)
		for i, cell := range r.cells {
			if i == len(tallies) {
				tallies = append(tallies, tally{})
			}
			if i != email && cell != "" {
				tallies[i].add(cell, r.line, mailbox, vocab)
			}
		}
	}
	return tallies
}

// add counts a cell. mailbox is the folded part of the row's address before the @.
func (c *tally) add(cell string, line int, mailbox string, vocab vocabulary) {
	c.filled++
	if keyPattern.MatchString(cell) {
		c.keys++
	}
	key, isRole := vocab.toRoleKey(cell)
	switch {
	case isRole:
		c.roles++
		if key == catalog.Owner {
			c.owners++
		}
		if key == vocab.defaultRole {
			c.defaultRoles++
		}
		if c.firstRoleLine == 0 {
			c.firstRoleLine = line
		}
	case vocab.isLanguage(cell):
		c.languages++
	case fold(cell) != "" && strings.Contains(mailbox, fold(cell)):
		c.names++
	case vocab.isMistypedRole(cell):
		c.mistypedRoles++
	case tagPattern.MatchString(cell):
		c.otherTags++
	}
}
