package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"net/url"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// report prints lines whose cells are aligned in columns.
type report struct{ *tabwriter.Writer }

// line prints one line. Names are users' own text, so anything that could steer a terminal is replaced.
func (r report) line(depth int, cells ...string) {
	printable := func(c rune) rune {
		if unicode.IsGraphic(c) {
			return c
		}
		return unicode.ReplacementChar
	}
	for i, cell := range cells {
		cells[i] = strings.Map(printable, cell)
	}
	_, _ = fmt.Fprintln(r, strings.Repeat("  ", depth)+strings.TrimRight(strings.Join(cells, "\t"), "\t"))
}

// print writes the dossier, with its reasons first. temporalUI is the URL of the Temporal UI, or "" if it is not known.
func (d *dossier) print(out io.Writer, temporalUI string) {
	r := report{tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)}
	defer func() { _ = r.Flush() }()
	for _, user := range d.users {
		r.line(0, "User "+user.ID, orEmpty(user.Name), cmp.Or(orEmpty(user.Email), "no verified address"))
	}
	if len(d.users) > 0 {
		r.line(0)
	}
	for _, sentence := range d.reasons() {
		r.line(0, sentence)
	}
	for _, g := range d.groups {
		r.line(0)
		r.printGroup(g, temporalUI)
	}
	if len(d.groupsLeftOut) > 0 {
		r.line(0)
		r.line(0, "More groups, to explain by their ids: "+strings.Join(d.groupsLeftOut, " "))
	}
}

func (r report) printGroup(g groupDossier, temporalUI string) {
	if g.closed {
		r.line(0, fmt.Sprintf("Group %s, closed", g.ID))
	} else {
		r.line(0, fmt.Sprintf("Group %s, %q (%s)", g.ID, g.Name, g.Program))
		r.line(1, "Subscription")
		r.line(2, describeSubscription(g.subscription))
	}
	printList(r, "Members", g.members, func(m api.Member) []string {
		return []string{m.UserID, m.Role, orEmpty(m.Name), orEmpty(m.Email), "joined " + formatTime(m.JoinedAt)}
	})
	printList(r, "Invitations, newest first", g.invitations, func(inv api.InvitationRecord) []string {
		return []string{inv.ID, string(inv.Status), cmp.Or(orEmpty(inv.Email), "no address"), inv.Role, "made " + formatTime(inv.CreatedAt)}
	})
	events := g.events
	if len(events.Data) > maxShown {
		events = api.List[api.Event]{Data: events.Data[:maxShown], NextCursor: &events.Data[maxShown-1].Cursor}
	}
	printList(r, "Events, newest first", events, func(e api.Event) []string {
		return []string{formatTime(e.CreatedAt), string(e.Type), e.Actor, describeEventData(e.Data)}
	})
	r.line(1, "Workflows in the Temporal UI")
	for _, id := range g.workflowIDs() {
		r.line(2, id)
	}
	r.line(2, "Every run of the subscription's: "+temporalQuery(temporalUI, "WorkflowId", g.subscriptionWorkflowID()))
	r.line(2, "All of the group's: "+temporalQuery(temporalUI, "SeatshareGroup", g.ID))
}

// temporalQuery returns a query for the Temporal UI, as a link if the UI's URL is known.
func temporalQuery(temporalUI, attribute, value string) string {
	query := fmt.Sprintf("%s=%q", attribute, value)
	if temporalUI == "" {
		return query
	}
	return temporalUI + "/namespaces/default/workflows?query=" + url.PathEscape(query)
}

func printList[T any](r report, title string, list api.List[T], cells func(T) []string) {
	if len(list.Data) == 0 {
		return
	}
	if list.NextCursor != nil {
		title += " (there are more)"
	}
	r.line(1, title)
	for _, item := range list.Data {
		r.line(2, cells(item)...)
	}
}

func (g *groupDossier) subscriptionWorkflowID() string {
	return domain.KindSubscription.WorkflowID(cmp.Or(g.subscription.ID, orEmpty(g.events.Data[0].SubscriptionID)))
}

// workflowIDs lists the workflows of the subscription, of its open purchase, and of the invitations that made no member.
func (g *groupDossier) workflowIDs() []string {
	ids := []string{g.subscriptionWorkflowID()}
	if id := g.subscription.OpenPurchaseID; id != nil {
		ids = append(ids, domain.KindPurchase.WorkflowID(*id))
	}
	for _, inv := range g.invitations.Data {
		if inv.Status != domain.Accepted {
			ids = append(ids, domain.KindInvitation.WorkflowID(inv.ID))
		}
	}
	return ids
}

func describeSubscription(s api.Subscription) string {
	facts := []string{s.ID, "status " + string(s.Status)}
	add := func(applies bool, fact string) {
		if applies {
			facts = append(facts, fact)
		}
	}
	addTime := func(label string, t *time.Time) {
		if t != nil {
			facts = append(facts, label+" "+formatTime(*t))
		}
	}
	add(s.Plan != nil, "plan "+orEmpty(s.Plan))
	add(s.Granted, "granted")
	add(s.OnDefaultPlan, "the default plan")
	add(!s.HasAccess, "no access")
	addTime("period end", s.CurrentPeriodEnd)
	addTime("trial end", s.TrialEndsAt)
	addTime("grace end", s.GraceEndsAt)
	addTime("end", s.EndsAt)
	add(s.StripeCustomerID != nil, "customer "+orEmpty(s.StripeCustomerID))
	add(s.CustomerUnknown, "Stripe does not know the customer")
	add(s.AwaitingPayment, "a payment was opened and has not been seen paid")
	add(s.NeedsCard, "no card")
	add(len(s.DuplicateIDs) > 0, "also billed by "+strings.Join(s.DuplicateIDs, " and "))
	return strings.Join(facts, ", ")
}

// describeEventData returns the fields of an event that say most about it.
func describeEventData(data domain.EventData) string {
	var fields []string
	for _, key := range slices.Sorted(maps.Keys(data)) {
		telling := strings.HasSuffix(key, "_id") || slices.Contains([]string{"plan", "status", "has_access", "role", "reason", "code"}, key)
		if value := data[key]; telling && value != nil && value != "" {
			fields = append(fields, fmt.Sprintf("%s=%v", key, value))
		}
	}
	return strings.Join(fields, " ")
}

func formatTime(t time.Time) string { return t.UTC().Format("2006-01-02 15:04 UTC") }
