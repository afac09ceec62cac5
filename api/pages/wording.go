package pages

import (
	"fmt"
	"html/template"
	"net/url"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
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
		"role": w.role, "plan": w.plan, "person": w.person, "capitalize": locale.Capitalize,
		"fields": fields, "details": details, "percent": domain.Percent, "safetyTone": safetyTone, "segment": url.PathEscape,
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
	interval := price.IntervalFor(wanted)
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
