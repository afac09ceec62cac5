package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// purchaseView is the data of the purchase dialog while the payment waits for the bank or for Stripe.
type purchaseView struct {
	*groupScope
	api.Purchase
	From string
}

func (pr *pageRequest) buyOrRelease() error {
	seats := pr.seatCount()
	if pr.r.FormValue("release") != "" {
		if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/seat-releases"), seats, nil); err != nil {
			return err
		}
		return pr.sendUpdate(update{Refresh: true, Close: "purchase", Notice: pr.t("page.release.done", "Count", seats.Quantity)})
	}

	var purchase api.Purchase
	err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/seat-purchases"), api.NewPurchase{SeatCount: seats, Quote: pr.r.FormValue("quote")}, &purchase)
	if err != nil {
		problem := pr.toProblem(err)
		if orZero(problem.Field) == "quote" {
			return pr.sendQuote(update{Problem: pr.t("page.quote.expired")}, "quote", seats)
		}
		return pr.handlePurchaseError(problem)
	}
	return pr.showPurchase(purchase)
}

// pollPurchase responds to the polling of the purchase dialog. The update is empty until the purchase's
// status differs from the one that the dialog shows.
func (pr *pageRequest) pollPurchase() error {
	var purchase api.Purchase
	if err := pr.apiGet("/seat-purchases/"+pr.escapedParam("purchase"), &purchase); err != nil {
		return err
	}
	if string(purchase.Status) == pr.r.FormValue("shown") {
		return pr.sendUpdate(update{})
	}
	return pr.showPurchase(purchase)
}

// cancelPurchase cancels a purchase that waits for payment. If the payment went through first, it shows
// the purchase as paid.
func (pr *pageRequest) cancelPurchase() error {
	var purchase api.Purchase
	if err := pr.apiSend(http.MethodPost, "/seat-purchases/"+pr.escapedParam("purchase")+"/cancel", nil, &purchase); err != nil {
		return err
	}
	return pr.showPurchase(purchase)
}

func (pr *pageRequest) showPurchase(purchase api.Purchase) error {
	unpaid := domain.UnpaidReason(orZero(purchase.Reason)).Refusal()
	unpaidMessage := pr.translator().Error(unpaid)
	switch purchase.Status {
	case domain.PurchasePaid:
		return pr.sendSeats(update{Refresh: true, Close: "purchase", Notice: pr.t("page.purchase.done", "Count", purchase.Quantity)})
	case domain.PurchaseFailed:
		message, err := pr.explainFailure(unpaid.Reason, unpaidMessage)
		if err != nil {
			return err
		}
		if pr.fromInviteDialog() {
			return pr.sendInviteSeats(update{Refresh: true, Close: "purchase", Problem: message}, unpaid.Code == domain.PaymentFailed)
		}
		return pr.sendQuote(update{Problem: message}, "quote", api.SeatCount{Role: purchase.Role, Quantity: &purchase.Quantity})
	case domain.PurchaseCanceled:
		return pr.sendUpdate(update{Refresh: true, Close: "purchase", Notice: unpaidMessage})
	default:
		return pr.sendFragment(update{}, "purchase", purchaseView{groupScope: pr.scope, Purchase: purchase, From: pr.r.FormValue("from")})
	}
}

// sendSeats sends u. If the purchase was started from the invite dialog, it also sends that dialog's current
// seats.
func (pr *pageRequest) sendSeats(u update) error {
	if pr.fromInviteDialog() {
		return pr.sendInviteSeats(u, false)
	}
	return pr.sendUpdate(u)
}

// handlePurchaseError responds to a purchase, or its quote, that failed. A decline leads back to the invite dialog
// if the purchase began there. If the subscription no longer sells the seat, the offer is replaced by the
// current next step. Any other error is returned as an *api.Problem.
func (pr *pageRequest) handlePurchaseError(err error) error {
	problem := pr.toProblem(err)
	switch {
	case problem.Code == domain.PaymentFailed:
		message, err := pr.explainFailure(domain.Reason(orZero(problem.Reason)), problem.Detail)
		if err != nil {
			return err
		}
		if pr.fromInviteDialog() {
			return pr.sendInviteSeats(update{Close: "purchase", Problem: message}, true)
		}
		problem.Detail = message
	case problem.Pending != nil, problem.Code == domain.UnsupportedSubscription, problem.Code == domain.TrialActive:
		return pr.sendSeats(update{Refresh: true, Close: "purchase", Problem: problem.Detail})
	}
	return problem
}

// explainFailure returns the message for a payment that has failed. The API's own asks for another card, so a
// visitor who cannot change the card is told who can instead.
func (pr *pageRequest) explainFailure(reason domain.Reason, detail string) (string, error) {
	id, aboutCard := map[domain.UnpaidReason]string{
		domain.UnpaidDeclined: "page.purchase.declined", domain.UnpaidNoPaymentMethod: "page.purchase.no_card",
	}[domain.UnpaidReason(reason)]
	if !aboutCard || pr.scope.Group.Billing {
		return detail, nil
	}
	who, err := pr.whoManagesBilling()
	return pr.t(id) + " " + who, err
}
