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

// item is a quantity of a price on a subscription.
type item struct {
	ID       string `json:"id"`
	Object   string `json:"object"`
	Price    ref    `json:"price"`
	Quantity int64  `json:"quantity"`
}

type itemParams struct {
	ID       string `form:"id"`
	Price    ref    `form:"price"`
	Quantity *int64 `form:"quantity"`
	Deleted  bool   `form:"deleted"`
}

// edited returns items after a request's edits, or why Stripe would refuse them.
func (s *Simulator) edited(items []item, edits []itemParams) ([]item, error) {
	items = slices.Clone(items)
	for _, edit := range edits {
		i := slices.IndexFunc(items, func(it item) bool { return it.ID == edit.ID })
		switch {
		case edit.ID == "" && !edit.Deleted:
			i, items = len(items), append(items, item{ID: newID("si"), Object: "subscription_item"})
		case i < 0:
			return nil, noSuch("items", edit.ID)
		case edit.Deleted:
			items = slices.Delete(items, i, i+1)
			continue
		}
		if edit.ID == "" || edit.Price != "" && edit.Price != items[i].Price {
			pr, err := find[*price](s.db, "price", edit.Price)
			if err != nil {
				return nil, err
			}
			if !pr.Active {
				return nil, invalid("price", "The price specified is inactive.")
			}
			items[i].Price, items[i].Quantity = edit.Price, 1
		}
		set(&items[i].Quantity, edit.Quantity)
	}
	return items, s.checkItems(items)
}

func (s *Simulator) checkItems(items []item) error {
	if len(items) == 0 || len(items) > maxItems {
		return invalid("items", "A subscription must have from 1 to %d items.", maxItems)
	}
	first := s.priceOf(items[0])
	for i, it := range items {
		switch pr := s.priceOf(it); {
		case pr.Currency != first.Currency || pr.Recurring != first.Recurring:
			return invalid("items", "Currency and interval must match across all prices on a subscription.")
		case slices.ContainsFunc(items[:i], func(other item) bool { return other.Price == it.Price }):
			return invalid("items", "Cannot add multiple subscription items with the same price: %s", it.Price)
		case it.Quantity > maxQuantity:
			return invalid("quantity", "The quantity must be at most %d.", maxQuantity)
		}
	}
	return nil
}

func (s *Simulator) priceOf(it item) *price { return get[*price](s.db, it.Price) }

func (s *Simulator) intervalOf(items []item) string { return s.priceOf(items[0]).Recurring.Interval }

type period struct {
	Start stamp `json:"start"`
	End   stamp `json:"end"`
}

// line is a line of an invoice.
type line struct {
	ID               string `json:"id"`
	Object           string `json:"object"`
	Type             string `json:"type"`
	Description      string `json:"description"`
	Amount           int64  `json:"amount"`
	Currency         string `json:"currency"`
	Price            ref    `json:"price"`
	Quantity         int64  `json:"quantity"`
	Proration        bool   `json:"proration"`
	Period           period `json:"period"`
	SubscriptionItem ref    `json:"subscription_item"`
	InvoiceItem      ref    `json:"invoice_item,omitempty"`
}

// periodLines bill items for a whole period.
func (s *Simulator) periodLines(items []item, p period) []line {
	lines := make([]line, len(items))
	for i, it := range items {
		pr := s.priceOf(it)
		lines[i] = line{
			Object: "line_item", Type: "subscription", SubscriptionItem: ref(it.ID),
			Description: fmt.Sprintf("%d × %s", it.Quantity, get[*product](s.db, pr.Product).Name),
			Amount:      pr.UnitAmount * it.Quantity, Currency: pr.Currency, Price: it.Price, Quantity: it.Quantity, Period: p,
		}
	}
	return lines
}

// debits bill items for what is left of the period from a date, by the second.
func (s *Simulator) debits(items []item, p period, from stamp) []line {
	return prorated(s.periodLines(items, p), from, 1, "Remaining time on ")
}

// credits give back what debits would bill.
func (s *Simulator) credits(items []item, p period, from stamp) []line {
	return prorated(s.periodLines(items, p), from, -1, "Unused time on ")
}

func prorated(lines []line, from stamp, sign int64, label string) []line {
	for i := range lines {
		l := &lines[i]
		l.Amount = sign * share(l.Amount, max(l.Period.End-from, 0), l.Period.End-l.Period.Start)
		l.Type, l.Proration, l.Description, l.Period.Start = "invoiceitem", true, label+l.Description, from
	}
	return lines
}

// share is amount × part ÷ whole, to the nearest unit.
func share(amount int64, part, whole stamp) int64 {
	n := new(big.Int).Mul(big.NewInt(amount), big.NewInt(int64(part)))
	n.Add(n, big.NewInt(int64(whole/2)))
	return n.Quo(n, big.NewInt(int64(whole))).Int64()
}

func total(lines []line) (sum int64) {
	for _, l := range lines {
		sum += l.Amount
	}
	return sum
}

// without returns the items that others does not hold unchanged.
func without(items, others []item) []item {
	return slices.DeleteFunc(slices.Clone(items), func(it item) bool { return slices.Contains(others, it) })
}
