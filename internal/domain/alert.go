package domain

import (
	"encoding/json"
	"regexp"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Severity says how urgent an alert is.
type Severity string

// The severities.
const (
	SeverityInfo     Severity = "info"
	SeverityWarning  Severity = "warning"
	SeverityCritical Severity = "critical"
)

const (
	summaryLength     = 500
	detailsBytes      = 64 << 10
	mostDisabledTypes = 200
)

// A type is kept in the clear and goes into events, so it is a key and never a person's text.
var alertType = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_.:-]{0,63}$`)

// Alert is a finding about a user, made by one of the host's engines.
type Alert struct {
	ID       string
	UserID   string
	Type     string
	Severity Severity
	Summary  string
	// Details is any JSON value, or nil.
	Details   json.RawMessage
	CreatedAt time.Time
}

// Validate reports what is wrong with a reported alert, and trims its summary.
func (a *Alert) Validate() (err error) {
	if !alertType.MatchString(a.Type) {
		return Invalid("type", ReasonAlertType)
	}
	if severities := []Severity{SeverityInfo, SeverityWarning, SeverityCritical}; !slices.Contains(severities, a.Severity) {
		return NotOneOf("severity", severities)
	}
	if len(a.Details) > detailsBytes {
		return (&Error{Code: TooLarge, Field: "details", Limit: new(detailsBytes)}).Because(ReasonBytes)
	}
	a.Summary, err = CleanRequiredLine("summary", a.Summary, summaryLength)
	return err
}

// Data describes the alert in an event.
func (a *Alert) Data() EventData {
	return EventData{"alert_id": a.ID, "user_id": a.UserID, "type": a.Type, "severity": a.Severity}
}

// DisabledTypes returns the types that a member turns off, sorted and without repeats.
func DisabledTypes(types []string) ([]string, error) {
	if len(types) > mostDisabledTypes {
		return nil, &Error{Code: TooLarge, Field: "disabled_types", Limit: new(mostDisabledTypes)}
	}
	if slices.ContainsFunc(types, func(t string) bool { return !alertType.MatchString(t) }) {
		return nil, Invalid("disabled_types", ReasonAlertType)
	}
	sorted := append([]string{}, types...)
	slices.Sort(sorted)
	return slices.Compact(sorted), nil
}

// Monitored is a user's membership in a program that has monitoring.
type Monitored struct {
	Program *catalog.Program
	Group   Group
	Role    string
	Profile Profile
}

func (m Monitored) supervised() bool { return supervised(m.Program, m.Role) }

// Filing picks, of a user's monitored memberships, those that a report about them goes to. For someone
// who is supervised anywhere it is only there, or a child could found a group to read the details.
func Filing(memberships []Monitored) ([]Monitored, error) {
	switch {
	case len(memberships) == 0:
		return nil, Refuse(NotFound).Because(ReasonNotMonitored)
	case slices.ContainsFunc(memberships, Monitored.supervised):
		return slices.DeleteFunc(slices.Clone(memberships), func(m Monitored) bool { return !m.supervised() }), nil
	}
	return memberships, nil
}

// Keeps returns what is stored of an alert. Nobody may see a supervised member's details, so those are not.
func (m Monitored) Keeps(a Alert) Alert {
	if m.supervised() {
		a.Details = nil
	}
	return a
}

// AlertMail is one mail that an alert owes.
type AlertMail struct {
	Kind  NoticeKind
	To    string
	Scope Scope
	Facts NoticeFacts
}

// Route lists the mail that an alert owes where it is filed. Nobody gets two, however many groups they share.
func (a *Alert) Route(filing []Monitored) []AlertMail {
	var mails []AlertMail
	owe := func(m Monitored, kind NoticeKind, to string, facts NoticeFacts) {
		if !slices.ContainsFunc(mails, func(mail AlertMail) bool { return mail.To == to }) {
			mails = append(mails, AlertMail{Kind: kind, To: to, Scope: m.Group.Scope(), Facts: facts})
		}
	}
	critical, summary := a.Severity == SeverityCritical, NoticeFacts{AlertID: a.ID, UserID: a.UserID}
	disabled := slices.ContainsFunc(filing, func(m Monitored) bool { return slices.Contains(m.Profile.DisabledTypes, a.Type) })
	for _, m := range filing {
		switch {
		case m.supervised() && critical:
			owe(m, NoticeAttentionNeeded, a.UserID, NoticeFacts{UserID: a.UserID})
		case !m.supervised() && (critical || !disabled):
			owe(m, NoticeAlert, a.UserID, summary)
		}
		if critical || m.supervised() {
			owe(m, NoticeMemberAlert, m.Group.OwnerID, summary) // an owner's own alert has reached them above
		}
	}
	return mails
}
