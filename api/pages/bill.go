package pages

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/locale"
)

const (
	invoicesPerPage = 6
	// A page opens without Stripe's figures after firstStripeWait. It then asks for them again in the
	// background, where it can wait longer.
	firstStripeWait = 4 * time.Second
	laterStripeWait = 20 * time.Second
	// dialogStripeWait is how long a dialog that can do without an amount waits for it.
	dialogStripeWait = 8 * time.Second
)

// billView is the bill, worded for the top of the subscription page.
type billView struct {
	api.Bill
	// Price is nil if no subscription is running.
	Price *priceView
	// PaymentMethod is empty if Stripe has nothing to charge, and Credit if the payer has none.
	PaymentMethod, Credit string
}

// Overdue returns the invoice that the payer owes, or nil. b may be nil.
func (b *billView) Overdue() *api.UnpaidInvoice {
	if b == nil || b.UnpaidInvoice == nil || b.UnpaidInvoice.PendingChange {
		return nil
	}
	return b.UnpaidInvoice
}

func (b *billView) price() *priceView { return orZero(b).Price }

// findBill returns nil if the bill cannot be read, so that a page or a dialog opens while Stripe is down.
func (pr *pageRequest) findBill() *billView {
	view := &billView{}
	if err := pr.apiGet(pr.groupAPIPath("/bill"), &view.Bill); err != nil {
		return nil
	}
	view.Price, view.PaymentMethod = pr.newPriceView(view.Recurring, view.Currency), pr.describePaymentMethod(view.Bill)
	if view.Balance < 0 {
		view.Credit = pr.translator().InCurrency(view.Currency).Money(-view.Balance)
	}
	return view
}

// describePaymentMethod falls back to Stripe's own name for a brand or a kind of payment that has no message.
func (pr *pageRequest) describePaymentMethod(bill api.Bill) string {
	name := func(key string) string {
		if id := "page.payment_method." + key; pr.translator().Has(id) {
			return pr.t(id)
		}
		return locale.Capitalize(strings.ReplaceAll(key, "_", " "))
	}
	if card := bill.Card; card != nil {
		return pr.t("page.bill.card", "Brand", name(card.Brand), "Last4", card.Last4)
	}
	return name(orZero(bill.PaymentMethodType))
}

// findInvoices returns a page of invoices, or nil if they cannot be read.
func (pr *pageRequest) findInvoices(cursor string) (invoices *api.List[api.Invoice]) {
	limit := strconv.Itoa(min(invoicesPerPage, pr.api.Limits.PageSize))
	if err := pr.apiGet(pr.groupAPIPath("/invoices"+query("cursor", cursor, "limit", limit)), &invoices); err != nil {
		return nil
	}
	return invoices
}

// loadFigures reads the bill, the invoices and each plan's quote at the same time. It leaves out whatever
// Stripe does not answer soon enough.
func (pr *pageRequest) loadFigures(view *subscriptionView) {
	wait := laterStripeWait
	if pr.navigated() {
		wait = firstStripeWait
	}
	limited, cancel := pr.withTimeout(wait)
	defer cancel()

	view.ShownInterval = cmp.Or(catalog.Interval(pr.r.URL.Query().Get("interval")), view.BilledInterval())
	var reads sync.WaitGroup
	if view.hasBill() {
		reads.Go(func() { view.Bill = limited.findBill() })
		reads.Go(func() { view.Invoices = limited.findInvoices(view.InvoicesCursor) })
	}
	view.Plans = planCards(view)
	for _, card := range view.Plans {
		if card.needsQuote(view) {
			reads.Go(func() { limited.quoteCard(card) })
		}
	}
	reads.Wait()
	for _, card := range view.Plans {
		pr.priceCard(card, view)
	}
}

// navigated reports whether the visitor opened the page. It is false when the page refreshes itself.
func (pr *pageRequest) navigated() bool {
	mode := pr.r.Header.Get("Sec-Fetch-Mode")
	return mode == "" || mode == "navigate"
}

// rereadSubscription has the API read Stripe. It returns nil if the API does not answer.
func (pr *pageRequest) rereadSubscription() (subscription *api.Subscription) {
	if err := pr.callAPI(http.MethodPost, pr.groupAPIPath("/subscription/refresh"), "", nil, &subscription); err != nil {
		return nil
	}
	return subscription
}

func (pr *pageRequest) getSubscription() (subscription api.Subscription, err error) {
	err = pr.apiGet(pr.groupAPIPath("/subscription"), &subscription)
	return subscription, err
}
