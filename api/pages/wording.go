package pages

import (
	"fmt"
	"hash/crc32"
	"html/template"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/locale"
)

// wording gives templates their words, in one language and for one program or none.
type wording struct {
	locale.Translator
	program *catalog.Program
}

func (w wording) funcs() template.FuncMap {
	return template.FuncMap{
		"t": w.t, "text": w.Text, "number": w.Number, "money": w.Money, "listPrice": w.listPrice, "date": w.Date,
		"role": w.role, "plan": w.plan, "person": w.person, "capitalize": capitalize,
		"fields": fields, "details": details, "percent": percent, "safetyTone": safetyTone, "segment": url.PathEscape,
	}
}

func (w wording) t(id string, pairs ...any) string { return w.T(id, fields(pairs...)) }

// fields makes a map of names and values given in turn. A null of the API's counts as empty.
func fields(pairs ...any) map[string]any {
	named := map[string]any{}
	for i := 0; i+1 < len(pairs); i += 2 {
		value := pairs[i+1]
		if text, ok := value.(*string); ok {
			value = orEmpty(text)
		} else if number, ok := value.(*int); ok && number != nil {
			value = *number
		}
		named[fmt.Sprint(pairs[i])] = value
	}
	return named
}

func (w wording) listPrice(price catalog.Price, wanted catalog.Interval) string {
	interval := intervalOf(price, wanted)
	return w.Price(price.Amounts[interval], interval)
}

// Members and subscriptions outlive their entries in the catalog, so these names fall back to the key.

func (w wording) role(key string) string {
	if role := w.program.Role(key); role != nil {
		return w.Text(role.Name)
	}
	return key
}

func (w wording) plan(key string) string {
	if plan := w.program.Plan(key); plan != nil {
		return w.Text(plan.Name)
	}
	return key
}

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

// percent is how much of a limit is used, from 0 to 100.
func percent(used, limit int) int {
	if used >= limit {
		return 100
	}
	return used * 100 / limit
}

func capitalize(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToTitle(first)) + text[size:]
}
