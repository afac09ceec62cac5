package billing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

type itemKind string

const (
	kindPlan      itemKind = "plan"
	kindAddOn     itemKind = "add_on"
	kindPerMember itemKind = "per_member"
)

// lineKey identifies a line of a subscription regardless of the plan. When the plan changes, the
// line with the same key is moved to the new plan's price.
type lineKey struct {
	kind itemKind
	// role is set only for an add-on.
	role string
}

func (k lineKey) String() string { return strings.TrimSuffix(string(k.kind)+"-"+k.role, "-") }

// catalogItem is one thing that a plan sells: the plan itself, an add-on or its per-member charge.
// In Stripe it is a product with one price for each interval.
type catalogItem struct {
	lineKey
	// id is the Stripe product's id. It is also stored in the metadata of the product's prices, and
	// is the prefix of their lookup keys.
	id    string
	name  string
	plan  *catalog.Plan
	price catalog.Price
}

// listPlanItems returns the item for the plan itself, followed by its add-ons and its per-member
// charge. A plan that sells only seats has no item of its own.
func listPlanItems(program *catalog.Program, plan *catalog.Plan) []catalogItem {
	id := "seatshare-" + program.Key + "-" + plan.Key
	name := program.Name.In(catalog.DefaultLanguage) + " " + plan.Name.In(catalog.DefaultLanguage)
	seat := func(key lineKey, noun catalog.Text, price catalog.Price) catalogItem {
		return catalogItem{key, id + "-" + key.String(), name + ": " + noun.In(catalog.DefaultLanguage), plan, price}
	}
	items := []catalogItem{{lineKey{kind: kindPlan}, id, name, plan, plan.Price}}
	for _, addOn := range plan.AddOns {
		items = append(items, seat(lineKey{kindAddOn, addOn.Role}, program.Role(addOn.Role).Name, addOn.Price))
	}
	if perMember := plan.PerMember; perMember != nil {
		items = append(items, seat(lineKey{kind: kindPerMember}, program.Pool(perMember.Pool).Singular, perMember.Price))
	}
	if !plan.SellsOnlySeats() {
		return items
	}
	// The plan's existing prices are those of its one kind of seat.
	items[1].price.StripePrices = slices.Concat(items[1].price.StripePrices, plan.StripePrices)
	return items[1:]
}

func listProgramItems(program *catalog.Program) []catalogItem {
	var items []catalogItem
	for _, plan := range program.Plans {
		items = append(items, listPlanItems(program, plan)...)
	}
	return items
}

func (i catalogItem) lookupKey(interval catalog.Interval) string {
	return i.id + "-" + string(interval)
}

// hasPrice reports whether the Stripe price belongs to the item, as its current price or an older
// one.
func (i catalogItem) hasPrice(price *stripe.Price) bool {
	return price != nil && (price.Metadata[metaItem] == i.id ||
		price.Product != nil && price.Product.ID == i.id ||
		price.LookupKey == i.lookupKey(intervalOf(price)) ||
		slices.Contains(i.price.StripePrices, price.ID))
}

// intervalOf returns the price's interval, or "" if it is not one that a catalog can have.
func intervalOf(price *stripe.Price) catalog.Interval {
	if price.Recurring == nil || price.Recurring.IntervalCount > 1 {
		return ""
	}
	if interval := catalog.Interval(price.Recurring.Interval); interval == catalog.Month || interval == catalog.Year {
		return interval
	}
	return ""
}

// itemQuantity is a catalog item and how many of it the subscription should have.
type itemQuantity struct {
	catalogItem
	quantity int64
	// priceID, if set, is the price that a new line gets instead of the item's current one.
	priceID string
}

// listItemQuantities converts items to catalog items with their quantities. The plan comes first if it has an item,
// and items with a quantity of zero are left out. It refuses a plan that the program does not have,
// and an add-on that the plan does not sell.
func listItemQuantities(program *catalog.Program, items domain.Items) ([]itemQuantity, error) {
	plan := program.Plan(items.Plan)
	if plan == nil {
		return nil, domain.NotOneOf("plan", catalog.Keys(program.Plans))
	}
	for role, quantity := range items.AddOns {
		if quantity > 0 && plan.AddOn(role) == nil {
			return nil, domain.NotOneOf("role", catalog.Keys(plan.AddOns))
		}
	}
	var list []itemQuantity
	for _, item := range listPlanItems(program, plan) {
		quantity := 1
		switch item.kind {
		case kindAddOn:
			quantity = items.AddOns[item.role]
		case kindPerMember:
			quantity = items.BilledMembers
		case kindPlan:
		}
		if quantity > 0 {
			list = append(list, itemQuantity{catalogItem: item, quantity: int64(quantity)})
		}
	}
	return list, nil
}

// subscriptionLine is a Stripe subscription item together with the catalog item that its price
// belongs to.
type subscriptionLine struct {
	catalogItem
	stripeItem *stripe.SubscriptionItem
}

// matchLines matches Stripe subscription items to the program's catalog items by price. It also
// returns the sorted ids of the prices that match none.
func matchLines(program *catalog.Program, stripeItems []*stripe.SubscriptionItem) (lines []subscriptionLine, unknown []string) {
	items := listProgramItems(program)
	for _, stripeItem := range stripeItems {
		i := slices.IndexFunc(items, func(item catalogItem) bool { return item.hasPrice(stripeItem.Price) })
		if i >= 0 {
			lines = append(lines, subscriptionLine{items[i], stripeItem})
		} else if stripeItem.Price != nil {
			unknown = append(unknown, stripeItem.Price.ID)
		}
	}
	slices.Sort(unknown)
	return lines, unknown
}

// sumLines adds up a subscription's lines. If the subscription has two plans, the larger one
// counts, whichever comes first.
func sumLines(program *catalog.Program, lines []subscriptionLine) domain.Items {
	items := domain.Items{AddOns: map[string]int{}}
	for _, line := range lines {
		items.Interval = intervalOf(line.stripeItem.Price)
		if line.namesPlan(lines) && program.Rank(line.plan) > program.Rank(program.Plan(items.Plan)) {
			items.Plan = line.plan.Key
		}
		switch quantity := int(line.stripeItem.Quantity); {
		case line.kind == kindAddOn && quantity > 0:
			items.AddOns[line.role] += quantity
		case line.kind == kindPerMember:
			items.BilledMembers += quantity
		}
	}
	return items
}

// namesPlan reports whether the line, which is one of all, says that the subscription has the line's plan. A
// plan that sells only seats is named by its seats, unless they are none and are left over from a change of plan.
func (line subscriptionLine) namesPlan(all []subscriptionLine) bool {
	if !line.plan.SellsOnlySeats() {
		return line.kind == kindPlan
	}
	return line.stripeItem.Quantity > 0 || !slices.ContainsFunc(all, func(other subscriptionLine) bool { return other.stripeItem.Quantity > 0 })
}

func unknownPlanError(subscriptionID string) error {
	return fmt.Errorf("%w: no price on %s is a known plan; list it under the plan's stripe_prices", errSetup, subscriptionID)
}

// addOnPricesOf returns the price of each role's last line, which is the one that a further seat goes to. It leaves
// out a tiered price, which has no amount for one unit.
func addOnPricesOf(lines []subscriptionLine) (prices map[string]int64) {
	for _, line := range lines {
		if price := line.stripeItem.Price; line.kind == kindAddOn && price.BillingScheme != stripe.PriceBillingSchemeTiered {
			if prices == nil {
				prices = map[string]int64{}
			}
			prices[line.role] = price.UnitAmount
		}
	}
	return prices
}
