package pages

import (
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// addOnView is an add-on, and how many of it are bought.
type addOnView struct {
	Role     string
	Quantity int
	// Sold is nil if the plan does not sell the add-on, which a change of plan in Stripe has left behind.
	Sold *catalog.AddOn
	// BilledPrice is what the bill charges for each. It is empty if none is billed, or the visitor has no bill.
	BilledPrice string
	// CanAdd is true if the API offers one more.
	CanAdd bool
}

// listAddOns lists the add-ons that the billed plan sells, and any others that are billed.
func (pr *pageRequest) listAddOns(s *subscriptionView) (rows []addOnView, err error) {
	plan := s.Program.Plan(orZero(s.BilledPlan))
	if plan == nil {
		return nil, nil
	}
	for _, role := range s.Program.Roles {
		row := addOnView{Role: role.Key, Sold: plan.AddOn(role.Key)}
		if s.PendingChange == nil {
			row.BilledPrice = s.Bill.price().unitPrice(domain.LineAddOn, role.Key)
		}
		if i := slices.IndexFunc(s.AddOns, func(a api.AddOn) bool { return a.Role == role.Key }); i >= 0 {
			row.Quantity = s.AddOns[i].Quantity
		}
		if row.Sold != nil {
			seats, err := pr.getSeats(role.Key)
			if err != nil {
				return nil, err
			}
			row.CanAdd = slices.ContainsFunc(seats.Offers, func(offer api.Offer) bool { return offer.Role == role.Key })
		}
		if row.Sold != nil || row.Quantity > 0 {
			rows = append(rows, row)
		}
	}
	return rows, nil
}
