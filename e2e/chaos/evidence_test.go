package chaos_test

import (
	"context"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v76"
	stripeclient "github.com/stripe/stripe-go/v76/client"
	"go.temporal.io/api/enums/v1"
)

// evidence is what the checker goes by: the tables as they are, Stripe's own lists, the mail, the
// host's endpoint, Temporal, and the clients' record. None of it passes through the product's code.
type evidence struct {
	*load
	subscriptions map[string]subscriptionRow // by group, like members and purchases
	members       map[string][]memberRow
	purchases     map[string][]purchaseRow
	invitations   map[string]invitationRow // by address, since everyone is invited once
	invitedTwice  []string
	events        []eventRow
	billed        map[string][]*stripe.Subscription // by customer, newest first, like invoices
	invoices      map[string][]*stripe.Invoice
}

type subscriptionRow struct {
	GroupID, StripeID, Status, Plan string
	AddOns                          map[string]int64
	PeriodEnd, EndsAt               *time.Time
	Closed                          bool
}

type memberRow struct{ GroupID, UserID, Role string }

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
	ID, Type, GroupID string
	Data              struct {
		UserID string         `json:"user_id"`
		Role   string         `json:"role"`
		Plan   string         `json:"plan"`
		Status string         `json:"status"`
		AddOns map[string]int `json:"add_ons"`
	}
}

func (l *load) gather() *evidence {
	ctx := l.t.Context()
	conn, err := pgx.Connect(ctx, l.DatabaseURL)
	require.NoError(l.t, err)
	defer conn.Close(context.WithoutCancel(ctx)) //nolint:errcheck // It has only read.
	_, err = conn.Exec(ctx, "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
	require.NoError(l.t, err)

	e := &evidence{load: l, subscriptions: map[string]subscriptionRow{}, invitations: map[string]invitationRow{}}
	for _, row := range rows[subscriptionRow](l, conn, `
		SELECT g.id, stripe_subscription_id, status, plan, add_ons, current_period_end, ends_at, closed_at IS NOT NULL
		FROM groups g JOIN subscriptions s ON s.id = subscription_id`) {
		e.subscriptions[row.GroupID] = row
	}
	for _, row := range rows[invitationRow](l, conn, `SELECT email, id, status, answered_by, purchase_id, round, seat_bought FROM invitations`) {
		if _, twice := e.invitations[row.Email]; twice {
			e.invitedTwice = append(e.invitedTwice, row.Email)
		}
		e.invitations[row.Email] = row
	}
	e.members = by(rows[memberRow](l, conn, `SELECT group_id, user_id, role FROM members`), func(m memberRow) string { return m.GroupID })
	e.purchases = by(rows[purchaseRow](l, conn, `SELECT group_id, id, status, invoice_id, quantity FROM purchases`), func(p purchaseRow) string { return p.GroupID })
	e.events = rows[eventRow](l, conn, `SELECT id, type, group_id, data FROM events ORDER BY serial`)

	api := stripeclient.New(l.StripeKey, &stripe.Backends{API: stripe.GetBackendWithConfig(stripe.APIBackend, &stripe.BackendConfig{URL: &l.StripeURL})})
	paging := stripe.ListParams{Limit: new(int64(100))}
	e.billed = by(listed[stripe.Subscription](l, api.Subscriptions.List(&stripe.SubscriptionListParams{ListParams: paging, Status: new("all")}).Iter),
		func(s *stripe.Subscription) string { return s.Customer.ID })
	e.invoices = by(listed[stripe.Invoice](l, api.Invoices.List(&stripe.InvoiceListParams{ListParams: paging}).Iter),
		func(in *stripe.Invoice) string { return in.Customer.ID })
	return e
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
// -per_member or -add_on-ROLE for a seat.
func sold(price *stripe.Price) (plan, kind, role string) {
	parts := append(strings.Split(price.Product.ID, "-"), "", "")
	return parts[2], parts[3], parts[4]
}
