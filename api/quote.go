package api

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
)

const (
	quotePurpose  = "quote"
	quoteLifetime = 30 * time.Minute
)

// QuoteRequest asks for the price of one thing: a purchase (role and quantity), a release (the same,
// with release set) or a plan change.
type QuoteRequest struct {
	Role     string `json:"role,omitempty"`
	Quantity *int   `json:"quantity,omitempty" doc:"The default is 1."`
	Release  bool   `json:"release,omitempty"`
	PlanChange
}

// Quote is Stripe's prorated price for a change.
type Quote struct {
	Amount   int64   `json:"amount" doc:"Negative for a credit." example:"1250"`
	Currency string  `json:"currency" example:"usd"`
	Display  string  `json:"display" example:"$12.50"`
	DueNow   bool    `json:"due_now" doc:"It is charged at once, and not put on the next invoice."`
	Quote    *string `json:"quote" doc:"Send it with the purchase, within 30 minutes, to be charged exactly this."`
	Notice   *string `json:"notice" doc:"Show it before the payer confirms. It says that a scheduled cancellation stays in place." example:"The subscription is still set to end on March 15, 2030."`
}

func (s *Server) quoteRoutes() {
	handle(s, route{
		pattern: "POST /v1/groups/{id}/quotes", id: "quote", summary: "Ask Stripe what a purchase, a release or a plan change would cost",
		refuses: billingCodes.with(domain.UpgradeRequired, domain.GroupLimitReached, domain.TrialActive, domain.SeatsInUse),
	}, s.quote)
}

func (s *Server) quote(ctx context.Context, c *call, in *groupInput[QuoteRequest]) (*Quote, error) {
	if err := c.group.RequireManager(); err != nil {
		return nil, err
	}
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return nil, err
	}
	change, err := s.checkQuoteRequest(c.group, account, in.Body)
	if err != nil {
		return nil, err
	}
	quote, err := s.Billing.QuoteChange(ctx, billing.CustomerOf(account), change)
	if err != nil {
		return nil, err
	}
	view := &Quote{
		Amount: quote.Amount, Currency: quote.Currency, Display: s.translator(c, "").Money(quote.Amount),
		DueNow: change.DueNow(account.Subscription.BillingState), Notice: s.endingNotice(c, c.group),
	}
	if view.Notice != nil && change.StartsPeriod(account.Subscription.BillingState) {
		// A cancellation at the period's end moves with the period, so today's date would be wrong.
		view.Notice = new(s.translator(c, c.group.Program.Key).T("subscription.still_ends_later", nil))
	}
	if in.Body.Role != "" && !in.Body.Release && !quote.ProrationDate.IsZero() {
		value := in.GroupID + " " + strconv.FormatInt(quote.ProrationDate.Unix(), 10)
		view.Quote = new(s.Keyring.Sign(quotePurpose, value, time.Now().Add(quoteLifetime)))
	}
	return view, nil
}

func (s *Server) checkQuoteRequest(snap *domain.Snapshot, account *domain.BillingAccount, in QuoteRequest) (domain.Change, error) {
	forSeats, forPlan := in.Role != "" || in.Quantity != nil || in.Release, in.PlanChange != PlanChange{}
	seats := SeatCount{Role: in.Role, Quantity: in.Quantity}.toDomain()
	switch {
	case forSeats == forPlan:
		return domain.Change{}, domain.Invalid("body", domain.ReasonOneKind)
	case forPlan:
		return snap.CheckPlanChange(account, domain.PlanChoice(in.PlanChange))
	case in.Release:
		return snap.CheckRelease(account, seats)
	}
	return snap.CheckPurchase(account, seats, s.Limits)
}

// parseProrationDate returns the proration date in a quote's token, or nil if there is no token. The
// token is signed because a buyer who could choose the date would choose the end of the period and pay
// nothing.
func (s *Server) parseProrationDate(groupID, quote string) (*time.Time, error) {
	if quote == "" {
		return nil, nil
	}
	value, signed := s.Keyring.Verify(quotePurpose, quote, time.Now())
	digits, ours := strings.CutPrefix(value, groupID+" ")
	if !signed || !ours {
		return nil, domain.Invalid("quote", domain.ReasonQuote)
	}
	seconds, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		return nil, domain.Invalid("quote", domain.ReasonQuote)
	}
	return new(time.Unix(seconds, 0).UTC()), nil
}
