package locale

import (
	"cmp"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// MailFacts is what a mail may tell. Role and Plan are keys, and any field may be empty.
type MailFacts struct {
	Brand, Recipient, Group, Person, Invitee string
	Role, Plan                               string
	Date                                     *time.Time
	Refusal                                  *domain.Error
	Severity, Summary                        string
}

// MailText is a mail in words. A blank line in Body parts its paragraphs.
type MailText struct {
	Subject, Greeting, Body, Button, LinkHint, Footer string
}

// mailFields are the fields of the mail.* messages.
type mailFields struct {
	Brand, Program, Recipient, Group, Person, Invitee string
	Role, Plan, Date, Reason, Severity, Summary       string
}

// Mail words a notice, and reports whether there is such a kind.
func (t Translator) Mail(kind domain.NoticeKind, facts MailFacts) (MailText, bool) {
	fields := mailFields{
		Brand:     facts.Brand,
		Program:   t.programName(),
		Recipient: facts.Recipient,
		Group:     cmp.Or(facts.Group, t.programName()),
		Person:    cmp.Or(facts.Person, t.T("noun.someone", nil)),
		Invitee:   facts.Invitee,
		Role:      t.roleName(facts.Role),
		Plan:      t.planName(facts.Plan),
		Date:      t.optionalDate(facts.Date),
		Severity:  facts.Severity,
		Summary:   facts.Summary,
	}
	if facts.Refusal != nil {
		fields.Reason = t.Error(facts.Refusal)
	}
	if id := "severity." + facts.Severity; t.Has(id) {
		fields.Severity = t.T(id, nil)
	}
	part := func(name string) string { return t.render("mail."+name, fields, nil) }
	return MailText{
		Subject:  part(string(kind) + ".subject"),
		Greeting: part("greeting"),
		Body:     part(string(kind) + ".body"),
		Button:   part(string(kind) + ".button"),
		LinkHint: part("link_hint"),
		Footer:   part("footer"),
	}, t.Has("mail." + string(kind) + ".subject")
}
