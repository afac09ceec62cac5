package pages

import (
	"cmp"
	"net/http"

	"github.com/seatshare/seatshare/api"
)

// quoteView is the overlay that prices seats before they are bought or released.
type quoteView struct {
	*place
	*api.Quote
	Role     string
	Quantity int
	Release  bool
	From     string
	// Recurring is the list price of that many seats, and Sentence says when the amount is billed.
	Recurring, Sentence string
	MostSeats           int
	CSRF                string
}

// Address is where the overlay's form goes, and where it gets a new quote.
func (q quoteView) Address() string {
	release := ""
	if q.Release {
		release = "1"
	}
	return q.Path + "/seats" + query("role", q.Role, "release", release, "from", q.From)
}

// quote changes nothing, so it leaves the form's idempotency key to the request that does.
func (v *visit) quote(request api.QuoteRequest) (quote *api.Quote, err error) {
	err = v.call(http.MethodPost, v.ofGroup("/quotes"), "", request, &quote)
	return quote, err
}

func (v *visit) quoteSentence(quote *api.Quote) string {
	switch {
	case quote.Amount == 0:
		return v.t("page.quote.nothing")
	case quote.Amount < 0:
		return v.t("page.quote.credit", "Amount", v.words().Money(-quote.Amount))
	case quote.DueNow:
		return v.t("page.quote.now", "Amount", quote.Display)
	}
	return v.t("page.quote.later", "Amount", quote.Display)
}

func (v *visit) seatCount() api.SeatCount {
	return api.SeatCount{Role: v.r.FormValue("role"), Quantity: cmp.Or(v.number("quantity"), new(1))}
}

func (v *visit) showQuote() error {
	var subscription api.Subscription
	if err := v.get(v.ofGroup("/subscription"), &subscription); err != nil {
		return err
	}
	// A payment that was left waiting stands in the way of any other, so it is shown first.
	if id := subscription.OpenPurchaseID; id != nil {
		var purchase api.Purchase
		if v.get("/seat-purchases/"+*id, &purchase) == nil {
			return v.showPurchase(purchase)
		}
	}
	name := "quote"
	if v.r.FormValue("again") != "" {
		name = "quote-amount"
	} else if v.r.FormValue("from") != "" {
		// What offered the seat may not know that one was bought: by another manager, or by a payment whose answer was lost.
		if seats, err := v.seats(v.r.FormValue("role")); err == nil && seats.CanInvite {
			return v.seatIsFree(update{Refresh: true, Notice: v.t("page.purchase.needless")})
		}
	}
	return v.updateQuote(update{}, name, v.seatCount())
}

func (v *visit) updateQuote(u update, name string, seats api.SeatCount) (err error) {
	view := quoteView{
		place: v.place, Role: seats.Role, Quantity: *seats.Quantity, Release: v.r.FormValue("release") != "", From: v.r.FormValue("from"),
		MostSeats: v.api.Limits.SeatsPerPurchase, CSRF: v.csrf(),
	}
	if view.Quote, err = v.quote(api.QuoteRequest{Role: seats.Role, Quantity: seats.Quantity, Release: view.Release}); err != nil {
		return err
	}
	status, err := v.seats(seats.Role)
	if err != nil {
		return err
	}
	if len(status.Offers) > 0 {
		view.Recurring = v.words().Price(status.Offers[0].UnitAmount*int64(view.Quantity), status.Offers[0].Interval)
	}
	view.Sentence = v.quoteSentence(view.Quote)
	return v.updateWith(u, name, view)
}
