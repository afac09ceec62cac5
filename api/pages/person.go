package pages

import (
	"hash/crc32"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/seatshare/seatshare/api"
)

// person is a user's name and avatar, as a page shows them.
type person struct {
	Name, Initials, PhotoURL string
	// Hue is the number of one of the avatar colours in cards.css.
	Hue uint32
}

// person returns a person under the first of names that is not empty, or as "someone" if all are empty.
// Templates pass the user's name and then their email address.
func (f templateFuncs) person(photoURL *string, names ...*string) person {
	const hues = 6
	p := person{Name: f.T("noun.someone", nil), PhotoURL: orZero(photoURL)}
	for _, name := range names {
		if orZero(name) != "" {
			p.Name = *name
			break
		}
	}
	p.Initials, p.Hue = initials(p.Name), crc32.ChecksumIEEE([]byte(p.Name))%hues
	return p
}

// addressBesideName returns the address that tells a member from others of the same name. It returns "" if the
// visitor may not see it, or if it already stands in for a missing name.
func addressBesideName(m api.Member) string {
	if orZero(m.Name) == "" {
		return ""
	}
	return orZero(m.Email)
}

// addressParts splits an address before its @ and each dot, which is where a line may break.
func addressParts(address string) (parts []string) {
	start := 0
	for i, r := range address {
		if i > 0 && (r == '@' || r == '.') {
			parts, start = append(parts, address[start:i]), i
		}
	}
	return append(parts, address[start:])
}

func initials(name string) string {
	var letters []rune
	for word := range strings.FieldsSeq(name) {
		if i := strings.IndexFunc(word, unicode.IsLetter); i >= 0 {
			letter, _ := utf8.DecodeRuneInString(word[i:])
			letters = append(letters[:min(len(letters), 1)], unicode.ToUpper(letter))
		}
	}
	return string(letters)
}
