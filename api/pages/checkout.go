package pages

import (
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// checkoutView is the data of the dialog in which the payer chooses seats before Checkout.
type checkoutView struct {
	*groupScope
	Plan     *catalog.Plan
	Interval catalog.Interval
	Seats    api.AddOnCounts
	MaxSeats int
	// Quote is nil if the API refuses these seats. Refusal then says why.
	Quote   *api.Quote
	Refusal string
}

// FormURL returns the URL to which the dialog posts its form, and from which it gets a new quote.
func (v checkoutView) FormURL() string {
	return v.Path + "/checkout" + query("plan", v.Plan.Key, "interval", string(v.Interval))
}

// Most returns the largest number that the field of an add-on takes.
func (v checkoutView) Most(addOn *catalog.AddOn) int {
	if addOn.Max.Allows(v.MaxSeats) {
		return v.MaxSeats
	}
	return int(addOn.Max)
}

// showCheckout opens the dialog for choosing seats. If the request names seats, the dialog is open
// already, and only its amount is replaced.
func (pr *pageRequest) showCheckout() (err error) {
	choice := pr.planChange()
	view := checkoutView{groupScope: pr.scope, Plan: pr.program.Plan(choice.Plan), Interval: choice.Interval, MaxSeats: pr.api.Limits.SeatsPerPurchase}
	if view.Plan == nil {
		return pr.showNotFound()
	}
	if view.Seats, err = pr.chosenSeats(); err != nil {
		return err
	}
	fragment := "checkout-amount"
	if len(view.Seats) == 0 {
		fragment = "checkout"
		if view.Seats, err = pr.suggestSeats(choice); err != nil {
			return err
		}
	}
	view.Quote, err = pr.getQuote(api.QuoteRequest{PlanChange: choice, AddOns: &view.Seats})
	switch {
	case hasProblemCode(err, domain.SeatsInUse):
		view.Refusal = pr.tooFewSeats(view, pr.toProblem(err))
	case hasProblemCode(err, domain.InvalidRequest):
		view.Refusal = pr.t("page.checkout.invalid")
	case err != nil:
		return err
	}
	return pr.sendFragment(update{}, fragment, view)
}

// tooFewSeats says how many seats the members need. If the plan does not sell that many, or the refusal is not
// about seats, it returns the API's own advice.
func (pr *pageRequest) tooFewSeats(view checkoutView, problem *api.Problem) string {
	missing := orZero(problem.Used) - orZero(problem.Limit)
	sold := slices.ContainsFunc(view.Plan.AddOns, func(a *catalog.AddOn) bool { return a.Max.Allows(view.Seats[a.Role] + missing) })
	if problem.Reason != nil || missing <= 0 || !sold {
		return problem.Detail
	}
	return pr.t("page.checkout.too_few", "Used", problem.Used, "Missing", missing)
}

// suggestSeats returns the numbers that the dialog starts with, which are those that the plan's card was priced for.
func (pr *pageRequest) suggestSeats(choice api.PlanChange) (api.AddOnCounts, error) {
	quote, err := pr.getQuote(api.QuoteRequest{PlanChange: choice})
	if err != nil {
		return nil, err
	}
	seats := api.AddOnCounts{}
	for _, line := range quote.Lines {
		if line.Kind == domain.LineAddOn {
			seats[*line.Role] = int(line.Quantity)
		}
	}
	return seats, nil
}

// chosenSeats returns the number of seats that the form asks for in each role. It is empty if the form
// names none.
func (pr *pageRequest) chosenSeats() (api.AddOnCounts, error) {
	chosen := api.AddOnCounts{}
	for _, role := range pr.program.Roles {
		n, err := pr.optionalFormInt("add_ons." + role.Key)
		if err != nil {
			return nil, err
		}
		if n != nil {
			chosen[role.Key] = *n
		}
	}
	return chosen, nil
}

func (pr *pageRequest) startCheckout() error {
	seats, err := pr.chosenSeats()
	if err != nil {
		return err
	}
	choice := pr.planChange()
	request := api.NewCheckout{Plan: choice.Plan, Interval: choice.Interval, Return: pr.returnFrom("checkout")}
	if len(seats) > 0 {
		request.AddOns = &seats
	}
	var checkout api.Checkout
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/checkout"), request, &checkout); err != nil {
		return err
	}
	return pr.redirectToStripe(checkout.URL)
}
