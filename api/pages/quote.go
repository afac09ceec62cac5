package pages

import (
	"cmp"
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// quoteView is the data of the purchase dialog while it shows the price of buying or releasing seats.
type quoteView struct {
	*groupScope
	*api.Quote
	Role     string
	Quantity int
	Release  bool
	From     string
	// RecurringPrice is what Quantity seats cost this payer in each period. BillingNote is a sentence that
	// says when the quoted amount is billed.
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

// billingNote says what a change costs, and what the card is charged for it now.
func (pr *pageRequest) billingNote(quote *api.Quote) string {
	switch {
	case quote.AmountDue > 0 && (quote.AmountDue == quote.Amount || quote.Amount <= 0):
		return pr.t("page.quote.now", "Amount", quote.AmountDueDisplay)
	case quote.Amount == 0:
		return pr.t("page.quote.nothing")
	case quote.Amount < 0:
		return pr.t("page.quote.credit", "Amount", pr.translator().InCurrency(quote.Currency).Money(-quote.Amount))
	case !quote.DueNow:
		return pr.t("page.quote.later", "Amount", quote.Display)
	case quote.AmountDue == 0:
		return pr.t("page.quote.settled", "Amount", quote.Display)
	case quote.AmountDue < quote.Amount:
		return pr.t("page.quote.less", "Amount", quote.Display, "Due", quote.AmountDueDisplay)
	}
	return pr.t("page.quote.more", "Amount", quote.Display, "Due", quote.AmountDueDisplay)
}

// priceNote says what each period costs after a plan change. Seats, members, discounts and tax can make
// that differ from the plan's list price.
func (pr *pageRequest) priceNote(quote *api.Quote, plan *catalog.Plan) string {
	price := orZero(quote.RecurringDisplay)
	if len(plan.Amounts) > 0 && price == pr.funcs().listPrice(plan.Price, orZero(quote.Interval)) {
		return pr.t("page.plan.change.price", "Price", price)
	}
	return pr.t("page.quote.total", "Price", price)
}

// recurringChange words by how much a change raises or lowers the price of each period. It returns "" if the
// quote does not say.
func (pr *pageRequest) recurringChange(quote *api.Quote) string {
	change := quote.RecurringChange
	if change == nil || quote.Interval == nil {
		return ""
	}
	return pr.translator().InCurrency(quote.Currency).PriceEvery(max(*change, -*change), *quote.IntervalCount, *quote.Interval)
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
		return pr.sendSeats(update{Refresh: true, Notice: pr.t("page.purchase.needless")})
	}
	err := pr.sendQuote(update{}, "quote", pr.seatCount())
	if err != nil && pr.r.FormValue("from") != "" {
		return pr.handlePurchaseError(err)
	}
	return err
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
	view.RecurringPrice, view.BillingNote = pr.recurringChange(view.Quote), pr.billingNote(view.Quote)
	return pr.sendFragment(u, name, view)
}
