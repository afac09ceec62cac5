package roster

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/seatshare/seatshare/internal/catalog"
)

// column is a kind of column that the parser reads.
type column int

const (
	emailColumn column = iota
	roleColumn
	localeColumn
)

// headings maps each recognized heading, as fold returns it, to its kind of column.
var headings = map[string]column{
	"email": emailColumn, "emails": emailColumn, "emailaddress": emailColumn, "emailaddresses": emailColumn,
	"mail": emailColumn, "courriel": emailColumn, "courriels": emailColumn,
	"adresseemail": emailColumn, "adressemail": emailColumn, "adressecourriel": emailColumn,
	"adressedecourriel": emailColumn, "adresseelectronique": emailColumn, "adressedemessagerie": emailColumn,
	"role": roleColumn, "roles": roleColumn,
	"locale": localeColumn, "language": localeColumn, "lang": localeColumn, "langue": localeColumn,
}

var (
	// These patterns distinguish an email address or a language tag from other cells. They do not
	// validate it.
	addressPattern  = regexp.MustCompile(`^(?:[^<>@]*<)?[^\s,;|<>@]+@[^\s,;|<>@]+>?$`)
	languagePattern = regexp.MustCompile(`^([a-z]{2,3})(?:[-_][a-z]{2})?$`)
)

// languageNames maps the name of a language, as fold returns it, to its tag.
var languageNames = map[string]string{"english": "en", "anglais": "en", "french": "fr", "francais": "fr"}

// toLanguageTag returns the tag of the language that the cell names, or the cell unchanged.
func toLanguageTag(cell string) string { return cmp.Or(languageNames[fold(cell)], cell) }

func isAddress(cell string) bool {
	return strings.Contains(cell, "@") && addressPattern.MatchString(cell)
}

// stripDisplayName returns the bare address from a cell such as "Doe, Ann <ann@example.com>", in
// which mail clients leave the name unquoted. It returns any other cell unchanged.
func stripDisplayName(cell string) string {
	if _, bare, named := strings.Cut(cell, "<"); named && isAddress(cell) && strings.HasSuffix(bare, ">") {
		return strings.TrimSuffix(bare, ">")
	}
	return cell
}

func parseHeading(cell string) (column, bool) {
	if strings.Contains(cell, "@") {
		return 0, false
	}
	c, ok := headings[fold(cell)]
	return c, ok
}

// fold normalizes text for comparison. It lowercases the text and removes accents, spaces and
// punctuation.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}

// vocabulary holds the role names and languages that are recognized in a program's files.
type vocabulary struct {
	// roles maps the folded key and the folded names of each role to its key. A name that two roles
	// share maps to "".
	roles     map[string]string
	languages map[string]bool
}

func newVocabulary(program *catalog.Program) vocabulary {
	v := vocabulary{roles: map[string]string{}, languages: map[string]bool{}}
	for _, role := range program.Roles {
		for language, label := range role.Name {
			v.languages[language] = true
			if other, taken := v.roles[fold(label)]; taken && other != role.Key {
				v.roles[fold(label)] = ""
			} else {
				v.roles[fold(label)] = role.Key
			}
		}
	}
	for _, role := range program.Roles {
		v.roles[fold(role.Key)] = role.Key
	}
	delete(v.roles, "")
	return v
}

// toRoleKey returns the key of the role that the cell names. If it names none, toRoleKey returns
// the cell unchanged and false.
func (v vocabulary) toRoleKey(cell string) (key string, known bool) {
	if key := v.roles[fold(cell)]; key != "" {
		return key, true
	}
	return cell, false
}

func (v vocabulary) isRole(cell string) bool {
	_, known := v.toRoleKey(cell)
	return known
}

func (v vocabulary) isLanguage(cell string) bool {
	match := languagePattern.FindStringSubmatch(strings.ToLower(toLanguageTag(cell)))
	return match != nil && v.languages[match[1]]
}

// score counts the cells that are recognized as a heading, an email address or a role.
func (v vocabulary) score(records []record) (score int) {
	for _, r := range records {
		for _, cell := range r.cells {
			if _, named := parseHeading(cell); named || isAddress(cell) || v.isRole(cell) {
				score++
			}
		}
	}
	return score
}
