package stripesim

import (
	"fmt"
	"math/big"
	"slices"
)

const (
	maxItems    = 20
	maxQuantity = 999_999
)

// subscriptionItem is a quantity of a price on a subscription.
type subscriptionItem struct {
	ID       string     `json:"id"`
	Object   string     `json:"object"`
	Price    nullString `json:"price"`
	Quantity int64      `json:"quantity"`
}

type itemParams struct {
	ID       string     `form:"id"`
	Price    nullString `form:"price"`
	Quantity *int64     `form:"quantity"`
	Deleted  bool       `form:"deleted"`
}

// applyItemParams returns a copy of items with a request's edits applied, or the error with which
// Stripe would refuse them. As at Stripe, changing an item's price resets its quantity to 1 unless the
// edit gives one.
func (s *Simulator) applyItemParams(items []subscriptionItem, edits []itemParams) ([]subscriptionItem, error) {
	items = slices.Clone(items)
	for _, edit := range edits {
		i := slices.IndexFunc(items, func(it subscriptionItem) bool { return it.ID == edit.ID })
		switch {
		case edit.ID == "" && !edit.Deleted:
			i = len(items)
			items = append(items, subscriptionItem{ID: newID("si"), Object: "subscription_item"})
		case i < 0:
			return nil, resourceMissing("items", edit.ID)
		case edit.Deleted:
			items = slices.Delete(items, i, i+1)
			continue
		}
		if edit.ID == "" || edit.Price != "" && edit.Price != items[i].Price {
			pr, err := getObject[*price](s.db, "price", edit.Price)
			if err != nil {
				return nil, err
			}
			if !pr.Active {
				return nil, invalidRequest("price", "The price specified is inactive.")
			}
			items[i].Price, items[i].Quantity = edit.Price, 1
		}
		setIfGiven(&items[i].Quantity, edit.Quantity)
	}
	return items, s.checkItems(items)
}

func (s *Simulator) checkItems(items []subscriptionItem) error {
	if len(items) == 0 || len(items) > maxItems {
		return invalidRequest("items", "A subscription must have from 1 to %d items.", maxItems)
	}
	first := s.priceOf(items[0])
	for i, it := range items {
		switch pr := s.priceOf(it); {
		case pr.Currency != first.Currency || pr.Recurring != first.Recurring:
			return invalidRequest("items", "Currency and interval must match across all prices on a subscription.")
		case slices.ContainsFunc(items[:i], func(other subscriptionItem) bool { return other.Price == it.Price }):
			return invalidRequest("items", "Cannot add multiple subscription items with the same price: %s", it.Price)
		case it.Quantity > maxQuantity:
			return invalidRequest("quantity", "The quantity must be at most %d.", maxQuantity)
		}
	}
	return nil
}

func (s *Simulator) priceOf(it subscriptionItem) *price { return findObject[*price](s.db, it.Price) }

func (s *Simulator) intervalOf(items []subscriptionItem) string {
	return s.priceOf(items[0]).Recurring.Interval
}

type period struct {
	Start unixTime `json:"start"`
	End   unixTime `json:"end"`
}

// lineItem is a line of an invoice.
type lineItem struct {
	ID               string     `json:"id"`
	Object           string     `json:"object"`
	Type             string     `json:"type"`
	Description      string     `json:"description"`
	Amount           int64      `json:"amount"`
	Currency         string     `json:"currency"`
	Price            nullString `json:"price"`
	Quantity         int64      `json:"quantity"`
	Proration        bool       `json:"proration"`
	Period           period     `json:"period"`
	SubscriptionItem nullString `json:"subscription_item"`
	InvoiceItem      nullString `json:"invoice_item,omitempty"`
}

// periodLines returns the invoice lines that charge for the items for the whole period.
func (s *Simulator) periodLines(items []subscriptionItem, p period) []lineItem {
	lines := make([]lineItem, len(items))
	for i, it := range items {
		pr := s.priceOf(it)
		lines[i] = lineItem{
			Object: "line_item", Type: "subscription", SubscriptionItem: nullString(it.ID),
			Description: fmt.Sprintf("%d × %s", it.Quantity, findObject[*product](s.db, pr.Product).Name),
			Amount:      pr.UnitAmount * it.Quantity, Currency: pr.Currency, Price: it.Price, Quantity: it.Quantity, Period: p,
		}
	}
	return lines
}

// prorationDebits returns the lines that charge for the items from the given time to the end of the
// period, prorated by the second.
func (s *Simulator) prorationDebits(items []subscriptionItem, p period, from unixTime) []lineItem {
	return prorateLines(s.periodLines(items, p), from, 1, "Remaining time on ")
}

// prorationCredits returns the lines that credit the amounts that prorationDebits would charge.
func (s *Simulator) prorationCredits(items []subscriptionItem, p period, from unixTime) []lineItem {
	return prorateLines(s.periodLines(items, p), from, -1, "Unused time on ")
}

func prorateLines(lines []lineItem, from unixTime, sign int64, label string) []lineItem {
	for i := range lines {
		l := &lines[i]
		l.Amount = sign * prorateAmount(l.Amount, max(l.Period.End-from, 0), l.Period.End-l.Period.Start)
		l.Type, l.Proration, l.Description, l.Period.Start = "invoiceitem", true, label+l.Description, from
	}
	return lines
}

// prorateAmount returns amount × part ÷ whole, rounded to the nearest minor unit.
func prorateAmount(amount int64, part, whole unixTime) int64 {
	n := new(big.Int).Mul(big.NewInt(amount), big.NewInt(int64(part)))
	n.Add(n, big.NewInt(int64(whole/2)))
	return n.Quo(n, big.NewInt(int64(whole))).Int64()
}

func sumLines(lines []lineItem) (sum int64) {
	for _, l := range lines {
		sum += l.Amount
	}
	return sum
}

// subtractItems returns the items that have no identical item in others. An item whose price or
// quantity differs is therefore included.
func subtractItems(items, others []subscriptionItem) []subscriptionItem {
	return slices.DeleteFunc(slices.Clone(items), func(it subscriptionItem) bool { return slices.Contains(others, it) })
}
