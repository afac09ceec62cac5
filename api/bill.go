package api

import (
	"cmp"
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// Recurring is the whole price of the subscription, which all of the payer's groups in the program share.
type Recurring struct {
	RecurringAmount  int64             `json:"recurring_amount" doc:"The whole subscription's price for each period, with lasting discounts and tax. 0 if Stripe bills nothing." example:"7900"`
	RecurringDisplay *string           `json:"recurring_display" doc:"Null if Stripe bills nothing, as are the interval and its count." example:"$79/month"`
	Interval         *catalog.Interval `json:"interval"`
	IntervalCount    *int              `json:"interval_count" doc:"The intervals in a period, such as 3 for a quarterly price." example:"1"`
	DiscountEndsAt   *time.Time        `json:"discount_ends_at" doc:"When a discount in recurring_amount ends, so that later periods cost more."`
	Lines            []BillLine        `json:"lines" nullable:"false" doc:"What recurring_amount is made of."`
	Subtotal         int64             `json:"subtotal" doc:"The sum of the lines' amounts. recurring_amount is subtotal - discount + tax." example:"7900"`
	Adjustments
}

// Bill is what the payer pays, read from Stripe. Its amounts are in minor units of its currency.
type Bill struct {
	Recurring
	Currency          string         `json:"currency" example:"usd"`
	NextInvoice       *NextInvoice   `json:"next_invoice" doc:"Null if none is to come, as before a cancellation that leaves nothing to settle."`
	Balance           int64          `json:"balance" doc:"Negative for a credit, which pays the next invoices. A positive one is added to the next." example:"-500"`
	BalanceDisplay    string         `json:"balance_display" example:"-$5"`
	PaymentMethodType *string        `json:"payment_method_type" doc:"Stripe's name for what it charges, such as card or sepa_debit. Null if there is nothing." example:"card"`
	Card              *PaymentCard   `json:"card" doc:"Null unless Stripe charges a card."`
	UnpaidInvoice     *UnpaidInvoice `json:"unpaid_invoice"`
}

// Adjustments are the discount and the tax on an amount.
type Adjustments struct {
	Discount    int64 `json:"discount" doc:"What lasting discounts take off." example:"0"`
	Tax         int64 `json:"tax" doc:"The tax that is added." example:"0"`
	IncludedTax int64 `json:"included_tax" doc:"The tax that the price already includes." example:"0"`
}

// BillLine is one thing that is charged for in each period.
type BillLine struct {
	Kind       domain.LineKind `json:"kind" enum:"plan,add_on,per_member,other" doc:"other is a price that the catalog does not know."`
	Name       string          `json:"name" doc:"From the catalog, in the caller's language. For other it is Stripe's description." example:"Pro"`
	Role       *string         `json:"role" doc:"An add-on's."`
	Quantity   int64           `json:"quantity"`
	UnitAmount *int64          `json:"unit_amount" doc:"This subscriber's price, which may be an old one. Null for a tiered price." example:"7900"`
	Amount     int64           `json:"amount" doc:"Before discount and tax." example:"7900"`
	Display    string          `json:"display" example:"$79"`
	Adjustments
}

// NextInvoice is the invoice that Stripe will make next if nothing changes.
type NextInvoice struct {
	_                struct{}  `nullable:"true"`
	Date             time.Time `json:"date"`
	Amount           int64     `json:"amount" doc:"Its total, with waiting prorations, discounts and tax. Negative for a credit." example:"7900"`
	Display          string    `json:"display" example:"$79"`
	AmountDue        int64     `json:"amount_due" doc:"What is collected, after the balance." example:"7400"`
	AmountDueDisplay string    `json:"amount_due_display" example:"$74"`
}

// PaymentCard is the card that Stripe charges.
type PaymentCard struct {
	_     struct{} `nullable:"true"`
	Brand string   `json:"brand" example:"visa"`
	Last4 string   `json:"last4" example:"4242"`
}

// UnpaidInvoice is an invoice that waits for its payment.
type UnpaidInvoice struct {
	_             struct{} `nullable:"true"`
	URL           string   `json:"url" doc:"Stripe's page, on which it can be paid." example:"https://invoice.stripe.com/i/example"`
	AmountDue     int64    `json:"amount_due" example:"7900"`
	Display       string   `json:"display" example:"$79"`
	PendingChange bool     `json:"pending_change" doc:"It is for seats or a plan that apply only once it is paid, so it is not a debt."`
	OwedCount     int      `json:"owed_count" doc:"How many of the subscription's invoices are owed. This is the newest of them." example:"1"`
	OwedAmount    int64    `json:"owed_amount" doc:"What is due on all of them." example:"7900"`
	OwedDisplay   string   `json:"owed_display" example:"$79"`
}

// Invoice is one that Stripe has issued.
type Invoice struct {
	ID               string    `json:"id" example:"in_1Q4mZ7kT2xW9bLr"`
	Number           *string   `json:"number" example:"A1B2C3D4-0007"`
	Date             time.Time `json:"date"`
	Status           string    `json:"status" enum:"open,paid,void,uncollectible"`
	Currency         string    `json:"currency" example:"usd"`
	Total            int64     `json:"total" doc:"With discounts and tax, before the balance. Negative for a credit." example:"7900"`
	Display          string    `json:"display" doc:"The total." example:"$79"`
	AmountPaid       int64     `json:"amount_paid" example:"7900"`
	AmountDue        int64     `json:"amount_due" doc:"What is still to be paid." example:"0"`
	AmountDueDisplay string    `json:"amount_due_display" example:"$0"`
	URL              *string   `json:"url" doc:"Stripe's page. Anyone who has the link can open it, and it expires, so do not store it." example:"https://invoice.stripe.com/i/example"`
	PDFURL           *string   `json:"pdf_url" example:"https://pay.stripe.com/invoice/example/pdf"`
}

type invoiceQuery struct {
	GroupPath
	Paging
}

func (s *Server) billRoutes() {
	handle(s, route{
		pattern: "GET /v1/groups/{id}/bill", id: "getBill", summary: "Read from Stripe what the payer pays, when and with what",
		refuses: codes{domain.CustomerUnknown},
	}, s.getBill)
	handle(s, route{
		pattern: "GET /v1/groups/{id}/invoices", id: "listInvoices", summary: "List the payer's invoices in this program, newest first",
		refuses: codes{domain.CustomerUnknown},
	}, s.listInvoices)
}

// getBilledCustomer returns the group's Stripe customer, if the caller has billing rights.
func (s *Server) getBilledCustomer(ctx context.Context, c *call) (billing.CustomerRef, error) {
	if err := c.group.RequireBillingRights(); err != nil {
		return billing.CustomerRef{}, err
	}
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return billing.CustomerRef{}, err
	}
	return billing.CustomerOf(account), nil
}

func (s *Server) getBill(ctx context.Context, c *call, _ *GroupPath) (*Bill, error) {
	ref, err := s.getBilledCustomer(ctx, c)
	if err != nil {
		return nil, err
	}
	bill, err := s.Billing.ReadBill(ctx, ref)
	if err != nil {
		return nil, err
	}
	return billView(s.translator(c, c.group.Program.Key).InCurrency(bill.Currency), bill), nil
}

func billView(t locale.Translator, bill domain.Bill) *Bill {
	price := *cmp.Or(bill.Recurring, &domain.RecurringPrice{})
	view := &Bill{Recurring: recurringView(t, price), Currency: bill.Currency, Balance: bill.Balance, BalanceDisplay: t.Money(bill.Balance)}
	if next := bill.NextInvoice; next != nil {
		view.NextInvoice = &NextInvoice{
			Date: next.Date, Amount: next.Total, Display: t.Money(next.Total), AmountDue: next.AmountDue, AmountDueDisplay: t.Money(next.AmountDue),
		}
	}
	if method := bill.PaymentMethod; method != nil {
		view.PaymentMethodType = orNull(method.Type)
		if method.Last4 != "" {
			view.Card = &PaymentCard{Brand: method.Brand, Last4: method.Last4}
		}
	}
	if unpaid := bill.Unpaid; unpaid != nil {
		view.UnpaidInvoice = &UnpaidInvoice{
			URL: unpaid.URL, AmountDue: unpaid.AmountDue, Display: t.Money(unpaid.AmountDue), PendingChange: unpaid.ForPendingChange,
			OwedCount: unpaid.Owed, OwedAmount: unpaid.TotalOwed, OwedDisplay: t.Money(unpaid.TotalOwed),
		}
	}
	return view
}

// recurringView describes a price, which has no interval if Stripe bills nothing.
func recurringView(t locale.Translator, price domain.RecurringPrice) Recurring {
	if price.Interval == "" {
		return Recurring{Lines: []BillLine{}}
	}
	return Recurring{
		RecurringAmount: price.Total(), RecurringDisplay: new(t.PriceEvery(price.Total(), price.IntervalCount, price.Interval)),
		Interval: &price.Interval, IntervalCount: &price.IntervalCount, DiscountEndsAt: price.DiscountEndsAt,
		Subtotal: price.Cost().Subtotal, Adjustments: adjustmentsOf(price.Cost()),
		Lines: mapSlice(price.Lines, func(line domain.BillLine) BillLine {
			return BillLine{
				Kind: line.Kind, Name: locale.Capitalize(t.Text(line.Name)), Role: orNull(line.Role), Quantity: line.Quantity,
				UnitAmount: line.UnitAmount, Amount: line.Subtotal, Display: t.Money(line.Subtotal), Adjustments: adjustmentsOf(line.Cost),
			}
		}),
	}
}

func adjustmentsOf(cost domain.Cost) Adjustments {
	return Adjustments{Discount: cost.Discount, Tax: cost.AddedTax, IncludedTax: cost.IncludedTax}
}

func (s *Server) listInvoices(ctx context.Context, c *call, in *invoiceQuery) (*List[Invoice], error) {
	ref, err := s.getBilledCustomer(ctx, c)
	if err != nil {
		return nil, err
	}
	page, err := s.parsePage(in.Paging)
	if err != nil {
		return nil, err
	}
	invoices, next, err := s.Billing.ListInvoices(ctx, ref, page.Cursor, page.Limit)
	if err != nil {
		return nil, err
	}
	t := s.translator(c, "")
	return listOf(invoices, next, func(invoice domain.Invoice) Invoice {
		return Invoice{
			ID: invoice.ID, Number: orNull(invoice.Number), Date: invoice.Date, Status: invoice.Status, Currency: invoice.Currency,
			Total: invoice.Total, Display: t.InCurrency(invoice.Currency).Money(invoice.Total), AmountPaid: invoice.AmountPaid,
			AmountDue: invoice.AmountDue, AmountDueDisplay: t.InCurrency(invoice.Currency).Money(invoice.AmountDue),
			URL: orNull(invoice.URL), PDFURL: orNull(invoice.PDFURL),
		}
	}), nil
}
