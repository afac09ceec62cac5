package chaos_test

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"
	"go.temporal.io/api/enums/v1"

	"github.com/seatshare/seatshare/e2e/harness"
)

// evidence is what the checker goes by: the tables as they are, Stripe's own lists, the mail, the
// host's endpoint, Temporal, and the clients' record. None of it passes through the product's code,
// except shown, which is held to the rest.
//
// Unless teams were played, it uses only tables and columns that version 0.1.0 has, so that the checker can judge
// that version too.
type evidence struct {
	*load
	gatheredAt    time.Time
	users         map[string]bool
	subscriptions map[string]subscriptionRow // by group, like members, purchases and shown
	members       map[string][]memberRow
	purchases     map[string][]purchaseRow
	shown         map[string]shown
	invitations   []invitationRow
	invitationsTo map[string][]invitationRow // by address
	events        []eventRow
	trails        map[string][]eventRow             // by subscription
	billed        map[string][]*stripe.Subscription // by customer, newest first, like invoices and invoiceItems
	invoices      map[string][]*stripe.Invoice
	invoiceItems  map[string][]invoiceItem
	teamRows      map[string]teamRow // by group
	// met holds the situations that the checks have come across.
	met map[situation]bool
}

// shown is what the API says of an open group.
type shown struct{ subscription, seats harness.Reply }

func (s shown) limit() int {
	if limit := s.seats.Get("limit"); limit.Value() != nil {
		return int(limit.Int())
	}
	return unlimited
}

type subscriptionRow struct {
	GroupID, ID, StripeID, Status, Plan string
	AddOns                              map[string]int64
	PeriodEnd, EndsAt                   *time.Time
	Closed                              bool
	// Age orders the groups, from the oldest up.
	Age int
}

type memberRow struct {
	GroupID, UserID, Role string
	Services              []string
}

type purchaseRow struct {
	GroupID, ID, Status, InvoiceID string
	Quantity                       int64
}

type invitationRow struct {
	Email, ID, Status, AnsweredBy, PurchaseID string
	Round                                     int
	SeatBought                                bool
}

type eventRow struct {
	Serial                                   int64
	ID, Type, Actor, GroupID, SubscriptionID string
	CreatedAt                                time.Time
	Data                                     struct {
		UserID       string           `json:"user_id"`
		OwnerID      string           `json:"owner_id"`
		InvitationID string           `json:"invitation_id"`
		Role         string           `json:"role"`
		Services     []string         `json:"services"`
		Plan         string           `json:"plan"`
		Status       string           `json:"status"`
		AddOns       map[string]int64 `json:"add_ons"`
		Granted      bool             `json:"granted"`
		BilledPlan   string           `json:"billed_plan"`
		BilledStatus string           `json:"billed_status"`
		BilledAddOns map[string]int64 `json:"billed_add_ons"`
		Grant        grant            `json:"grant"`
		Kind         string           `json:"kind"`
		Service      string           `json:"service"`
		PendingPlan  string           `json:"pending_plan"`
		JoinLinkID   string           `json:"join_link_id"`
		PurchaseID   string           `json:"purchase_id"`
		TransferID   string           `json:"transfer_id"`
	}
}

func (l *load) gather() *evidence {
	ctx := l.t.Context()
	conn, err := pgx.Connect(ctx, l.DatabaseURL)
	require.NoError(l.t, err)
	defer conn.Close(context.WithoutCancel(ctx)) //nolint:errcheck // It has only read.
	_, err = conn.Exec(ctx, "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
	require.NoError(l.t, err)

	e := &evidence{
		load: l, gatheredAt: time.Now(), users: map[string]bool{}, subscriptions: map[string]subscriptionRow{},
		shown: map[string]shown{}, met: map[situation]bool{},
	}
	for _, row := range rows[struct{ ID string }](l, conn, `SELECT id FROM users`) {
		e.users[row.ID] = true
	}
	for _, row := range rows[subscriptionRow](l, conn, `
		SELECT g.id, s.id, stripe_subscription_id, status, plan, add_ons, current_period_end, ends_at, closed_at IS NOT NULL,
			row_number() OVER (ORDER BY g.created_at, g.id)
		FROM groups g JOIN subscriptions s ON s.id = subscription_id`) {
		e.subscriptions[row.GroupID] = row
	}
	e.invitations = rows[invitationRow](l, conn, `SELECT email, id, status, answered_by, purchase_id, round, seat_bought FROM invitations`)
	e.invitationsTo = by(e.invitations, func(i invitationRow) string { return i.Email })
	e.members = by(rows[memberRow](l, conn, `SELECT group_id, user_id, role, services FROM members`), func(m memberRow) string { return m.GroupID })
	e.purchases = by(rows[purchaseRow](l, conn, `SELECT group_id, id, status, invoice_id, quantity FROM purchases`), func(p purchaseRow) string { return p.GroupID })
	e.events = rows[eventRow](l, conn, `SELECT serial, id, type, actor, group_id, subscription_id, created_at, data FROM events ORDER BY serial`)
	e.trails = by(e.events, func(event eventRow) string { return event.SubscriptionID })
	e.gatherTeams(conn)

	api, paging := l.stripeAPI, stripe.ListParams{Limit: new(int64(100))}
	e.billed = by(listed[stripe.Subscription](l, api.Subscriptions.List(&stripe.SubscriptionListParams{ListParams: paging, Status: new("all")}).Iter),
		func(s *stripe.Subscription) string { return s.Customer.ID })
	e.invoices = by(listed[stripe.Invoice](l, api.Invoices.List(&stripe.InvoiceListParams{ListParams: paging}).Iter),
		func(in *stripe.Invoice) string { return in.Customer.ID })
	e.invoiceItems = by(l.listInvoiceItems(), func(item invoiceItem) string { return item.Customer })

	// The harness has an API of its own, built from this source. The binary under test is asked instead.
	admin := l.Admin().At(l.apis[0].url)
	for _, a := range l.accounts {
		for _, g := range a.openGroups() {
			e.shown[g.id] = shown{admin.Get(g.path("/subscription")), admin.Get(g.path("/seats"))}
		}
	}
	for _, t := range l.teams {
		e.shown[t.id] = shown{admin.Get(t.path("/subscription")), admin.Get(t.path("/seats"))}
	}
	return e
}

// teamRow is what the database has of a team, beyond its subscriptionRow.
type teamRow struct {
	GroupID, OwnerID, Customer string
	// PaidMembers are those that the period is paid for. NextPlan and NextMembers are what the renewal should bill.
	PaidMembers int64
	NextPlan    string
	NextMembers int64
	Storage     int
	LinkUses    map[string]int
}

func (e *evidence) gatherTeams(conn *pgx.Conn) {
	if len(e.teams) == 0 {
		return
	}
	e.teamRows = map[string]teamRow{}
	for _, row := range rows[teamRow](e.load, conn, `
		SELECT g.id, g.owner_id, stripe_customer_id, billed_members,
			coalesce(next_items ->> 'plan', plan), coalesce((next_items ->> 'billed_members')::int, billed_members),
			(SELECT coalesce(sum(used), 0)::int FROM usage_counts WHERE group_id = g.id),
			(SELECT jsonb_object_agg(id, uses) FROM join_links WHERE group_id = g.id)
		FROM groups g JOIN subscriptions s ON s.id = subscription_id`) {
		e.teamRows[row.GroupID] = row
	}
}

// invitationOf returns the row of a person's invitation. Deleting a payer erases the addresses in their
// groups, and the row can then be found only if a client was told its id.
func (e *evidence) invitationOf(p *person) (row invitationRow, found bool) {
	candidates := e.invitationsTo[p.address()]
	if len(candidates) > 0 {
		return candidates[0], true
	}
	erased := e.invitationsTo[""]
	if i := slices.IndexFunc(erased, func(row invitationRow) bool { return row.ID == p.invitation }); i >= 0 {
		return erased[i], true
	}
	return invitationRow{}, false
}

// running returns the subscription that Stripe bills a payer for, or nil.
func (e *evidence) running(a *account) *stripe.Subscription {
	for _, sub := range e.billed[a.customer] {
		if sub.Status != stripe.SubscriptionStatusCanceled {
			return sub
		}
	}
	return nil
}

func billOf(sub *stripe.Subscription) bill {
	if sub == nil {
		return bill{}
	}
	plan, addOns := contents(sub)
	delete(addOns, "")
	if sub.Status == stripe.SubscriptionStatusUnpaid {
		return bill{plan, "suspended", sum(addOns)}
	}
	return bill{plan, string(sub.Status), sum(addOns)}
}

func rows[Row any](l *load, conn *pgx.Conn, query string) []Row {
	result, _ := conn.Query(l.t.Context(), query) // its error comes with the rows
	all, err := pgx.CollectRows(result, pgx.RowToStructByPos[Row])
	require.NoError(l.t, err)
	return all
}

func listed[T any](l *load, list *stripe.Iter) (all []*T) {
	for list.Next() {
		all = append(all, list.Current().(*T))
	}
	require.NoError(l.t, list.Err())
	return all
}

// invoiceItem is a proration that was left for the next invoice. It is read without stripe-go, which has
// no field for the simulator's time of creation.
type invoiceItem struct {
	ID, Customer, Subscription, Invoice string
	Amount, Created                     int64
	Period                              stripe.Period
}

func (l *load) listInvoiceItems() (all []invoiceItem) {
	for after := ""; ; after = "&starting_after=" + all[len(all)-1].ID {
		reply := l.Bearer(l.StripeKey).At(l.StripeURL).Get("/v1/invoiceitems?limit=100" + after).OK()
		var page []invoiceItem
		require.NoError(l.t, json.Unmarshal([]byte(reply.Get("data").Raw), &page))
		if all = append(all, page...); !reply.Get("has_more").Bool() {
			return all
		}
	}
}

func by[T any](list []T, key func(T) string) map[string][]T {
	index := map[string][]T{}
	for _, element := range list {
		index[key(element)] = append(index[key(element)], element)
	}
	return index
}

func (e *evidence) runs(workflowID string) bool {
	run, err := e.App.Workflows.Temporal.DescribeWorkflow(e.t.Context(), workflowID, "")
	return err == nil && run.Status == enums.WORKFLOW_EXECUTION_STATUS_RUNNING
}

// sold reads a price's product, which is named seatshare-PROGRAM-PLAN for a plan, and goes on with
// -per_member or -add_on-ROLE for a seat. Where a plan sells only seats, its own product is the seat.
func sold(price *stripe.Price) (plan, kind, role string) {
	parts := append(strings.Split(price.Product.ID, "-"), "", "")
	switch parts[1] {
	case workspace.key:
		return parts[2], "per_member", ""
	case desk.key:
		return parts[2], "add_on", desk.roles[0]
	}
	return parts[2], parts[3], parts[4]
}
