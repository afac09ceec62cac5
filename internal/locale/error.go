package locale

import (
	"cmp"
	"strings"

	"github.com/seatshare/seatshare/internal/domain"
)

// errorFields are the template fields of the error.* messages. A field is empty if the refusal has
// no value for it.
type errorFields struct {
	Program, Field string
	// FieldName is what a person calls Field, and FieldTitle is that name capitalized.
	FieldName, FieldTitle string
	// Type describes the type of value that Field takes, if it was given another.
	Type string
	// Allowed lists the values that Field accepts. Service names the service that has no free slot.
	Allowed, Service string
	Used, Limit      string
	Least, Line      string
	// Status is the rendered seats.message.* message for the pool that caused the refusal.
	Status string
}

// Error translates a refusal. It uses the first of these messages that exists:
// error.<code>.<reason>, error.any.<reason>, error.<code>.
func (t Translator) Error(err *domain.Error) string {
	t = t.withProgram(err.Program)
	fields := errorFields{
		Field:   err.Field,
		Allowed: strings.Join(err.Allowed, ", "),
		Used:    t.optionalNumber(err.Used),
		Limit:   t.optionalNumber(err.Limit),
		Least:   t.Number(err.Min),
		Line:    t.Number(err.Line),
	}
	if err.Field != "" {
		fields.FieldName, _ = t.FieldName(err.Field)
		fields.FieldTitle = Capitalize(fields.FieldName)
	}
	if id := "type." + strings.ReplaceAll(strings.ToLower(fields.Allowed), " ", "_"); err.Reason == domain.ReasonWrongType && t.Has(id) {
		fields.Type = t.T(id, nil)
	}
	if s := err.Seats; s != nil {
		t = t.withProgram(s.Program)
		seats := t.seatFields(*s)
		fields.Status = t.render(seatMessageID(*s), seats, nil)
		fields.Used, fields.Limit = cmp.Or(fields.Used, seats.Taken), cmp.Or(fields.Limit, seats.Limit)
	}
	fields.Program, fields.Service = t.programName(), t.serviceName(err.Service)
	var count any
	if err.Limit != nil {
		count = *err.Limit
	}
	general := "error." + string(err.Code)
	for _, id := range []string{general + "." + string(err.Reason), "error.any." + string(err.Reason)} {
		if t.Has(id) {
			return t.render(id, fields, count)
		}
	}
	return t.render(general, fields, count)
}
