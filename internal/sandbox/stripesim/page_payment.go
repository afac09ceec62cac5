package stripesim

import (
	"net/http"
	"strings"
)

// noCard is passed in place of the outcome of a charge when none was attempted.
const noCard = ""

// paymentData is what the Checkout and invoice pages show.
type paymentData struct {
	Invoice *invoice
	// TrialDays is the length of any trial. Recurring is the amount that is then charged, and
	// Interval says how often.
	TrialDays int64
	Recurring int64
	Interval  string
	// TakesCode shows the field for a promotion code.
	TakesCode bool
	// SkipsCard hides the choice of cards, because none is collected.
	SkipsCard bool
	// Challenge shows the 3-D Secure prompt in place of the choice of cards.
	Challenge bool
}

// submitCard handles a submitted payment form, and returns the outcome of the charge. saved is the outcome
// of the card that is already saved. If the form chooses a card, that card decides later charges too.
func (s *Simulator) submitCard(c *customer, saved string, r *http.Request) string {
	switch r.PostFormValue("action") {
	case "confirm":
		if saved == cardNeeds3DS {
			return cardOK
		}
	case "fail":
		return cardDeclined
	}
	if card := r.PostFormValue("card"); checkCard(card) == nil {
		s.chooseOutcome(c, card)
		return card
	}
	return saved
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
	if cs.isOpen() && r.PostFormValue("action") == "code" {
		return s.submitPromotionCode(cs, strings.TrimSpace(r.PostFormValue("code")))
	}
	card := noCard
	if c := s.customerOf(cs); cs.isOpen() {
		if cs.collectsCard() {
			card = s.submitCard(c, c.chosenOutcome(), r)
		}
		if card == cardOK || !cs.collectsCard() {
			s.completeSession(cs, c.now())
		}
	}
	return s.checkoutView(cs, card)
}

func (s *Simulator) submitPromotionCode(cs *checkoutSession, code string) view {
	taken := s.enterPromotionCode(cs, code)
	v := s.checkoutView(cs, noCard)
	if taken {
		v.Notice = "The promotion code is applied."
	} else {
		v.Problem = "This promotion code is not valid for this purchase."
	}
	return v
}

func (s *Simulator) checkoutView(cs *checkoutSession, card string) view {
	switch {
	case cs.Subscription != "":
		return view{redirect: strings.ReplaceAll(cs.SuccessURL, "{CHECKOUT_SESSION_ID}", cs.ID)}
	case !cs.isOpen():
		return view{template: "message.html", Title: "This Checkout has expired", Data: "Nothing was charged. Go back and start again.", Back: cs.CancelURL}
	}
	// The page shows the tax for the address that paying would save.
	c := *s.customerOf(cs)
	cs.enterAddress(&c)
	sub, lines := s.draftFromSession(cs, c.now())
	first := s.draftInvoice(&c, sub, lines, "", c.now())
	s.useUpDiscount(sub, first)
	renewal := s.draftInvoice(&c, sub, s.periodLines(sub.Items.Data, sub.period()), "", sub.CurrentPeriodEnd)
	v := paymentView("Checkout", paymentData{
		Invoice: first, TrialDays: cs.Private.TrialPeriodDays, TakesCode: cs.AllowPromotionCodes, SkipsCard: !cs.collectsCard(),
		Recurring: renewal.Total, Interval: s.intervalOf(sub.Items.Data).frequency(),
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
	saved := s.outcomeOf(s.subscriptionOf(in))
	if saved == cardMissing {
		saved = c.chosenOutcome()
	}
	card := s.submitCard(c, saved, r)
	if card != cardOK {
		s.recordFailedPayment(in, card)
		return invoiceView(in, card)
	}
	s.attemptPayment(in, card, c.now())
	return view{redirect: "/invoice/" + in.ID}
}

func invoiceView(in *invoice, card string) view {
	b := paymentData{Invoice: in}
	switch in.Status {
	case invoicePaid:
		return view{template: "receipt.html", Title: "Invoice paid", Notice: "This invoice is paid. You can close this page.", Data: b}
	case invoiceVoid:
		return view{template: "receipt.html", Title: "Invoice void", Notice: "This invoice was withdrawn, and nothing was charged.", Data: b}
	case invoiceDraft, invoiceUncollectible:
		return view{template: "receipt.html", Title: "Invoice", Notice: "This invoice is not being collected.", Data: b}
	}
	return paymentView("Invoice", b, card)
}
