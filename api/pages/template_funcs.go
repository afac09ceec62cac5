package pages

import (
	"fmt"
	"html/template"
	"net/url"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// templateFuncs provides the functions that templates call. They translate and format for one language
// and one program. program is nil for a page that belongs to no program.
type templateFuncs struct {
	locale.Translator
	program *catalog.Program
}

func (f templateFuncs) funcMap() template.FuncMap {
	return template.FuncMap{
		"t": f.t, "text": f.Text, "number": f.Number, "money": f.Money, "listPrice": f.listPrice, "date": f.Date,
		"role": f.roleName, "plan": f.planName, "person": f.person, "capitalize": locale.Capitalize,
		"fields": fields, "alertDetails": alertDetails, "percent": domain.Percent, "safetyTone": safetyTone, "pathEscape": url.PathEscape,
		"overLimit": overLimit, "addressBesideName": addressBesideName, "addressParts": addressParts,
	}
}

func (f templateFuncs) t(id string, pairs ...any) string { return f.T(id, fields(pairs...)) }

// fields builds a map from alternating names and values. It dereferences the API's nullable strings and
// integers, and a nil string becomes an empty one.
func fields(pairs ...any) map[string]any {
	named := map[string]any{}
	for i := 0; i+1 < len(pairs); i += 2 {
		value := pairs[i+1]
		if text, ok := value.(*string); ok {
			value = orZero(text)
		} else if number, ok := value.(*int); ok && number != nil {
			value = *number
		}
		named[fmt.Sprint(pairs[i])] = value
	}
	return named
}

func (f templateFuncs) listPrice(price catalog.Price, wanted catalog.Interval) string {
	interval := price.IntervalFor(wanted)
	return f.Price(price.Amounts[interval], interval)
}

// roleName returns a role's translated name. A member can outlive their role's entry in the catalog, so
// it falls back to the key.
func (f templateFuncs) roleName(key string) string {
	if role := f.program.Role(key); role != nil {
		return f.Text(role.Name)
	}
	return key
}

// planName returns a plan's translated name. A subscription can outlive its plan's entry in the
// catalog, so it falls back to the key.
func (f templateFuncs) planName(key string) string {
	if plan := f.program.Plan(key); plan != nil {
		return f.Text(plan.Name)
	}
	return key
}

// overLimit reports whether more is used than the plan allows, as after a move to a smaller plan.
func overLimit(u api.Usage) bool { return u.Limit != nil && u.Used > *u.Limit }
