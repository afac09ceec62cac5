package domain

import (
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Cost is what a line of an invoice costs, or what several do, in minor units.
type Cost struct {
	// Subtotal is before Discount and AddedTax.
	Subtotal int64
	Discount int64
	// AddedTax comes on top of the price, and IncludedTax is part of it.
	AddedTax, IncludedTax int64
}

// Total returns what the payer pays. It is negative for a credit.
func (c Cost) Total() int64 { return c.Subtotal - c.Discount + c.AddedTax }

// Plus returns the sum of two costs.
func (c Cost) Plus(other Cost) Cost {
	return Cost{c.Subtotal + other.Subtotal, c.Discount + other.Discount, c.AddedTax + other.AddedTax, c.IncludedTax + other.IncludedTax}
}

// LineKind says what a BillLine charges for.
type LineKind string

// The kinds of line. LineOther has a price that the catalog does not know.
const (
	LinePlan      LineKind = "plan"
	LineAddOn     LineKind = "add_on"
	LinePerMember LineKind = "per_member"
	LineOther     LineKind = "other"
)

// BillLine is one thing that a subscription charges for in each period.
type BillLine struct {
	Cost
	Kind LineKind
	// Role is set only for an add-on.
	Role     string
	Name     catalog.Text
	Quantity int64
	// UnitAmount is nil if the units do not all cost the same whole amount, as with a tiered price.
	UnitAmount *int64
}

// RecurringPrice is what a subscription costs in each period. It counts the discounts that last until
// the next renewal, but none that applies only once.
type RecurringPrice struct {
	Lines    []BillLine
	Currency string
	// A period lasts IntervalCount intervals. Only a subscription that was made in Stripe has more than one.
	Interval      catalog.Interval
	IntervalCount int
	// DiscountEndsAt is when the first of the discounts ends, or nil if none does.
	DiscountEndsAt *time.Time
}

// Cost adds up the lines.
func (p RecurringPrice) Cost() (sum Cost) {
	for _, line := range p.Lines {
		sum = sum.Plus(line.Cost)
	}
	return sum
}

// Total returns the price of one period, with discounts and tax.
func (p RecurringPrice) Total() int64 { return p.Cost().Total() }

// minimumCharges holds Stripe's smallest charge in the minor units of some common currencies.
var minimumCharges = map[string]int64{
	"usd": 50, "eur": 50, "gbp": 30, "cad": 50, "aud": 50, "nzd": 50, "chf": 50, "sgd": 50, "brl": 50, "inr": 50, "jpy": 50,
	"dkk": 250, "nok": 300, "sek": 300, "pln": 200, "hkd": 400, "mxn": 1000,
}

// AmountDue returns what Stripe collects for an invoice with that total from a customer with that
// balance, which is negative for a credit. Stripe carries a sum under its minimum charge over to the
// next invoice.
func AmountDue(total, balance int64, currency string) int64 {
	if due := total + balance; due >= minimumCharges[currency] {
		return due
	}
	return 0
}

// Bill is what a payer pays in one program, as Stripe has it now.
type Bill struct {
	Currency string
	// Recurring is nil if no subscription is running.
	Recurring   *RecurringPrice
	NextInvoice *NextInvoice
	// Balance is added to the customer's next invoice, in any program. It is negative for a credit.
	Balance       int64
	PaymentMethod *PaymentMethod
	Unpaid        *UnpaidInvoice
}

// NextInvoice is the invoice that Stripe will make next if nothing changes.
type NextInvoice struct {
	Date time.Time
	// Total is before the customer's balance, and AmountDue is after it.
	Total, AmountDue int64
}

// PaymentMethod is what Stripe charges. Brand and Last4 are empty unless it is a card.
type PaymentMethod struct {
	Type, Brand, Last4 string
}

// Invoice is an invoice that Stripe has issued.
type Invoice struct {
	ID, Number string
	Date       time.Time
	// Status is Stripe's: open, paid, void or uncollectible.
	Status   string
	Currency string
	// AmountDue is what is still to be paid.
	Total, AmountPaid, AmountDue int64
	URL, PDFURL                  string
}

// UnpaidInvoice is an open invoice of a running subscription.
type UnpaidInvoice struct {
	Invoice
	// ForPendingChange is true if the invoice is for seats or a plan that the payer gets only by paying it.
	// The payer owes nothing then.
	ForPendingChange bool
	// Owed counts all the invoices that the payer owes, and TotalOwed is their sum.
	Owed      int
	TotalOwed int64
}
