package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// purchaseView is the overlay while it waits for the bank or for Stripe.
type purchaseView struct {
	*place
	api.Purchase
	From string
}

func (v *visit) buyOrRelease() error {
	seats := v.seatCount()
	if v.r.FormValue("release") != "" {
		if err := v.send(http.MethodPost, v.ofGroup("/seat-releases"), seats, nil); err != nil {
			return err
		}
		return v.update(update{Refresh: true, Close: "purchase", Notice: v.t("page.release.done", "Count", seats.Quantity)})
	}

	var purchase api.Purchase
	err := v.send(http.MethodPost, v.ofGroup("/seat-purchases"), api.NewPurchase{SeatCount: seats, Quote: v.r.FormValue("quote")}, &purchase)
	if err == nil {
		return v.showPurchase(purchase)
	}
	problem := v.problemOf(err)
	if orEmpty(problem.Field) == "quote" {
		return v.updateQuote(update{Problem: v.t("page.quote.expired")}, "quote", seats)
	}
	return problem
}

// watchPurchase answers the overlay's polling, with nothing until the status has changed.
func (v *visit) watchPurchase() error {
	var purchase api.Purchase
	if err := v.get("/seat-purchases/"+v.param("purchase"), &purchase); err != nil {
		return err
	}
	if string(purchase.Status) == v.r.FormValue("shown") {
		return v.update(update{})
	}
	return v.showPurchase(purchase)
}

// cancelPurchase may find that the payment came first, and then shows that.
func (v *visit) cancelPurchase() error {
	var purchase api.Purchase
	if err := v.send(http.MethodPost, "/seat-purchases/"+v.param("purchase")+"/cancel", nil, &purchase); err != nil {
		return err
	}
	return v.showPurchase(purchase)
}

func (v *visit) showPurchase(purchase api.Purchase) error {
	unpaid := v.words().Error(domain.Refuse(domain.PaymentFailed).Because(domain.Reason(orEmpty(purchase.Reason))))
	switch purchase.Status {
	case domain.PurchasePaid:
		return v.seatIsFree(update{Refresh: true, Close: "purchase", Notice: v.t("page.purchase.done", "Count", purchase.Quantity)})
	case domain.PurchaseFailed:
		seats := api.SeatCount{Role: purchase.Role, Quantity: &purchase.Quantity}
		return v.updateQuote(update{Problem: unpaid}, "quote", seats)
	case domain.PurchaseCanceled:
		return v.update(update{Refresh: true, Close: "purchase", Notice: unpaid})
	default:
		return v.updateWith(update{}, "purchase", purchaseView{place: v.place, Purchase: purchase, From: v.r.FormValue("from")})
	}
}

// seatIsFree sends an update, with the new seats if the invite dialog waits for them.
func (v *visit) seatIsFree(u update) error {
	if v.r.FormValue("from") == "invite" {
		return v.updateSeats(u)
	}
	return v.update(u)
}
