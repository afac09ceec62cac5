package pages

import (
	"slices"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// memberCost says what one more member adds to the bill. It is zero if the group is not billed per member.
type memberCost struct {
	// Pool is the key of the pool whose members are billed.
	Pool string
	// JoinNote is for people who will join at some later time, and MoveNote for a member who moves into the
	// pool now.
	JoinNote, MoveNote string
}

// Bills reports whether the members in a role are billed.
func (c memberCost) Bills(role *catalog.Role) bool {
	return c.Pool != "" && role != nil && role.Pool == c.Pool
}

// getMemberCost asks for the quote for one more member, if the billed plan or the one that is pending has a
// price per member.
func (pr *pageRequest) getMemberCost() (memberCost, error) {
	if !slices.ContainsFunc(pr.program.Plans, func(plan *catalog.Plan) bool { return plan.PerMember != nil }) {
		return memberCost{}, nil
	}
	subscription, per, err := pr.getMemberPrice()
	if err != nil {
		return memberCost{}, err
	}
	if per == nil {
		return memberCost{}, nil
	}
	return pr.quoteJoining(subscription, per), nil
}

// getMemberPrice reads the subscription, and returns it with the price per member of the billed plan or else of the
// pending one. The price is nil if neither has one.
func (pr *pageRequest) getMemberPrice() (subscription api.Subscription, per *catalog.PerMember, err error) {
	if subscription, err = pr.getSubscription(); err != nil {
		return subscription, nil, err
	}
	for _, key := range []string{orZero(subscription.BilledPlan), orZero(subscription.PendingChange).Plan} {
		if plan := pr.program.Plan(key); plan != nil && plan.PerMember != nil {
			return subscription, plan.PerMember, nil
		}
	}
	return subscription, nil, nil
}

// quoteMember returns the quote for one member who joins in a role, or leaves it. It returns nil if there is none that
// compares the two prices, as while the pool is full or Stripe is down.
func (pr *pageRequest) quoteMember(role string, leaves bool) *api.Quote {
	limited, cancel := pr.withTimeout(dialogStripeWait)
	defer cancel()
	quote, err := limited.getQuote(api.QuoteRequest{Member: true, Role: role, Release: leaves})
	if err != nil {
		return nil
	}
	if pr.recurringChange(quote) == "" {
		return nil
	}
	return quote
}

// quoteJoining words the quote for one more member. The lack of a quote stops no invitation or join link from being
// made, so the notes then give the list price.
func (pr *pageRequest) quoteJoining(subscription api.Subscription, per *catalog.PerMember) memberCost {
	roles := pr.program.InvitableRoles()
	i := slices.IndexFunc(roles, func(role *catalog.Role) bool { return role.Pool == per.Pool })
	if i < 0 {
		return memberCost{}
	}
	noun := pr.translator().Text(pr.program.Pool(per.Pool).Singular)
	atListPrice := pr.t("page.cost.list_price", "Noun", noun, "Price", pr.funcs().listPrice(per.Price, orZero(subscription.Interval)))
	cost := memberCost{Pool: per.Pool}
	switch quote := pr.quoteMember(roles[i].Key, false); {
	case quote == nil:
		cost.JoinNote, cost.MoveNote = atListPrice, atListPrice
	case *quote.RecurringChange == 0 && quote.Amount == 0:
		cost.JoinNote, cost.MoveNote = pr.t("page.cost.next_free")+" "+atListPrice, pr.t("page.cost.move_free")
	case *quote.RecurringChange == 0: // The plan that follows the renewal does not bill this member.
		cost.JoinNote, cost.MoveNote = pr.firstChargeNote(subscription, quote), pr.billingNote(quote)
	default:
		price, when := pr.recurringChange(quote), pr.firstChargeNote(subscription, quote)
		cost.JoinNote = pr.t("page.cost.join", "Noun", noun, "Price", price) + " " + when
		if !subscription.OnDefaultPlan {
			when = pr.billingNote(quote)
		}
		cost.MoveNote = pr.t("page.cost.move", "Price", price) + " " + when
	}
	return cost
}

// firstChargeNote says what someone who joins today costs before the renewal.
func (pr *pageRequest) firstChargeNote(subscription api.Subscription, quote *api.Quote) string {
	switch {
	case subscription.OnDefaultPlan:
		return pr.t("page.cost.join_overdue")
	case quote.Amount > 0 && quote.DueNow:
		return pr.t("page.cost.join_now", "Amount", quote.Display)
	case quote.Amount > 0:
		return pr.t("page.cost.join_later", "Amount", quote.Display)
	case subscription.Status == domain.StatusTrialing:
		return pr.t("page.cost.join_trial")
	}
	return pr.t("page.cost.join_renewal")
}

// getLeaveNote says what it does to the bill if a member gives up their seat in a role's pool: by leaving, by being
// removed or by moving to another pool. It returns "" if nothing is paid for that seat. The visitor must be
// allowed to see the subscription.
func (pr *pageRequest) getLeaveNote(roleKey string) (string, error) {
	role := pr.program.Role(roleKey)
	if role == nil {
		return "", nil // The role is no longer in the catalog, so it takes no seat.
	}
	subscription, per, err := pr.getMemberPrice()
	if err != nil {
		return "", err
	}
	var sentences []string
	if per != nil && per.Pool == role.Pool {
		sentences = pr.quoteLeaving(subscription, per, roleKey)
	}
	inPool := func(addOn api.AddOn) bool { return pr.program.Role(addOn.Role).Pool == role.Pool }
	if subscription.BilledPlan != nil && slices.ContainsFunc(subscription.AddOns, inPool) {
		sentences = append(sentences, pr.t("page.cost.leave_add_ons"))
	}
	return strings.Join(sentences, " "), nil
}

// quoteLeaving words the quote for one member fewer in a role.
func (pr *pageRequest) quoteLeaving(subscription api.Subscription, per *catalog.PerMember, role string) (sentences []string) {
	quote := pr.quoteMember(role, true)
	if quote == nil {
		return []string{pr.t("page.cost.leave_list_price", "Price", pr.funcs().listPrice(per.Price, orZero(subscription.Interval)))}
	}
	// A subscription that is set to end has no renewal that could cost less.
	lowers, trial := *quote.RecurringChange < 0 && subscription.EndsAt == nil, subscription.Status == domain.StatusTrialing
	if lowers {
		sentences = []string{pr.t("page.cost.leave", "Price", pr.recurringChange(quote), "Total", quote.RecurringDisplay, "Trial", trial)}
	}
	switch {
	case quote.Amount != 0:
		sentences = append(sentences, pr.billingNote(quote))
	case !lowers && *quote.RecurringChange == 0 && per.Minimum > 1 && subscription.PendingChange == nil:
		minimum := pr.t("page.cost.leave_minimum", "Minimum", per.Minimum, "Noun", pr.translator().Text(pr.program.Pool(per.Pool).Name))
		sentences = append(sentences, pr.t("page.cost.leave_same"), minimum)
	case !lowers:
		sentences = append(sentences, pr.t("page.cost.leave_same"))
	case !trial:
		sentences = append(sentences, pr.t("page.cost.leave_no_credit"))
	}
	if subscription.Status.Unpaid() {
		sentences = append(sentences, pr.t("page.cost.leave_overdue"))
	}
	return sentences
}
