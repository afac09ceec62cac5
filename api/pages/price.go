package pages

import (
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// priceView is the recurring price in a bill or a quote, worded for a page.
type priceView struct {
	// Amount is the large figure, and Period the words after it.
	Amount, Period string
	// Rows says what the amount is made of. It is empty if that is the plan's own price alone.
	Rows []priceRow
	// DiscountEnd is the date from which the price is higher, or empty.
	DiscountEnd string

	recurring  api.Recurring
	translator locale.Translator
}

type priceRow struct{ Label, Amount string }

// newPriceView returns nil if Stripe bills nothing.
func (pr *pageRequest) newPriceView(price api.Recurring, currency string) *priceView {
	if price.Interval == nil {
		return nil
	}
	t := pr.translator().InCurrency(currency)
	view := &priceView{Amount: *price.RecurringDisplay, recurring: price, translator: t}
	if id := "page.plan.per_" + string(*price.Interval); *price.IntervalCount == 1 && t.Has(id) {
		view.Amount, view.Period = t.Money(price.RecurringAmount), pr.t(id)
	}
	if price.DiscountEndsAt != nil {
		view.DiscountEnd = t.Date(*price.DiscountEndsAt)
	}
	for _, line := range price.Lines {
		label := line.Name
		if line.UnitAmount != nil && (line.Kind != domain.LinePlan || line.Quantity != 1) {
			label = pr.t("page.price.line", "Name", line.Name, "Quantity", t.Number(int(line.Quantity)), "Price", t.Money(*line.UnitAmount))
		}
		view.Rows = append(view.Rows, priceRow{label, line.Display})
	}
	addRow := func(id string, amount int64) {
		if amount != 0 {
			view.Rows = append(view.Rows, priceRow{pr.t(id), t.Money(amount)})
		}
	}
	addRow("page.price.discount", -price.Discount)
	addRow("page.price.tax", price.Tax)
	addRow("page.price.included_tax", price.IncludedTax)
	if len(view.Rows) == 1 && price.Lines[0].Kind == domain.LinePlan {
		view.Rows = nil
	}
	return view
}

// unitPrice returns what this payer is billed for one member, or for one add-on of a role. That may be an older
// price than the catalog's. It returns "" if p is nil or has no such line.
func (p *priceView) unitPrice(kind domain.LineKind, role string) string {
	if p == nil {
		return ""
	}
	i := slices.IndexFunc(p.recurring.Lines, func(line api.BillLine) bool {
		return line.Kind == kind && orZero(line.Role) == role && line.UnitAmount != nil
	})
	if i < 0 {
		return ""
	}
	return p.translator.PriceEvery(*p.recurring.Lines[i].UnitAmount, *p.recurring.IntervalCount, *p.recurring.Interval)
}
