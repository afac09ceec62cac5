package monitoring

import (
	"encoding/json"
	"regexp"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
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
	maxSummaryLength = 500
	maxDetailsBytes  = 64 << 10
	maxDisabledTypes = 200
)

// alertTypePattern limits an alert's type to an identifier. The type is stored unencrypted and
// appears in events, so it must not be able to hold personal text.
var alertTypePattern = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_.:-]{0,63}$`)

// Alert is something that one of the host's engines has found about a user.
type Alert struct {
	ID       string
	UserID   string
	Type     string
	Severity Severity
	Summary  string
	// Details is any JSON value, or nil.
	Details json.RawMessage
	// Unreadable is true for a stored alert whose summary and details cannot be decrypted. Both are
	// then empty.
	Unreadable bool
	CreatedAt  time.Time
}

// validate refuses an alert with an invalid field, and trims the summary.
func (a *Alert) validate() (err error) {
	if !alertTypePattern.MatchString(a.Type) {
		return domain.Invalid("type", reasonAlertType)
	}
	if severities := []Severity{SeverityInfo, SeverityWarning, SeverityCritical}; !slices.Contains(severities, a.Severity) {
		return domain.NotOneOf("severity", severities)
	}
	if len(a.Details) > maxDetailsBytes {
		return &domain.Error{Code: domain.TooLarge, Reason: reasonBytes, Field: "details", Limit: new(maxDetailsBytes)}
	}
	a.Summary, err = domain.CleanRequiredLine("summary", a.Summary, maxSummaryLength)
	return err
}

func (a *Alert) eventData() domain.EventData {
	return domain.EventData{"alert_id": a.ID, "user_id": a.UserID, "type": a.Type, "severity": a.Severity}
}

// cleanDisabledTypes validates the types of alert that a member turns off, and returns them sorted
// and without duplicates.
func cleanDisabledTypes(types []string) ([]string, error) {
	if len(types) > maxDisabledTypes {
		return nil, &domain.Error{Code: domain.TooLarge, Field: "disabled_types", Limit: new(maxDisabledTypes)}
	}
	if slices.ContainsFunc(types, func(t string) bool { return !alertTypePattern.MatchString(t) }) {
		return nil, domain.Invalid("disabled_types", reasonAlertType)
	}
	sorted := append([]string{}, types...)
	slices.Sort(sorted)
	return slices.Compact(sorted), nil
}

// redactedFor returns the alert as it is stored for a target. Nobody may see the details of an alert
// about a supervised member, so those are dropped.
func (a *Alert) redactedFor(target Target) Alert {
	stored := *a
	if target.supervised() {
		stored.Details = nil
	}
	return stored
}

// AlertMail is one mail to send about an alert.
type AlertMail struct {
	Kind domain.NoticeKind
	// To is the recipient's user id.
	To    string
	Scope domain.Scope
	Facts domain.NoticeFacts
}

// Mails lists the mail to send about an alert that is stored for the targets. Each person gets at most
// one mail, however many groups they share with the user.
func (a *Alert) Mails(targets []Target) []AlertMail {
	var mails []AlertMail
	add := func(target Target, kind domain.NoticeKind, to string, facts domain.NoticeFacts) {
		if !slices.ContainsFunc(mails, func(mail AlertMail) bool { return mail.To == to }) {
			mails = append(mails, AlertMail{Kind: kind, To: to, Scope: target.Group.Scope(), Facts: facts})
		}
	}
	critical := a.Severity == SeverityCritical
	disabled := slices.ContainsFunc(targets, func(t Target) bool { return slices.Contains(t.Risk.DisabledTypes, a.Type) })
	withSummary := domain.NoticeFacts{RecordID: a.ID, UserID: a.UserID}
	for _, target := range targets {
		switch {
		case target.supervised() && critical:
			add(target, NoticeAttentionNeeded, a.UserID, domain.NoticeFacts{UserID: a.UserID})
		case !target.supervised() && (critical || !disabled):
			add(target, NoticeAlert, a.UserID, withSummary)
		}
		// If the alert is about the owner, they are on the list already and get no second mail.
		if critical || target.supervised() {
			add(target, NoticeMemberAlert, target.Group.OwnerID, withSummary)
		}
	}
	return mails
}
