package api

import (
	"context"
	"fmt"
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
// with release set), members who join or leave (the same, with member set), a cancellation or a plan.
// A plan is priced as a Checkout if no subscription is running, and otherwise as a plan change.
type QuoteRequest struct {
	Role     string `json:"role,omitempty"`
	Quantity *int   `json:"quantity,omitempty" doc:"The default is 1."`
	Release  bool   `json:"release,omitempty"`
	Member   bool   `json:"member,omitempty" doc:"Price members who join in that role, or with release who leave, instead of add-ons."`
	Cancel   bool   `json:"cancel,omitempty" doc:"Price the last invoice of the subscription, if it is cancelled or its group is closed."`
	PlanChange
	AddOns *AddOnCounts `json:"add_ons,omitempty" doc:"The seats that a Checkout would sell with the plan." example:"{\"member\":10}"`
}

func (in QuoteRequest) seats() domain.SeatCount {
	return SeatCount{Role: in.Role, Quantity: in.Quantity}.toDomain()
}

// Quote is Stripe's price for a change or a Checkout. Its amounts count discounts and tax.
type Quote struct {
	Kind             domain.QuoteKind `json:"kind" enum:"purchase,release,plan_change,checkout,member,member_release,cancellation"`
	Amount           int64            `json:"amount" doc:"The price of this change alone. Negative for a credit." example:"1250"`
	Currency         string           `json:"currency" example:"usd"`
	Display          string           `json:"display" example:"$12.50"`
	DueNow           bool             `json:"due_now" doc:"It is invoiced at once, and not put on the next invoice."`
	AmountDue        int64            `json:"amount_due" doc:"What the card is charged at once, after the balance and waiting credits. 0 under Stripe's minimum charge." example:"750"`
	AmountDueDisplay string           `json:"amount_due_display" example:"$7.50"`
	Recurring
	RecurringChange  *int64      `json:"recurring_change" doc:"By how much recurring_amount rises. Null for a Checkout and for a change of interval." example:"3000"`
	NextMemberAmount *int64      `json:"next_member_amount" doc:"What one more member would add to recurring_amount. Null unless the plan bills per member." example:"500"`
	Full             *FullPrice  `json:"full" doc:"Null unless the quote is for a plan that bills per member and limits their number."`
	OverLimits       []OverLimit `json:"over_limits" nullable:"false" doc:"What would be over the limits of the plan that a Checkout, a plan change or a cancellation leads to."`
	Trial            bool        `json:"trial" doc:"The Checkout starts a trial for this payer."`
	TrialDays        int         `json:"trial_days" doc:"0 without a trial." example:"0"`
	CardRequired     bool        `json:"card_required" doc:"The Checkout asks for a payment method. False for a trial without a card, and for anything but a Checkout."`
	EffectiveAt      *time.Time  `json:"effective_at" doc:"Set for a downgrade that waits for the renewal. The current plan lasts until then."`
	TaxPending       bool        `json:"tax_pending" doc:"Checkout may add tax to these amounts, because Stripe does not know the payer's address yet."`
	Quote            *string     `json:"quote" doc:"Send it with the purchase, within 30 minutes, to be charged exactly this."`
	Notice           *string     `json:"notice" doc:"Show it before the payer confirms. It says that a scheduled cancellation stays in place." example:"The subscription is still set to end on March 15, 2030."`
}

// FullPrice is what recurring_amount would be with a member in every billed seat of the group.
type FullPrice struct {
	_       struct{} `nullable:"true"`
	Seats   int      `json:"seats" example:"3"`
	Amount  int64    `json:"amount" example:"3500"`
	Display string   `json:"display" example:"$35/month"`
}

func (s *Server) quoteRoutes() {
	handle(s, route{
		pattern: "POST /v1/groups/{id}/quotes", id: "quote", summary: "Ask Stripe what a Checkout, a plan change, seats, a member or a cancellation would cost",
		refuses: billingCodes.with(domain.UpgradeRequired, domain.GroupLimitReached, domain.TrialActive, domain.SeatsInUse, domain.SeatLimitReached),
	}, s.quote)
}

func (s *Server) quote(ctx context.Context, c *call, in *groupInput[QuoteRequest]) (*Quote, error) {
	if err := c.group.RequireManagerOrBilling(); err != nil {
		return nil, err
	}
	account, err := s.getAccountToBill(ctx, c)
	if err != nil {
		return nil, err
	}
	subject, err := s.checkQuoteRequest(c.group, account, in.Body)
	if err != nil {
		return nil, err
	}
	quote, err := s.Billing.Quote(ctx, billing.CustomerOf(account), subject)
	if err != nil {
		return nil, err
	}
	t := s.translator(c, c.group.Program.Key).InCurrency(quote.Currency)
	view := &Quote{
		Kind: subject.Kind, Amount: quote.Amount, Currency: quote.Currency, Display: t.Money(quote.Amount),
		DueNow: quote.DueNow, AmountDue: quote.AmountDue, AmountDueDisplay: t.Money(quote.AmountDue),
		Recurring: recurringView(t, quote.Recurring), RecurringChange: quote.RecurringChange, NextMemberAmount: quote.NextMemberAmount,
		Trial: subject.TrialDays > 0, TrialDays: subject.TrialDays, TaxPending: quote.TaxPending,
	}
	if view.OverLimits, err = s.listOverLimits(ctx, c, account, subject); err != nil {
		return nil, err
	}
	if full := quote.Full; full != nil {
		view.Full = &FullPrice{Seats: subject.FullSeats, Amount: full.Total(), Display: t.PriceEvery(full.Total(), full.IntervalCount, full.Interval)}
	}
	if subject.Kind == domain.QuoteCheckout {
		view.CardRequired = !view.Trial || c.group.Program.Plan(subject.Change.Plan).TrialCardRequired
	} else if subject.Kind != domain.QuoteCancellation {
		view.Notice = s.endingNotice(c, c.group)
	}
	if subject.Kind == domain.QuotePlanChange && subject.Change.IsDowngrade() {
		view.EffectiveAt = utc(account.Subscription.CurrentPeriodEnd)
	}
	if view.Notice != nil && quote.NewPeriod {
		// A cancellation at the period's end moves with the period, so today's date would be wrong.
		view.Notice = new(t.T("subscription.still_ends_later", nil))
	}
	if subject.Kind == domain.QuotePurchase && !quote.ProrationDate.IsZero() {
		value := quotedPurchase(c.group, in.Body.seats()) + strconv.FormatInt(quote.ProrationDate.Unix(), 10)
		view.Quote = new(s.Keyring.Sign(quotePurpose, value, time.Now().Add(quoteLifetime)))
	}
	return view, nil
}

func (s *Server) checkQuoteRequest(snap *domain.Snapshot, account *domain.BillingAccount, in QuoteRequest) (domain.QuoteSubject, error) {
	forSeats, forPlan := in.Role != "" || in.Quantity != nil || in.Release || in.Member, in.PlanChange != PlanChange{} || in.AddOns != nil
	seats := in.seats()
	switch {
	case in.Cancel && !forSeats && !forPlan:
		return snap.CheckCancellationQuote()
	case in.Cancel || forSeats == forPlan:
		return domain.QuoteSubject{}, domain.Invalid("body", domain.ReasonOneKind)
	case forPlan:
		choice := in.toDomain()
		choice.AddOns = in.AddOns
		return snap.CheckPlanQuote(account, choice, s.Limits)
	case in.Member:
		return snap.CheckMemberQuote(account, seats, in.Release)
	}
	return snap.CheckSeatQuote(account, seats, in.Release, s.Limits)
}

// quotedPurchase returns the start of a quote's token. It names all that decides the price of a purchase, so
// that the token is good for no other.
func quotedPurchase(snap *domain.Snapshot, seats domain.SeatCount) string {
	return fmt.Sprintf("%s %s %s %s %d ", snap.Group.ID, snap.Subscription.Plan, snap.Subscription.Interval, seats.Role, seats.Quantity)
}

// parseProrationDate returns the proration date in a quote's token, or nil if there is no token. The
// token is signed because a buyer who could choose the date would choose the end of the period and pay
// nothing.
func (s *Server) parseProrationDate(snap *domain.Snapshot, seats domain.SeatCount, quote string) (*time.Time, error) {
	if quote == "" {
		return nil, nil
	}
	value, signed := s.Keyring.Verify(quotePurpose, quote, time.Now())
	digits, ours := strings.CutPrefix(value, quotedPurchase(snap, seats))
	if !signed || !ours {
		return nil, domain.Invalid("quote", domain.ReasonQuote)
	}
	seconds, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		return nil, domain.Invalid("quote", domain.ReasonQuote)
	}
	return new(time.Unix(seconds, 0).UTC()), nil
}
