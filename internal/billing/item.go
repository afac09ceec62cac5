package billing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

type kind string

const (
	kindPlan      kind = "plan"
	kindAddOn     kind = "add_on"
	kindPerMember kind = "per_member"
)

// slot is an item's place on a subscription, which outlasts a change of plan.
type slot struct {
	kind kind
	role string // of an add-on
}

// item is one thing that a plan sells: a product in Stripe, with a price for each interval.
type item struct {
	slot
	// id is the product's id, its prices' metadata and the stem of their lookup keys.
	id    string
	name  string
	plan  *catalog.Plan
	price catalog.Price
}

// planItems lists the plan itself, then its seats.
func planItems(program *catalog.Program, plan *catalog.Plan) []item {
	id := "seatshare-" + program.Key + "-" + plan.Key
	name := program.Name.In(catalog.DefaultLanguage) + " " + plan.Name.In(catalog.DefaultLanguage)
	seat := func(s slot, noun catalog.Text, price catalog.Price) item {
		seatID := strings.TrimSuffix(id+"-"+string(s.kind)+"-"+s.role, "-")
		return item{s, seatID, name + ": " + noun.In(catalog.DefaultLanguage), plan, price}
	}
	items := []item{{slot{kind: kindPlan}, id, name, plan, plan.Price}}
	for _, addOn := range plan.AddOns {
		items = append(items, seat(slot{kindAddOn, addOn.Role}, program.Role(addOn.Role).Name, addOn.Price))
	}
	if each := plan.PerMember; each != nil {
		items = append(items, seat(slot{kind: kindPerMember}, program.Pool(each.Pool).Singular, each.Price))
	}
	return items
}

func programItems(program *catalog.Program) []item {
	var items []item
	for _, plan := range program.Plans {
		items = append(items, planItems(program, plan)...)
	}
	return items
}

func (i item) lookupKey(interval catalog.Interval) string { return i.id + "-" + string(interval) }

// soldUnder reports whether the price is one of the item's, today's or an older one.
func (i item) soldUnder(price *stripe.Price) bool {
	return price != nil && (price.Metadata[metaItem] == i.id ||
		price.Product != nil && price.Product.ID == i.id ||
		price.LookupKey == i.lookupKey(intervalOf(price)) ||
		slices.Contains(i.price.StripePrices, price.ID))
}

func intervalOf(price *stripe.Price) catalog.Interval {
	if price.Recurring == nil {
		return ""
	}
	return catalog.Interval(price.Recurring.Interval)
}

// portion is a quantity of an item.
type portion struct {
	item
	quantity int64
}

// portions breaks an order into its items, the plan first and none at zero.
func portions(program *catalog.Program, order domain.Items) ([]portion, error) {
	plan := program.Plan(order.Plan)
	if plan == nil {
		return nil, domain.NotOneOf("plan", catalog.Keys(program.Plans))
	}
	for role, quantity := range order.AddOns {
		if quantity > 0 && plan.AddOn(role) == nil {
			return nil, domain.NotOneOf("role", catalog.Keys(plan.AddOns))
		}
	}
	var list []portion
	for _, it := range planItems(program, plan) {
		quantity := 1
		switch it.kind {
		case kindAddOn:
			quantity = order.AddOns[it.role]
		case kindPerMember:
			quantity = order.BilledMembers
		case kindPlan:
		}
		if quantity > 0 {
			list = append(list, portion{it, int64(quantity)})
		}
	}
	return list, nil
}

// line is an item of a Stripe subscription whose price we know.
type line struct {
	item
	held *stripe.SubscriptionItem
}

// recognise tells the program's items from the prices that it does not know.
func recognise(program *catalog.Program, held []*stripe.SubscriptionItem) (lines []line, unknown []string) {
	items := programItems(program)
	for _, h := range held {
		if i := slices.IndexFunc(items, func(it item) bool { return it.soldUnder(h.Price) }); i >= 0 {
			lines = append(lines, line{items[i], h})
		} else if h.Price != nil {
			unknown = append(unknown, h.Price.ID)
		}
	}
	slices.Sort(unknown)
	return lines, unknown
}

// orderOf adds lines up. Of two plans on one subscription the larger counts, in whatever order.
func orderOf(program *catalog.Program, lines []line) domain.Items {
	order := domain.Items{AddOns: map[string]int{}}
	for _, l := range lines {
		order.Interval = intervalOf(l.held.Price)
		switch quantity := int(l.held.Quantity); {
		case l.kind == kindPlan && program.Rank(l.plan) > program.Rank(program.Plan(order.Plan)):
			order.Plan = l.plan.Key
		case l.kind == kindAddOn && quantity > 0:
			order.AddOns[l.role] += quantity
		case l.kind == kindPerMember:
			order.BilledMembers += quantity
		}
	}
	return order
}

func errUnknownPlan(subscriptionID string) error {
	return fmt.Errorf("%w: no price on %s is a known plan; list it under the plan's stripe_prices", errSetup, subscriptionID)
}
