package locale

import (
	"cmp"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// MailData holds the values that an email can mention. Role and the plans are catalog keys.
// Any field may be empty.
type MailData struct {
	Brand, Recipient, Group, Person, Invitee string
	Role, Plan, GrantedPlan, DefaultPlan     string
	NeedsCard                                bool
	Quantity                                 int
	Date                                     *time.Time
	Refusal                                  *domain.Error
	Severity, Summary                        string
}

// MailText is the translated text of an email. Blank lines separate the paragraphs of Body.
type MailText struct {
	Subject, Greeting, Body, Button, LinkHint, Footer string
}

// mailFields are the template fields of the mail.* messages.
type mailFields struct {
	Brand, Program, Recipient, Group, Person, Invitee string
	Role, Plan, GrantedPlan, DefaultPlan              string
	Date, Reason, Severity, Summary                   string
	// GroupName is empty if nobody has named the group, and PersonName if the person is not known. Group and
	// Person have a stand-in then.
	GroupName, PersonName string
	Quantity              string
	NeedsCard             bool
}

// Mail renders the email for a kind of notice. It reports false if there are no messages for that
// kind.
func (t Translator) Mail(kind domain.NoticeKind, data MailData) (MailText, bool) {
	fields := mailFields{
		Brand:       data.Brand,
		Program:     t.programName(),
		Recipient:   data.Recipient,
		Group:       cmp.Or(data.Group, t.programName()),
		Person:      cmp.Or(data.Person, t.T("noun.someone", nil)),
		GroupName:   t.givenName(data.Group),
		PersonName:  data.Person,
		Quantity:    t.Number(data.Quantity),
		Invitee:     data.Invitee,
		Role:        t.roleName(data.Role),
		Plan:        t.planName(data.Plan),
		GrantedPlan: t.planName(data.GrantedPlan),
		DefaultPlan: t.planName(data.DefaultPlan),
		NeedsCard:   data.NeedsCard,
		Date:        t.optionalDate(data.Date),
		Severity:    data.Severity,
		Summary:     data.Summary,
	}
	if data.Refusal != nil {
		fields.Reason = t.Error(data.Refusal)
	}
	if id := "severity." + data.Severity; t.Has(id) {
		fields.Severity = t.T(id, nil)
	}
	part := func(name string) string { return t.render("mail."+name, fields, data.Quantity) }
	body := part(string(kind) + ".body")
	if fields.GrantedPlan != "" {
		body += "\n\n" + part("grant_stays")
	}
	return MailText{
		Subject:  part(string(kind) + ".subject"),
		Greeting: part("greeting"),
		Body:     body,
		Button:   part(string(kind) + ".button"),
		LinkHint: part("link_hint"),
		Footer:   part("footer"),
	}, t.Has("mail." + string(kind) + ".subject")
}

// givenName returns a group's name, or "" if it is the program's, which a group gets when nobody names it.
func (t Translator) givenName(group string) string {
	if t.program != nil && t.program.HasName(group) {
		return ""
	}
	return group
}
