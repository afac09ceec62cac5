package pages

import (
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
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
	var subscription api.Subscription
	if err := pr.apiGet(pr.groupAPIPath("/subscription"), &subscription); err != nil {
		return memberCost{}, err
	}
	for _, key := range []string{orZero(subscription.BilledPlan), orZero(subscription.PendingChange).Plan} {
		if plan := pr.program.Plan(key); plan != nil && plan.PerMember != nil {
			return pr.quoteMember(plan.PerMember, orZero(subscription.Interval)), nil
		}
	}
	return memberCost{}, nil
}

// quoteMember words the quote for one more member. There is no quote while the pool is full or Stripe is down.
// Neither stops a join link from being made, so the notes then give the list price.
func (pr *pageRequest) quoteMember(per *catalog.PerMember, interval catalog.Interval) memberCost {
	roles := pr.program.InvitableRoles()
	i := slices.IndexFunc(roles, func(role *catalog.Role) bool { return role.Pool == per.Pool })
	if i < 0 {
		return memberCost{}
	}
	noun, listPrice := pr.translator().Text(pr.program.Pool(per.Pool).Singular), pr.funcs().listPrice(per.Price, interval)
	atListPrice := pr.t("page.cost.list_price", "Noun", noun, "Price", listPrice)
	cost := memberCost{Pool: per.Pool, JoinNote: atListPrice, MoveNote: atListPrice}
	quote, err := pr.getQuote(api.QuoteRequest{Member: true, Role: roles[i].Key})
	if err != nil {
		return cost
	}
	switch price := pr.recurringChange(quote); {
	case price == "": // The quote does not compare the two prices.
	case *quote.RecurringChange == 0 && quote.Amount == 0:
		cost.JoinNote, cost.MoveNote = pr.t("page.cost.next_free")+" "+atListPrice, pr.t("page.cost.move_free")
	default:
		cost.JoinNote = pr.t("page.cost.join", "Noun", noun, "Price", price)
		cost.MoveNote = pr.t("page.cost.move", "Price", price) + " " + pr.billingNote(quote)
	}
	return cost
}
