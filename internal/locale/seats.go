package locale

import "github.com/seatshare/seatshare/internal/domain"

// SeatText is the translated description of a pool's seat status.
type SeatText struct {
	Headline, Message string
	// ActionLabel is the label of the button for the suggested action. It is empty if there is
	// none.
	ActionLabel string
}

// seatFields are the template fields of the seats.* messages. A number is empty if it is unlimited.
type seatFields struct {
	Program, Plan string
	// Pool is the plural noun for the pool's members, and PoolTitle is that noun capitalized. Noun
	// is the singular or the plural, whichever agrees with Limit.
	Pool, PoolTitle, Singular, Noun        string
	Used, Pending, Taken, Available, Limit string
	Trial, Full                            bool
	// Date is when the trial ends.
	Date string
	// UpgradeTo names the plan that is offered as an upgrade, and UpgradeLimit is that plan's
	// number of seats in this pool.
	UpgradeTo, UpgradeLimit string
	// Role and Price describe the first add-on that is offered.
	Role, Price string
	// GroupLimit is how many groups the plan covers, if this group is not among them.
	GroupLimit string
	// Next is the sentence that suggests what to do next.
	Next string
}

// Seats translates a pool's seat status.
func (t Translator) Seats(s domain.Seats) SeatText {
	t = t.withProgram(s.Program)
	fields := t.seatFields(s)
	text := SeatText{Headline: t.render(seatHeadlineID(s), fields, nil), Message: t.render(seatMessageID(s), fields, nil)}
	if s.Action != "" {
		text.ActionLabel = t.render("seats.action."+actionID(s), fields, nil)
	}
	return text
}

// OfferLabel returns the label of the button that buys that add-on.
func (t Translator) OfferLabel(offer domain.Offer) string {
	s := domain.Seats{Offers: []domain.Offer{offer}}
	if t.program != nil && t.program.Role(offer.Role) != nil {
		s.Pool = t.program.Role(offer.Role).Pool
	}
	return t.render("seats.action.buy_seat", t.seatFields(s), nil)
}

// actionID returns the last part of the ids of the messages about a pool's next step.
func actionID(s domain.Seats) string {
	switch {
	case s.KeepsPlan:
		return "keep_plan"
	case s.Action == domain.ActionRenew && s.Trial:
		return string(domain.ActionUpgrade) // Someone who has never paid has nothing to renew.
	}
	return string(s.Action)
}

func seatHeadlineID(s domain.Seats) string {
	if isUncovered(s) {
		return "seats.headline.over_group_limit"
	}
	if s.State == domain.SeatsTrial && s.Available() == nil {
		return "seats.headline.unlimited"
	}
	switch s.State {
	case domain.SeatsAvailable, domain.SeatsTrial, domain.SeatsLimitReached, domain.SeatsOverLimit:
		return "seats.headline.count"
	default:
		return "seats.headline." + string(s.State)
	}
}

// isUncovered reports whether the pool is closed because the plan does not cover its group.
func isUncovered(s domain.Seats) bool { return s.State == domain.SeatsOverLimit && s.GroupLimit > 0 }

func seatMessageID(s domain.Seats) string {
	switch {
	case isUncovered(s):
		return "seats.message.over_group_limit"
	case s.State == domain.SeatsExpired && s.Trial:
		return "seats.message.trial_expired"
	case s.NearlyFull():
		return "seats.message.nearly_full"
	}
	return "seats.message." + string(s.State)
}

func (t Translator) seatFields(s domain.Seats) *seatFields {
	f := &seatFields{
		Program:    t.programName(),
		Plan:       t.planName(s.Plan),
		Used:       t.Number(s.Used),
		Pending:    t.Number(s.Pending),
		Taken:      t.Number(s.Taken()),
		Available:  t.optionalNumber(s.Available()),
		Limit:      t.optionalNumber(s.Limit.Count()),
		Trial:      s.Trial,
		Full:       s.State == domain.SeatsLimitReached || s.State == domain.SeatsOverLimit,
		Date:       t.optionalDate(s.TrialEndsAt),
		UpgradeTo:  t.planName(s.UpgradeTo),
		GroupLimit: t.Number(s.GroupLimit),
	}
	if t.program != nil && t.program.Pool(s.Pool) != nil {
		pool := t.program.Pool(s.Pool)
		f.Pool, f.Singular = t.Text(pool.Name), t.Text(pool.Singular)
	} else {
		f.Pool, f.Singular = t.T("noun.member", Args{"Count": 2}), t.T("noun.member", Args{"Count": 1})
	}
	f.PoolTitle = Capitalize(f.Pool)
	f.Noun = f.Pool
	if f.Limit != "" {
		f.Noun = t.render("seats.noun", f, int(s.Limit))
	}
	if t.program != nil && t.program.Plan(s.UpgradeTo) != nil {
		f.UpgradeLimit = t.optionalNumber(t.program.Plan(s.UpgradeTo).Seats[s.Pool].Count())
	}
	if len(s.Offers) > 0 {
		f.Role, f.Price = t.roleName(s.Offers[0].Role), t.Price(s.Offers[0].UnitAmount, s.Offers[0].Interval)
	}
	f.Next = t.nextStep(s, f)
	return f
}

// nextStep returns the sentence that says how to get more seats, or "" if there is no way to.
func (t Translator) nextStep(s domain.Seats, f *seatFields) string {
	id := "seats.next." + actionID(s)
	switch {
	case s.Action == "" && s.SaleRefusal != nil:
		return t.Error(s.SaleRefusal)
	case s.Action == "" && s.Granted:
		id = "seats.next.granted"
	case s.Action == domain.ActionBuySeat && s.Taken() > int(s.Limit):
		id = "seats.next.buy_seats"
	}
	if !t.Has(id) {
		return ""
	}
	return t.render(id, f, nil)
}
