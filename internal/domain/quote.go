package domain

import (
	"maps"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// QuoteKind says what a quote is for.
type QuoteKind string

// The kinds of quote.
const (
	QuotePurchase      QuoteKind = "purchase"
	QuoteRelease       QuoteKind = "release"
	QuotePlanChange    QuoteKind = "plan_change"
	QuoteCheckout      QuoteKind = "checkout"
	QuoteMember        QuoteKind = "member"
	QuoteMemberRelease QuoteKind = "member_release"
	QuoteCancellation  QuoteKind = "cancellation"
)

// QuoteSubject is what a quote is asked for, once the rules have allowed it.
type QuoteSubject struct {
	Kind QuoteKind
	// Change is the change to price. For a Checkout only its items are set.
	Change Change
	// TrialDays is the length of the trial that a Checkout starts with, or zero.
	TrialDays int
	// Earlier is the change for members who have already joined or left, if Stripe has yet to hear of them.
	// Change includes it, but its price is no part of the quote.
	Earlier *Change
	// NextMember is Change with one more member in the group. It is nil if the plan does not bill per member.
	NextMember *Change
	// Full is Change with a member in every seat of the group's billed pool, which has FullSeats seats. It is nil
	// unless the quote is for a plan that bills per member and limits their number.
	Full      *Change
	FullSeats int
	// Unbilled is true if the group lives on a grant or the default plan, so that Stripe has nothing to price.
	Unbilled bool
}

// Quote is Stripe's price for a change or a Checkout. Its amounts count discounts and tax.
type Quote struct {
	// Amount is the price of this change alone. It is negative for a credit.
	Amount   int64
	Currency string
	// DueNow is true if Stripe invoices the change at once. AmountDue is what it then collects.
	DueNow    bool
	AmountDue int64
	// NewPeriod is true if the change starts a billing period.
	NewPeriod bool
	// ProrationDate makes Stripe charge exactly Amount if it is sent with the purchase.
	ProrationDate time.Time
	// Recurring is the price of the whole subscription afterwards.
	Recurring RecurringPrice
	// RecurringChange is by how much that price rises. It is nil if there is no price before, or if that is
	// for a period of another length.
	RecurringChange *int64
	// NextMemberAmount is what one more member would add to Recurring, or nil if that is not known.
	NextMemberAmount *int64
	// Full is the price with every billed seat taken, or nil if the subject does not ask for it.
	Full *RecurringPrice
	// TaxPending is true if Checkout may add tax, which it works out once the payer has given an address.
	TaxPending bool
}

// CompareWith records how the recurring price differs from the one before.
func (q *Quote) CompareWith(before RecurringPrice) {
	if before.Interval == q.Recurring.Interval && before.IntervalCount == q.Recurring.IntervalCount {
		q.RecurringChange = new(q.Recurring.Total() - before.Total())
	}
}

// CheckSeatQuote returns the subject of a quote for buying or releasing add-ons.
func (s *Snapshot) CheckSeatQuote(a *BillingAccount, want SeatCount, release bool, limits Limits) (QuoteSubject, error) {
	if release {
		change, err := s.CheckRelease(a, want)
		return s.quoteSubject(a, QuoteRelease, change), err
	}
	change, err := s.CheckPurchase(a, want, limits)
	return s.quoteSubject(a, QuotePurchase, change), err
}

// CheckPlanQuote returns the subject of a quote for a plan. That is a Checkout if the payer has no
// subscription to change, or chooses add-ons.
func (s *Snapshot) CheckPlanQuote(a *BillingAccount, choice PlanChoice, limits Limits) (QuoteSubject, error) {
	subscribed := a.Subscription.Status.Running() && !a.Subscription.Closing
	if choice.AddOns == nil && (subscribed || choice.Plan == "" || choice.EndTrial) {
		change, err := s.CheckPlanChange(a, choice)
		return s.quoteSubject(a, QuotePlanChange, change), err
	}
	items, trial, err := s.CheckCheckout(a, choice, limits)
	if err != nil {
		return QuoteSubject{}, err
	}
	subject := s.quoteSubject(a, QuoteCheckout, Change{Items: items})
	if trial {
		subject.TrialDays = a.Program.Plan(items.Plan).TrialDays
	}
	return subject, nil
}

// CheckCancellationQuote returns the subject of a quote for ending the subscription. Its change holds the
// default plan, if the program has one.
func (s *Snapshot) CheckCancellationQuote() (QuoteSubject, error) {
	subject := QuoteSubject{Kind: QuoteCancellation}
	if plan := s.Program.DefaultPlan(); plan != nil {
		subject.Change.Plan = plan.Key
	}
	if err := s.RequireBillingRights(); err != nil {
		return subject, err
	}
	// A restriction is no reason to refuse, because closing the group ends even a restricted subscription.
	if s.Terms().Billed.Status.Running() {
		return subject, s.Subscription.RequireKnownCustomer()
	}
	return subject, s.requireBilled(false)
}

// CheckMemberQuote returns the subject of a quote for members who join the group, or who leave it. It
// refuses members whom the group has no seats for, because a seat may have a price of its own.
func (s *Snapshot) CheckMemberQuote(a *BillingAccount, want SeatCount, leave bool) (QuoteSubject, error) {
	if err := s.RequireManagerOrBilling(); err != nil {
		return QuoteSubject{}, err
	}
	if err := s.checkMemberCount(want, leave); err != nil {
		return QuoteSubject{}, err
	}
	kind, joining := QuoteMember, want.Quantity
	if leave {
		kind, joining = QuoteMemberRelease, -want.Quantity
	}
	if !a.Subscription.Status.Running() {
		return QuoteSubject{Kind: kind, Unbilled: true}, nil
	}
	if err := a.Subscription.RequireKnownCustomer(); err != nil {
		return QuoteSubject{}, err
	}
	after := a.withMembers(s.Group.ID, want.Role, joining)
	subject := s.quoteSubject(after, kind, after.memberChangeToQuote())
	if a.memberQuantityDiffers() {
		subject.Earlier = new(a.memberChangeToQuote())
	}
	return subject, nil
}

// checkMemberCount refuses if that many members could not join, or could not leave. Seats that open
// invitations hold count as free, since the quote may be for those very invitees.
func (s *Snapshot) checkMemberCount(want SeatCount, leave bool) error {
	role, err := InvitableRole(s.Program, "role", want.Role)
	if err != nil {
		return err
	}
	if leave && s.Group.Headcount[role.Key] == 0 {
		return Invalid("role", ReasonNoMember)
	}
	if leave {
		return CheckRange("quantity", want.Quantity, 1, s.Group.Headcount[role.Key])
	}
	const maxQuotedMembers = 10_000
	if err := CheckRange("quantity", want.Quantity, 1, maxQuotedMembers); err != nil {
		return err
	}
	seats := s.Seats(role)
	return seats.checkRoom(seats.Used + want.Quantity - 1)
}

func (s *Snapshot) quoteSubject(a *BillingAccount, kind QuoteKind, change Change) QuoteSubject {
	subject := QuoteSubject{Kind: kind, Change: change}
	plan := a.Program.Plan(change.AtRenewal().Plan)
	if plan == nil || plan.PerMember == nil {
		return subject
	}
	if kind != QuoteCheckout && a.Subscription.BilledMembers == 0 && len(a.Subscription.UnknownPrices) > 0 {
		return subject // A price that the catalog does not know may be the one that bills the members.
	}
	subject.NextMember = a.changeWithMembers(s.Group.ID, change, 1)
	pool := plan.PerMember.Pool
	if limit := a.lastingAllowance(change.AtRenewal()).Seats(pool).Count(); limit != nil && subject.choosesPlan() {
		free := *limit - countInPool(a.Program, pool, s.Group.Headcount)
		subject.Full, subject.FullSeats = a.changeWithMembers(s.Group.ID, change, free), *limit
	}
	return subject
}

// choosesPlan reports whether the quote is for a plan, and not for seats or members.
func (q QuoteSubject) choosesPlan() bool { return q.Kind == QuoteCheckout || q.Kind == QuotePlanChange }

// LeadsToPlan reports whether the group would have a chosen plan afterwards, or the default one after a cancellation.
func (q QuoteSubject) LeadsToPlan() bool {
	return q.Change.AtRenewal().Plan != "" && (q.choosesPlan() || q.Kind == QuoteCancellation)
}

// changeWithMembers returns a change to a per-member plan as it would be if a group had n more billed members.
// n may be negative.
func (a *BillingAccount) changeWithMembers(groupID string, change Change, n int) *Change {
	items := change.AtRenewal()
	pool := a.Program.Plan(items.Plan).PerMember.Pool
	role := a.Program.Roles[slices.IndexFunc(a.Program.Roles, func(r *catalog.Role) bool { return r.Pool == pool })]
	items.BilledMembers += a.withMembers(groupID, role.Key, n).BilledMembers(items.Plan) - a.BilledMembers(items.Plan)
	if change.Next == nil {
		change.Items = items
	} else {
		change.Next = &items
	}
	return &change
}

// withMembers returns a copy of the account in which a group has n more members in a role.
func (a *BillingAccount) withMembers(groupID, role string, n int) *BillingAccount {
	changed := *a
	changed.Groups = slices.Clone(a.Groups)
	for i, g := range changed.Groups {
		if g.ID == groupID {
			headcount := map[string]int{}
			maps.Copy(headcount, g.Headcount)
			headcount[role] += n
			changed.Groups[i].Headcount = headcount
		}
	}
	return &changed
}
