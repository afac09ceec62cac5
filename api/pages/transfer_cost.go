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
	price = append(price, pr.transferState(quote)...)
	switch {
	case !pr.scope.HasOwnSubscription() && price == nil:
		return []string{pr.t("page.transfer.cost.moves"), pr.t("page.transfer.cost.no_subscription")}
	case !pr.scope.HasOwnSubscription():
		return append([]string{pr.t("page.transfer.cost.moves")}, price...)
	case price == nil:
		return []string{pr.t("page.transfer.cost.nothing")}
	}
	costs := append([]string{pr.t("page.transfer.cost.subscription")}, price...)
	switch {
	case quote.NeedsCard:
		return append(costs, pr.t("page.transfer.cost.no_card"))
	case offer.KeepPaymentMethod:
		return append(costs, pr.t("page.transfer.cost.card_kept", "Name", offer.FromName))
	}
	return append(costs, pr.t("page.transfer.cost.card_needed"))
}

// transferState returns a sentence each for the subscription's trial, its scheduled end and its overdue payment.
func (pr *pageRequest) transferState(quote api.TransferQuote) (sentences []string) {
	if quote.TrialEndsAt != nil {
		sentences = append(sentences, pr.t("page.transfer.cost.trial", "Date", pr.translator().Date(*quote.TrialEndsAt)))
	}
	if quote.EndsAt != nil {
		sentences = append(sentences, pr.t("page.transfer.cost.ending", "Date", pr.translator().Date(*quote.EndsAt)))
	}
	if quote.Overdue {
		sentences = append(sentences, pr.t("page.transfer.cost.overdue", "Amount", quote.OverdueDisplay))
	}
	return sentences
}
