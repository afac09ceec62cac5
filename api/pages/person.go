package pages

import (
	"hash/crc32"
	"strings"
	"unicode"
	"unicode/utf8"
)

// person is someone as a page shows them.
type person struct {
	Name, Initials, PhotoURL string
	// Hue is one of the avatar colours in cards.css.
	Hue uint32
}

// person names someone by the first of their name and address that is known.
func (w wording) person(photoURL *string, names ...*string) person {
	const hues = 6
	p := person{Name: w.T("noun.someone", nil), PhotoURL: orEmpty(photoURL)}
	for _, name := range names {
		if orEmpty(name) != "" {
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
