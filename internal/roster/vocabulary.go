package roster

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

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
	// defaultRole is empty if the program has none.
	defaultRole string
}

func newVocabulary(program *catalog.Program) vocabulary {
	v := vocabulary{roles: map[string]string{}, languages: map[string]bool{}, defaultRole: domain.DefaultRole(program)}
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

// isMistypedRole reports whether a cell is at most one slip of the keyboard from a role's name.
func (v vocabulary) isMistypedRole(cell string) bool {
	typed := fold(cell)
	for name := range v.roles {
		if withinOneSlip(typed, name) {
			return true
		}
	}
	return false
}

// withinOneSlip reports whether two words differ by no more than one letter that is added, missing or
// wrong, or by two letters that are swapped.
func withinOneSlip(first, second string) bool {
	a, b := []rune(first), []rune(second)
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || (len(a) <= 1 && len(b) <= 1)
}

func (v vocabulary) isLanguage(cell string) bool {
	match := languagePattern.FindStringSubmatch(strings.ToLower(toLanguageTag(cell)))
	return match != nil && v.languages[match[1]]
}

// score counts the cells that are recognized as a heading, an email address or a role.
func (v vocabulary) score(records []record) (score int) {
	for _, r := range records {
		for _, cell := range r.cells {
			if _, named := parseStandardHeading(cell); named || isAddress(cell) || v.isRole(cell) {
				score++
			}
		}
	}
	return score
}
