package stripesim

import (
	"net/http"
	"strings"
)

// paymentData is what the Checkout and invoice pages show.
type paymentData struct {
	Lines    []lineItem
	Balance  int64
	Due      int64
	Currency string
	// TrialDays is the length of any trial. Recurring is the amount that is then charged every
	// Interval.
	TrialDays int64
	Recurring int64
	Interval  string
	// Challenge shows the 3-D Secure prompt in place of the choice of cards.
	Challenge bool
}

// submitCard handles a submitted payment form, and returns the outcome of the charge. If the form
// chooses a card, that card is saved as the customer's card for later charges too.
func (s *Simulator) submitCard(c *customer, r *http.Request) string {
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

func paymentView(title string, b paymentData, card string) view {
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
	if c := s.customerOf(cs); cs.isOpen() {
		card = s.submitCard(c, r)
		if card == cardOK {
			s.completeSession(cs, c.now())
		}
	}
	return s.checkoutView(cs, card)
}

func (s *Simulator) checkoutView(cs *checkoutSession, card string) view {
	switch {
	case cs.Subscription != "":
		return view{redirect: strings.ReplaceAll(cs.SuccessURL, "{CHECKOUT_SESSION_ID}", cs.ID)}
	case !cs.isOpen():
		return view{template: "message.html", Title: "This Checkout has expired", Data: "Nothing was charged. Go back and start again.", Back: cs.CancelURL}
	}
	c := s.customerOf(cs)
	sub, lines := s.draftFromSession(cs, c.now())
	charge, _ := amountDue(c, lines)
	v := paymentView("Checkout", paymentData{
		Lines: lines, Balance: c.Balance, Due: charge, Currency: cs.Currency, TrialDays: cs.Private.TrialPeriodDays,
		Recurring: sumLines(s.periodLines(sub.Items.Data, sub.period())), Interval: s.intervalOf(sub.Items.Data),
	}, card)
	v.Back = cs.CancelURL
	return v
}

func (s *Simulator) showInvoice(in *invoice, _ *http.Request) view {
	if intent := findObject[*paymentIntent](s.db, in.PaymentIntent); intent != nil && intent.Status == intentRequiresAction {
		return invoiceView(in, cardNeeds3DS)
	}
	return invoiceView(in, noCard)
}

func (s *Simulator) submitInvoice(in *invoice, r *http.Request) view {
	if !in.isOpen() {
		return invoiceView(in, noCard)
	}
	c := s.customerOf(in)
	card := s.submitCard(c, r)
	if card != cardOK {
		s.recordFailedPayment(in, card)
		return invoiceView(in, card)
	}
	s.attemptPayment(in, card, c.now())
	return view{redirect: "/invoice/" + in.ID}
}

func invoiceView(in *invoice, card string) view {
	b := paymentData{Lines: in.Lines.Data, Balance: in.StartingBalance, Due: in.AmountDue, Currency: in.Currency}
	switch in.Status {
	case invoicePaid:
		return view{template: "receipt.html", Title: "Invoice paid", Notice: "This invoice is paid. You can close this page.", Data: b}
	case invoiceVoid:
		return view{template: "receipt.html", Title: "Invoice void", Notice: "This invoice was withdrawn, and nothing was charged.", Data: b}
	}
	return paymentView("Invoice", b, card)
}
