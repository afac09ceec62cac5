package stripesim

import (
	"net/http"
	"strings"
)

// bill is what the Checkout and invoice pages show.
type bill struct {
	Lines    []line
	Balance  int64
	Due      int64
	Currency string
	// TrialDays and Recurring describe what follows a trial.
	TrialDays int64
	Recurring int64
	Interval  string
	// Challenge asks for 3-D Secure in place of a card.
	Challenge bool
}

// pay takes a submitted payment form, and returns what the card did. A card that is chosen stays
// the customer's card.
func (s *Simulator) pay(c *customer, r *http.Request) string {
	switch r.PostFormValue("action") {
	case "confirm":
		if c.Private.Card == cardNeeds3DS {
			return cardOK
		}
	case "fail":
		return cardDeclined
	}
	if card := r.PostFormValue("card"); checkCard(card) == nil {
		c.Private.Card = card
		s.db.save(c)
	}
	return c.Private.Card
}

func paymentView(title string, b bill, card string) view {
	b.Challenge = card == cardNeeds3DS
	v := view{template: "payment.html", Title: title, Data: b}
	if card == cardDeclined {
		v.Problem = "The payment was declined and nothing was charged. Choose another card to try again."
	}
	return v
}

func (s *Simulator) showCheckout(cs *checkoutSession, _ *http.Request) view {
	return s.checkoutView(cs, noCard)
}

func (s *Simulator) submitCheckout(cs *checkoutSession, r *http.Request) view {
	card := noCard
	if c := s.ownerOf(cs); cs.open() {
		if card = s.pay(c, r); card == cardOK {
			s.complete(cs, c.now())
		}
	}
	return s.checkoutView(cs, card)
}

func (s *Simulator) checkoutView(cs *checkoutSession, card string) view {
	switch {
	case cs.Subscription != "":
		return view{redirect: strings.ReplaceAll(cs.SuccessURL, "{CHECKOUT_SESSION_ID}", cs.ID)}
	case !cs.open():
		return view{template: "message.html", Title: "This Checkout has expired", Data: "Nothing was charged. Go back and start again.", Back: cs.CancelURL}
	}
	c := s.ownerOf(cs)
	sub, lines := s.draftFrom(cs, c.now())
	charge, _ := due(c, lines)
	v := paymentView("Checkout", bill{
		Lines: lines, Balance: c.Balance, Due: charge, Currency: cs.Currency, TrialDays: cs.Private.TrialPeriodDays,
		Recurring: total(s.periodLines(sub.Items.Data, sub.period())), Interval: s.intervalOf(sub.Items.Data),
	}, card)
	v.Back = cs.CancelURL
	return v
}

func (s *Simulator) showInvoice(in *invoice, _ *http.Request) view {
	if intent := get[*paymentIntent](s.db, in.PaymentIntent); intent != nil && intent.Status == intentNeedsAction {
		return invoiceView(in, cardNeeds3DS)
	}
	return invoiceView(in, noCard)
}

func (s *Simulator) submitInvoice(in *invoice, r *http.Request) view {
	if !in.open() {
		return invoiceView(in, noCard)
	}
	c := s.ownerOf(in)
	card := s.pay(c, r)
	if card != cardOK {
		s.fail(in, card)
		return invoiceView(in, card)
	}
	s.attempt(in, card, c.now())
	return view{redirect: "/invoice/" + in.ID}
}

func invoiceView(in *invoice, card string) view {
	b := bill{Lines: in.Lines.Data, Balance: in.StartingBalance, Due: in.AmountDue, Currency: in.Currency}
	switch in.Status {
	case invoicePaid:
		return view{template: "receipt.html", Title: "Invoice paid", Notice: "This invoice is paid. You can close this page.", Data: b}
	case invoiceVoid:
		return view{template: "receipt.html", Title: "Invoice void", Notice: "This invoice was withdrawn, and nothing was charged.", Data: b}
	}
	return paymentView("Invoice", b, card)
}
