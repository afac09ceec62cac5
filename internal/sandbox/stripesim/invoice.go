package stripesim

import (
	"slices"
)

const (
	invoiceOpen = "open"
	invoicePaid = "paid"
	invoiceVoid = "void"

	reasonUpdate = "subscription_update"

	// minimumCharge is in minor units. A smaller sum is carried in the customer's balance.
	minimumCharge = 50
)

type invoice struct {
	header
	Subscription       ref        `json:"subscription"`
	Status             string     `json:"status"`
	Paid               bool       `json:"paid"`
	BillingReason      string     `json:"billing_reason"`
	Currency           string     `json:"currency"`
	Lines              list[line] `json:"lines"`
	Subtotal           int64      `json:"subtotal"`
	Total              int64      `json:"total"`
	StartingBalance    int64      `json:"starting_balance"`
	EndingBalance      int64      `json:"ending_balance"`
	AmountDue          int64      `json:"amount_due"`
	AmountPaid         int64      `json:"amount_paid"`
	AmountRemaining    int64      `json:"amount_remaining"`
	AttemptCount       int        `json:"attempt_count"`
	NextPaymentAttempt stamp      `json:"next_payment_attempt"`
	PaymentIntent      ref        `json:"payment_intent"`
	HostedInvoiceURL   ref        `json:"hosted_invoice_url"`
	// SubscriptionProrationDate is set on a preview only.
	SubscriptionProrationDate stamp `json:"subscription_proration_date,omitempty"`
}

func (in *invoice) open() bool { return in.Status == invoiceOpen }

// due splits what a customer owes after those lines into a charge and a balance to carry.
func due(c *customer, lines []line) (charge, carried int64) {
	owed := c.Balance + total(lines)
	if owed < minimumCharge {
		return 0, owed
	}
	return owed, 0
}

func (s *Simulator) draftInvoice(sub *subscription, lines []line, reason string, now stamp) *invoice {
	c := s.ownerOf(sub)
	charge, carried := due(c, lines)
	return &invoice{
		header: c.owns("invoice", "in", now), Subscription: ref(sub.ID), Status: "draft", BillingReason: reason,
		Currency: sub.Currency, Lines: listOf(lines), Subtotal: total(lines), Total: total(lines),
		StartingBalance: c.Balance, EndingBalance: carried, AmountDue: charge, AmountRemaining: charge,
	}
}

// issue makes an open invoice, which takes up the customer's balance and the lines' invoice items.
func (s *Simulator) issue(sub *subscription, lines []line, reason string, now stamp) *invoice {
	in, c := s.draftInvoice(sub, lines, reason, now), s.ownerOf(sub)
	in.Status, in.HostedInvoiceURL = invoiceOpen, ref(s.cfg.URL+"/invoice/"+in.ID)
	for i := range in.Lines.Data {
		in.Lines.Data[i].ID = newID("il")
	}
	s.assignItems(in, ref(in.ID))
	if in.AmountDue > 0 {
		intent := &paymentIntent{
			header: c.owns("payment_intent", "pi", now), Status: intentNeedsMethod,
			Amount: in.AmountDue, Currency: in.Currency, Invoice: ref(in.ID),
		}
		in.PaymentIntent = ref(intent.ID)
		s.db.save(intent)
	}
	c.Balance, sub.LatestInvoice = in.EndingBalance, ref(in.ID)
	s.db.save(c)
	s.db.save(sub)
	s.db.save(in)
	return in
}

// void withdraws an open invoice, and whatever waited for it.
func (s *Simulator) void(in *invoice, now stamp) {
	in.Status, in.NextPaymentAttempt = invoiceVoid, 0
	s.moveIntent(in, "canceled")
	c := s.ownerOf(in)
	c.Balance += in.StartingBalance - in.EndingBalance
	s.db.save(c)
	s.announce("invoice.voided", in)

	switch sub := get[*subscription](s.db, in.Subscription); {
	case sub.waitsFor(in):
		sub.PendingUpdate = nil
		s.assignItems(in, "")
		s.announce("customer.subscription.pending_update_expired", sub)
	case sub.Status == statusIncomplete:
		sub.EndedAt = now
		s.move(sub, statusIncompleteExpired)
	default:
		s.reinstate(sub)
	}
}

func (s *Simulator) voidInvoice(in *invoice, _ none) (any, error) {
	if !in.open() {
		return nil, invalid("", "You can only void an open invoice. This one is %s.", in.Status)
	}
	s.void(in, s.ownerOf(in).now())
	return in, nil
}

type invoiceFilter struct {
	paging
	Customer     ref     `form:"customer"`
	Subscription *ref    `form:"subscription"`
	Status       *string `form:"status,draft,open,paid,uncollectible,void"`
}

func (s *Simulator) listInvoices(f invoiceFilter) (any, error) {
	return newest(s.db, f.Customer, f.paging, func(in *invoice) bool {
		return matches(f.Subscription, in.Subscription) && matches(f.Status, in.Status)
	})
}

func pageLines(in *invoice, p paging) (any, error) {
	return page(in.Lines.Data, p, func(l line) string { return l.ID }, func(line) bool { return true })
}

// invoiceItem is a proration that was left for the subscription's next invoice.
type invoiceItem struct {
	header
	Subscription ref    `json:"subscription"`
	Invoice      ref    `json:"invoice"`
	Amount       int64  `json:"amount"`
	Currency     string `json:"currency"`
	Proration    bool   `json:"proration"`
	Line         line   `json:"_private"`
}

func (s *Simulator) postpone(sub *subscription, prorations []line, now stamp) {
	for _, l := range prorations {
		h := s.ownerOf(sub).owns("invoiceitem", "ii", now)
		l.InvoiceItem = ref(h.ID)
		s.db.save(&invoiceItem{header: h, Subscription: ref(sub.ID), Amount: l.Amount, Currency: l.Currency, Proration: true, Line: l})
	}
}

func (s *Simulator) pendingItems(sub *subscription) []*invoiceItem {
	return slices.DeleteFunc(all[*invoiceItem](s.db, sub.Customer), func(it *invoiceItem) bool {
		return it.Invoice != "" || it.Subscription != ref(sub.ID)
	})
}

func (s *Simulator) pendingLines(sub *subscription) (lines []line) {
	for _, it := range s.pendingItems(sub) {
		lines = append(lines, it.Line)
	}
	return lines
}

// assignItems gives an invoice's items to the invoice with that id, or with none makes them pending.
func (s *Simulator) assignItems(in *invoice, id ref) {
	for _, l := range in.Lines.Data {
		if it := get[*invoiceItem](s.db, l.InvoiceItem); it != nil {
			it.Invoice = id
			s.db.save(it)
		}
	}
}

type invoiceItemFilter struct {
	paging
	Customer ref   `form:"customer"`
	Pending  *bool `form:"pending"`
}

func (s *Simulator) listInvoiceItems(f invoiceItemFilter) (any, error) {
	return newest(s.db, f.Customer, f.paging, func(it *invoiceItem) bool { return matches(f.Pending, it.Invoice == "") })
}
