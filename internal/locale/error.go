package locale

import (
	"cmp"
	"strings"

	"github.com/seatshare/seatshare/internal/domain"
)

// errorFields are the fields of the error.* messages. What a refusal does not tell is empty.
type errorFields struct {
	Program, Field string
	// Allowed lists the values that the field takes, and Service is the one without a free slot.
	Allowed, Service string
	Used, Limit      string
	Least, Line      string
	// Status is the seats.message of the pool that refused.
	Status string
}

// Error words a refusal with the first message that exists of error.<code>.<reason>,
// error.any.<reason> and error.<code>.
func (t Translator) Error(err *domain.Error) string {
	t = t.in(err.Program)
	fields := errorFields{
		Field:   err.Field,
		Allowed: strings.Join(err.Allowed, ", "),
		Used:    t.optionalNumber(err.Used),
		Limit:   t.optionalNumber(err.Limit),
		Least:   t.Number(err.Min),
		Line:    t.Number(err.Line),
	}
	if s := err.Seats; s != nil {
		t = t.in(s.Program)
		seats := t.seatFields(*s)
		fields.Status = t.render(messageID(*s), seats, nil)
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
