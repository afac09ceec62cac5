package roster

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/seatshare/seatshare/internal/catalog"
)

// column is what a column holds.
type column int

const (
	emailColumn column = iota
	roleColumn
	localeColumn
)

// headings are folded.
var headings = map[string]column{
	"email": emailColumn, "emails": emailColumn, "emailaddress": emailColumn, "emailaddresses": emailColumn,
	"mail": emailColumn, "courriel": emailColumn, "courriels": emailColumn,
	"adresseemail": emailColumn, "adressemail": emailColumn, "adressecourriel": emailColumn,
	"adressedecourriel": emailColumn, "adresseelectronique": emailColumn, "adressedemessagerie": emailColumn,
	"role": roleColumn, "roles": roleColumn,
	"locale": localeColumn, "language": localeColumn, "lang": localeColumn, "langue": localeColumn,
}

var (
	// These tell an address or a language from other cells. They do not validate it.
	addressShape  = regexp.MustCompile(`^(?:[^<>@]*<)?[^\s,;|<>@]+@[^\s,;|<>@]+>?$`)
	languageShape = regexp.MustCompile(`^([a-z]{2,3})(?:[-_][a-z]{2})?$`)
)

// languageNames are folded.
var languageNames = map[string]string{"english": "en", "anglais": "en", "french": "fr", "francais": "fr"}

// language returns the tag of the language that the cell names, else the cell.
func language(cell string) string { return cmp.Or(languageNames[fold(cell)], cell) }

func isAddress(cell string) bool {
	return strings.Contains(cell, "@") && addressShape.MatchString(cell)
}

// address drops the name from "Doe, Ann <ann@example.com>", which mail programs leave unquoted.
func address(cell string) string {
	if _, bare, named := strings.Cut(cell, "<"); named && isAddress(cell) && strings.HasSuffix(bare, ">") {
		return strings.TrimSuffix(bare, ">")
	}
	return cell
}

func heading(cell string) (column, bool) {
	if strings.Contains(cell, "@") {
		return 0, false
	}
	c, ok := headings[fold(cell)]
	return c, ok
}

// fold drops case, accents, spaces and punctuation.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}

// vocabulary is what a program's files can say.
type vocabulary struct {
	// roles maps folded keys and labels to keys, and a label that two roles share to "".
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

// role returns the key of the role that the cell names, else the cell.
func (v vocabulary) role(cell string) (key string, known bool) {
	if key := v.roles[fold(cell)]; key != "" {
		return key, true
	}
	return cell, false
}

func (v vocabulary) isRole(cell string) bool {
	_, known := v.role(cell)
	return known
}

func (v vocabulary) isLanguage(cell string) bool {
	match := languageShape.FindStringSubmatch(strings.ToLower(language(cell)))
	return match != nil && v.languages[match[1]]
}

// score counts the cells that have a meaning.
func (v vocabulary) score(records []record) (score int) {
	for _, r := range records {
		for _, cell := range r.cells {
			if _, named := heading(cell); named || isAddress(cell) || v.isRole(cell) {
				score++
			}
		}
	}
	return score
}
