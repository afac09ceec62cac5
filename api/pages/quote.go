package pages

import (
	"cmp"
	"net/http"

	"github.com/seatshare/seatshare/api"
)

// quoteView is the data of the purchase dialog while it shows the price of buying or releasing seats.
type quoteView struct {
	*groupScope
	*api.Quote
	Role     string
	Quantity int
	Release  bool
	From     string
	// RecurringPrice is the list price of Quantity seats. BillingNote is a sentence that says when the
	// quoted amount is billed.
	RecurringPrice, BillingNote string
	MaxSeats                    int
	CSRF                        string
}

// FormURL returns the URL to which the dialog posts its form, and from which it gets a new quote.
func (q quoteView) FormURL() string {
	release := ""
	if q.Release {
		release = "1"
	}
	return q.Path + "/seats" + query("role", q.Role, "release", release, "from", q.From)
}

// getQuote asks the API for a quote. A quote changes nothing, so it is sent without the form's
// idempotency key, which stays free for the request that makes the change.
func (pr *pageRequest) getQuote(request api.QuoteRequest) (quote *api.Quote, err error) {
	err = pr.callAPI(http.MethodPost, pr.groupAPIPath("/quotes"), "", request, &quote)
	return quote, err
}

func (pr *pageRequest) billingNote(quote *api.Quote) string {
	switch {
	case quote.Amount == 0:
		return pr.t("page.quote.nothing")
	case quote.Amount < 0:
		return pr.t("page.quote.credit", "Amount", pr.translator().Money(-quote.Amount))
	case quote.DueNow:
		return pr.t("page.quote.now", "Amount", quote.Display)
	}
	return pr.t("page.quote.later", "Amount", quote.Display)
}

func (pr *pageRequest) seatCount() api.SeatCount {
	return api.SeatCount{Role: pr.r.FormValue("role"), Quantity: cmp.Or(pr.formInt("quantity"), new(1))}
}

func (pr *pageRequest) showQuote() error {
	var subscription api.Subscription
	if err := pr.apiGet(pr.groupAPIPath("/subscription"), &subscription); err != nil {
		return err
	}
	// A purchase that still waits for payment blocks any other, so it is shown instead of a quote. If
	// it cannot be read, the quote is shown after all.
	if id := subscription.OpenPurchaseID; id != nil {
		var purchase api.Purchase
		if err := pr.apiGet("/seat-purchases/"+*id, &purchase); err == nil {
			return pr.showPurchase(purchase)
		}
	}
	// The dialog is open already and its quantity has changed, so only the amount is replaced.
	if pr.r.FormValue("again") != "" {
		return pr.sendQuote(update{}, "quote-amount", pr.seatCount())
	}
	// The card or dialog that offered a seat may be out of date. Another manager may have bought one
	// since, or an earlier payment may have succeeded although its response was lost.
	if pr.r.FormValue("from") != "" && pr.canInvite(pr.r.FormValue("role")) {
		return pr.sendSeatAvailable(update{Refresh: true, Notice: pr.t("page.purchase.needless")})
	}
	return pr.sendQuote(update{}, "quote", pr.seatCount())
}

// canInvite reports whether there is room to invite someone with the role. It returns false if the
// seats cannot be read.
func (pr *pageRequest) canInvite(role string) bool {
	seats, err := pr.getSeats(role)
	if err != nil {
		return false
	}
	return seats.CanInvite
}

// sendQuote gets a quote for the seats, and sends u together with the named template rendered for it.
func (pr *pageRequest) sendQuote(u update, name string, seats api.SeatCount) (err error) {
	view := quoteView{
		groupScope: pr.scope, Role: seats.Role, Quantity: *seats.Quantity, Release: pr.r.FormValue("release") != "", From: pr.r.FormValue("from"),
		MaxSeats: pr.api.Limits.SeatsPerPurchase, CSRF: pr.csrfToken(),
	}
	view.Quote, err = pr.getQuote(api.QuoteRequest{Role: seats.Role, Quantity: seats.Quantity, Release: view.Release})
	if err != nil {
		return err
	}
	status, err := pr.getSeats(seats.Role)
	if err != nil {
		return err
	}
	if len(status.Offers) > 0 {
		view.RecurringPrice = pr.translator().Price(status.Offers[0].UnitAmount*int64(view.Quantity), status.Offers[0].Interval)
	}
	view.BillingNote = pr.billingNote(view.Quote)
	return pr.sendFragment(u, name, view)
}
