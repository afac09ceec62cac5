package pages

import (
	"hash/crc32"
	"strings"
	"unicode"
	"unicode/utf8"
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
