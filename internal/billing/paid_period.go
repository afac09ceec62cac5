package billing

import (
	"encoding/json"
	"strconv"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// A reduction that waits for the renewal is made in Stripe at once, without prorations, so the renewal bills the
// right amount even if Seatshare is down. The same request notes in the subscription's metadata what the period
// was paid for. The lines and the note therefore always agree, and Stripe stays the only source of both.
const (
	// metaPeriodEnd is the end of the period that the other keys describe. Only metaDowngrade outlasts it.
	metaPeriodEnd = "seatshare_period_end"
	// metaPaidItems holds the domain.Items that were paid for, and metaPaidPrices the id of each line's price.
	metaPaidItems  = "seatshare_paid_items"
	metaPaidPrices = "seatshare_paid_prices"
	// metaDowngrade holds the items of a pending downgrade while the lines are those of the paid plan. That is
	// so for a moment during a prorated change, because Stripe prorates from the lines.
	metaDowngrade = "seatshare_downgrade"
)

// paidPeriod says what a subscription's current period was paid for, and what its renewal should bill.
type paidPeriod struct {
	items domain.Items
	// next is nil if the renewal should bill the same items.
	next *domain.Items
	// prices holds the price of each paid line, by lineKey.String. A line that is put back gets this price
	// again, however old it is.
	prices map[string]string
}

// paidPeriodOf reads the note on a subscription with those lines. A note that no longer fits them, as after a
// change in Stripe's dashboard, is ignored.
func paidPeriodOf(program *catalog.Program, sub *stripe.Subscription, lines []subscriptionLine) paidPeriod {
	billed := sumLines(program, lines)
	period := paidPeriod{items: billed, prices: map[string]string{}}
	read := func(key string, into any) bool { return json.Unmarshal([]byte(sub.Metadata[key]), into) == nil }
	var paid, downgrade domain.Items
	switch {
	case !read(metaPaidItems, &paid):
	case billed.Plan == paid.Plan && read(metaDowngrade, &downgrade) && downgrade.Below(program, billed):
		// If a renewal has come in the middle of a change, it has billed the higher plan. The downgrade then waits
		// for the next one.
		period.next = &downgrade
	case sub.Metadata[metaPeriodEnd] != strconv.FormatInt(sub.CurrentPeriodEnd, 10):
	case !billed.Below(program, paid) || !read(metaPaidPrices, &period.prices) || period.prices == nil:
		period.prices = map[string]string{}
	case billed.Plan == paid.Plan:
		period.items.BilledMembers, period.next = paid.BilledMembers, &billed
	default:
		period.items, period.next = paid, &billed
	}
	for _, line := range lines {
		if line.plan.Key == period.items.Plan {
			period.prices[line.String()] = line.stripeItem.Price.ID
		}
	}
	return period
}

// isRaised reports whether the subscription's lines are still those of the paid plan, although a downgrade is
// pending. A change that was interrupted or refused leaves them so.
func (p paidPeriod) isRaised(billed domain.Items) bool { return p.next != nil && !p.next.Equal(billed) }

// note returns the metadata which says that the period was paid for those items. If downgrade is not nil, the
// lines will be the paid ones, and must be lowered to it afterwards.
func (s runningSubscription) note(paid domain.Items, downgrade *domain.Items) map[string]string {
	encode := func(value any) string {
		text, _ := json.Marshal(value) //nolint:errchkjson // Maps, strings and numbers always encode.
		return string(text)
	}
	metadata := map[string]string{
		metaPeriodEnd: strconv.FormatInt(s.CurrentPeriodEnd, 10), metaPaidItems: encode(paid), metaPaidPrices: encode(s.paid.prices), metaDowngrade: "",
	}
	if downgrade != nil {
		metadata[metaDowngrade] = encode(downgrade)
	}
	return metadata
}

// eraseNote returns the metadata that removes the subscription's note, or nil if it has none.
func (s runningSubscription) eraseNote() map[string]string {
	if s.Metadata[metaPeriodEnd] == "" {
		return nil
	}
	return map[string]string{metaPeriodEnd: "", metaPaidItems: "", metaPaidPrices: "", metaDowngrade: ""}
}
