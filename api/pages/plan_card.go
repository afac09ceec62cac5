package pages

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// planCard is the data of one card in the plan picker.
type planCard struct {
	*catalog.Plan
	// Interval is empty for the default plan.
	Interval catalog.Interval
	// Current is true if the group has the plan. Overdue is true instead if Stripe bills it, and the group
	// has fallen to the default plan for lack of payment.
	Current, Overdue bool
	// OtherInterval is true if Stripe bills the plan already, at another interval.
	OtherInterval bool
	// StartsAt is set if the group is due to move to the plan.
	StartsAt *time.Time

	// Quote is for choosing the plan. If there is none, TooSmall may say that the plan cannot hold the group, and
	// Unanswered that Stripe could not be reached.
	Quote      *api.Quote
	TooSmall   string
	Unanswered bool
	// Total is what this payer pays on the plan, or would pay. It is nil if neither the bill nor a quote says so.
	Total *priceView
	// MemberPrice is the price of one billed member, and AddOnPrices holds that of one add-on for each role.
	MemberPrice string
	AddOnPrices map[string]string
}

// Intervals lists the billing intervals for which at least one plan is sold.
func (s subscriptionView) Intervals() (intervals []catalog.Interval) {
	for _, plan := range s.Program.Plans {
		intervals = append(intervals, plan.Intervals()...)
	}
	slices.Sort(intervals)
	return slices.Compact(intervals)
}

// planCards returns a card, without its prices, for the default plan and for each plan that is for sale.
func planCards(s *subscriptionView) (cards []*planCard) {
	for _, plan := range s.Program.Plans {
		switch {
		case plan.Default:
			card := &planCard{Plan: plan, Current: s.OnDefaultPlan}
			// While a payment is overdue, the date depends on whether it is paid.
			if s.Billed() && s.Grant == nil && !s.Status.Unpaid() {
				card.StartsAt = s.EndsAt
			}
			cards = append(cards, card)
		case plan.ForSale():
			cards = append(cards, paidPlanCard(s, plan))
		}
	}
	return cards
}

func paidPlanCard(s *subscriptionView, plan *catalog.Plan) *planCard {
	card := &planCard{Plan: plan, Interval: plan.IntervalFor(s.ShownInterval)}
	if plan.Key == orZero(s.BilledPlan) && card.Interval == orZero(s.Interval) {
		card.Current, card.Overdue = !s.OnDefaultPlan, s.OnDefaultPlan
	}
	card.OtherInterval = plan.Key == orZero(s.BilledPlan) && card.Interval != orZero(s.Interval)
	if next := s.PendingChange; next != nil && s.EndsAt == nil && next.Plan == plan.Key && orZero(next.Interval) == card.Interval {
		card.StartsAt = next.EffectiveAt
	}
	return card
}

// isOnBill reports whether the bill gives the card's price. The bill is for the periods to come, so a pending
// downgrade is on it in place of the current plan.
func (c *planCard) isOnBill(s *subscriptionView) bool {
	if next := s.PendingChange; next != nil {
		return next.Plan == c.Key && orZero(next.Interval) == c.Interval
	}
	return !c.Default && (c.Current || c.Overdue)
}

// needsQuote reports whether the card shows anything that the bill lacks, such as the price when full.
func (c *planCard) needsQuote(s *subscriptionView) bool {
	return !c.Default && (!c.isOnBill(s) || (c.PerMember != nil && c.Seats[c.PerMember.Pool] != catalog.Unlimited))
}

func (pr *pageRequest) quoteCard(card *planCard) {
	quote, err := pr.getQuote(api.QuoteRequest{PlanChange: api.PlanChange{Plan: card.Key, Interval: card.Interval}})
	problem, refused := errors.AsType[*api.Problem](err)
	switch {
	case err == nil:
		card.Quote = quote
	case refused && problem.Code == domain.SeatsInUse:
		card.TooSmall = problem.Detail
	default:
		card.Unanswered = !refused || (problem.Status >= http.StatusInternalServerError && problem.Reason == nil)
	}
}

// priceCard sets the card's prices from the bill or from its quote. What neither of them has yet would be
// bought at the catalog's price.
func (pr *pageRequest) priceCard(card *planCard, s *subscriptionView) {
	if card.isOnBill(s) {
		card.Total = s.Bill.price()
	}
	if card.Total == nil && card.Quote != nil {
		card.Total = pr.newPriceView(card.Quote.Recurring, card.Quote.Currency)
	}
	if card.PerMember != nil {
		card.MemberPrice = cmp.Or(card.Total.unitPrice(domain.LinePerMember, ""), pr.funcs().listPrice(card.PerMember.Price, card.Interval))
	}
	card.AddOnPrices = map[string]string{}
	for _, addOn := range card.AddOns {
		card.AddOnPrices[addOn.Role] = cmp.Or(card.Total.unitPrice(domain.LineAddOn, addOn.Role), pr.funcs().listPrice(addOn.Price, card.Interval))
	}
}

// Checkout returns the card's quote if choosing the plan starts a Checkout, and otherwise nil.
func (c *planCard) Checkout() *api.Quote {
	if c.Quote == nil || c.Quote.Kind != domain.QuoteCheckout {
		return nil
	}
	return c.Quote
}

// Trial reports whether this payer's Checkout of the plan starts with a trial.
func (c *planCard) Trial() bool { return orZero(c.Checkout()).Trial }
