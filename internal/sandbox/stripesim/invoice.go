package stripesim

import (
	"slices"
)

const (
	invoiceOpen = "open"
	invoicePaid = "paid"
	invoiceVoid = "void"

	reasonUpdate = "subscription_update"

	// minimumCharge is the smallest amount, in minor units, that is charged to a card. A smaller
	// amount is carried to the next invoice in the customer's balance.
	minimumCharge = 50
)

type invoice struct {
	header
	Subscription       nullString     `json:"subscription"`
	Status             string         `json:"status"`
	Paid               bool           `json:"paid"`
	BillingReason      string         `json:"billing_reason"`
	Currency           string         `json:"currency"`
	Lines              list[lineItem] `json:"lines"`
	Subtotal           int64          `json:"subtotal"`
	Total              int64          `json:"total"`
	StartingBalance    int64          `json:"starting_balance"`
	EndingBalance      int64          `json:"ending_balance"`
	AmountDue          int64          `json:"amount_due"`
	AmountPaid         int64          `json:"amount_paid"`
	AmountRemaining    int64          `json:"amount_remaining"`
	AttemptCount       int            `json:"attempt_count"`
	NextPaymentAttempt unixTime       `json:"next_payment_attempt"`
	PaymentIntent      nullString     `json:"payment_intent"`
	HostedInvoiceURL   nullString     `json:"hosted_invoice_url"`
	// SubscriptionProrationDate is set only on an upcoming invoice.
	SubscriptionProrationDate unixTime `json:"subscription_proration_date,omitempty"`
}

func (in *invoice) isOpen() bool { return in.Status == invoiceOpen }

// amountDue adds the lines to the customer's balance. It returns the sum as the amount to charge, or,
// if the sum is below minimumCharge, as the balance to carry to the next invoice.
func amountDue(c *customer, lines []lineItem) (charge, carried int64) {
	owed := c.Balance + sumLines(lines)
	if owed < minimumCharge {
		return 0, owed
	}
	return owed, 0
}

func (s *Simulator) draftInvoice(sub *subscription, lines []lineItem, reason string, now unixTime) *invoice {
	c := s.customerOf(sub)
	charge, carried := amountDue(c, lines)
	return &invoice{
		header: c.newChildHeader("invoice", "in", now), Subscription: nullString(sub.ID), Status: "draft", BillingReason: reason,
		Currency: sub.Currency, Lines: listOf(lines), Subtotal: sumLines(lines), Total: sumLines(lines),
		StartingBalance: c.Balance, EndingBalance: carried, AmountDue: charge, AmountRemaining: charge,
	}
}

// finalizeInvoice creates an open invoice with those lines, and a PaymentIntent if any amount is due.
// It applies the customer's balance to the invoice, and attaches the invoice items that the lines came
// from.
func (s *Simulator) finalizeInvoice(sub *subscription, lines []lineItem, reason string, now unixTime) *invoice {
	in, c := s.draftInvoice(sub, lines, reason, now), s.customerOf(sub)
	in.Status, in.HostedInvoiceURL = invoiceOpen, nullString(s.cfg.URL+"/invoice/"+in.ID)
	for i := range in.Lines.Data {
		in.Lines.Data[i].ID = newID("il")
	}
	s.assignInvoiceItems(in, nullString(in.ID))
	if in.AmountDue > 0 {
		intent := &paymentIntent{
			header: c.newChildHeader("payment_intent", "pi", now), Status: intentRequiresPaymentMethod,
			Amount: in.AmountDue, Currency: in.Currency, Invoice: nullString(in.ID),
		}
		in.PaymentIntent = nullString(intent.ID)
		s.db.save(intent)
	}
	c.Balance, sub.LatestInvoice = in.EndingBalance, nullString(in.ID)
	s.db.save(c)
	s.db.save(sub)
	s.db.save(in)
	return in
}

// markVoid voids an open invoice and restores the customer's balance. A pending update or an
// incomplete subscription that was waiting for the invoice expires. Otherwise the subscription becomes
// active if it has no other invoice overdue.
func (s *Simulator) markVoid(in *invoice, now unixTime) {
	in.Status, in.NextPaymentAttempt = invoiceVoid, 0
	s.setIntentStatus(in, "canceled")
	c := s.customerOf(in)
	c.Balance += in.StartingBalance - in.EndingBalance
	s.db.save(c)
	s.saveAndEmit("invoice.voided", in)

	switch sub := findObject[*subscription](s.db, in.Subscription); {
	case sub.hasPendingUpdateFor(in):
		sub.PendingUpdate = nil
		s.assignInvoiceItems(in, "")
		s.saveAndEmit("customer.subscription.pending_update_expired", sub)
	case sub.Status == statusIncomplete:
		sub.EndedAt = now
		s.setStatus(sub, statusIncompleteExpired)
	default:
		s.activateIfPaidUp(sub)
	}
}

func (s *Simulator) voidInvoice(in *invoice, _ noParams) (any, error) {
	if !in.isOpen() {
		return nil, invalidRequest("", "You can only void an open invoice. This one is %s.", in.Status)
	}
	s.markVoid(in, s.customerOf(in).now())
	return in, nil
}

type invoiceFilter struct {
	listParams
	Customer     nullString  `form:"customer"`
	Subscription *nullString `form:"subscription"`
	Status       *string     `form:"status,draft,open,paid,uncollectible,void"`
}

func (s *Simulator) listInvoices(f invoiceFilter) (any, error) {
	return listNewestFirst(s.db, f.Customer, f.listParams, func(in *invoice) bool {
		return matches(f.Subscription, in.Subscription) && matches(f.Status, in.Status)
	})
}

func paginateLines(in *invoice, p listParams) (any, error) {
	return paginate(in.Lines.Data, p, func(l lineItem) string { return l.ID }, func(lineItem) bool { return true })
}

// invoiceItem is a proration that was left for the subscription's next invoice.
type invoiceItem struct {
	header
	Subscription nullString `json:"subscription"`
	Invoice      nullString `json:"invoice"`
	Amount       int64      `json:"amount"`
	Currency     string     `json:"currency"`
	Proration    bool       `json:"proration"`
	Line         lineItem   `json:"_private"`
}

// createInvoiceItems stores the prorations as pending invoice items, for the subscription's next
// invoice.
func (s *Simulator) createInvoiceItems(sub *subscription, prorations []lineItem, now unixTime) {
	for _, l := range prorations {
		h := s.customerOf(sub).newChildHeader("invoiceitem", "ii", now)
		l.InvoiceItem = nullString(h.ID)
		s.db.save(&invoiceItem{header: h, Subscription: nullString(sub.ID), Amount: l.Amount, Currency: l.Currency, Proration: true, Line: l})
	}
}

func (s *Simulator) listPendingItems(sub *subscription) []*invoiceItem {
	return slices.DeleteFunc(listObjects[*invoiceItem](s.db, sub.Customer), func(it *invoiceItem) bool {
		return it.Invoice != "" || it.Subscription != nullString(sub.ID)
	})
}

func (s *Simulator) pendingLines(sub *subscription) (lines []lineItem) {
	for _, it := range s.listPendingItems(sub) {
		lines = append(lines, it.Line)
	}
	return lines
}

// assignInvoiceItems sets the invoice field of each invoice item on the invoice to id. An empty id
// makes those items pending again.
func (s *Simulator) assignInvoiceItems(in *invoice, id nullString) {
	for _, l := range in.Lines.Data {
		if it := findObject[*invoiceItem](s.db, l.InvoiceItem); it != nil {
			it.Invoice = id
			s.db.save(it)
		}
	}
}

type invoiceItemFilter struct {
	listParams
	Customer nullString `form:"customer"`
	Pending  *bool      `form:"pending"`
}

func (s *Simulator) listInvoiceItems(f invoiceItemFilter) (any, error) {
	return listNewestFirst(s.db, f.Customer, f.listParams, func(it *invoiceItem) bool { return matches(f.Pending, it.Invoice == "") })
}
