package pages

import "github.com/seatshare/seatshare/api"

// transferCosts returns the sentences that tell the recipient of an offer what they will pay for.
func (pr *pageRequest) transferCosts(offer api.Transfer) []string {
	var quote api.TransferQuote
	var price []string
	if err := pr.apiGet(pr.groupAPIPath("/transfer/quote"), &quote); err != nil {
		price = append(price, pr.t("page.transfer.cost.unknown")) // Trouble with Stripe must not stop a transfer.
	} else if quote.RecurringDisplay != nil {
		price = append(price, pr.t("page.transfer.cost.price", "Price", quote.RecurringDisplay))
	}
	switch {
	case !pr.scope.HasOwnSubscription():
		return append([]string{pr.t("page.transfer.cost.moves")}, price...)
	case price == nil:
		return []string{pr.t("page.transfer.cost.nothing")}
	}
	costs := append([]string{pr.t("page.transfer.cost.subscription")}, price...)
	if quote.Overdue {
		costs = append(costs, pr.t("page.transfer.cost.overdue"))
	}
	if offer.KeepPaymentMethod {
		return append(costs, pr.t("page.transfer.cost.card_kept", "Name", offer.FromName))
	}
	return append(costs, pr.t("page.transfer.cost.card_needed"))
}
