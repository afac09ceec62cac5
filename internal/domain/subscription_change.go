package domain

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// DescribeChanges says in short English phrases what a read of Stripe found to have happened to a subscription.
// Operators see them in the Temporal UI, so they hold only keys, numbers and dates.
func (s *Subscription) DescribeChanges(p *catalog.Program, before *Subscription, now time.Time) []string {
	changes := describeBilling(p, before.BillingState, s.BillingState)
	was, is := before.Notified, s.Notified
	wasGranted, isGranted := was.FromGrant && was.GivesAccess, is.FromGrant && is.GivesAccess
	terms := s.Terms(p, now)
	billedBefore := orElse(was.Billed, was)
	if billedBefore.Status == StatusPastDue && billedBefore.GivesAccess && terms.Billed.Status == StatusPastDue && !terms.Billed.GivesAccess {
		changes = append(changes, "Grace period ended without a payment")
	}
	switch {
	case isGranted && (!wasGranted || was.Plan != is.Plan):
		changes = append(changes, "Granted "+is.Plan+formatDay(" until ", s.Grant.End()))
	case wasGranted && !terms.Granted.GivesAccess:
		changes = append(changes, "Grant ended")
	}
	switch {
	case was.GivesAccess && !is.GivesAccess:
		changes = append(changes, "Access ended")
	case !was.GivesAccess && is.GivesAccess:
		changes = append(changes, "Access began")
	case terms.OnDefaultPlan && was.Plan != is.Plan:
		changes = append(changes, "Moved to the default plan "+is.Plan)
	}
	return changes
}

func describeBilling(p *catalog.Program, before, after BillingState) []string {
	continues := before.Status.Running() && before.StripeSubscriptionID == after.StripeSubscriptionID
	switch {
	case !after.Status.Running() && before.Status == after.Status:
		return nil
	case !after.Status.Running() && before.Status == StatusTrialing:
		return []string{"Cancelled in its trial"}
	case !after.Status.Running() && before.Status.Unpaid():
		return []string{"Cancelled while unpaid"}
	case !after.Status.Running():
		return []string{"Cancelled"}
	case continues:
		return slices.Concat(describeStatus(before, after), describeItems(p, before.Items, after.Items), describeSchedule(before, after))
	}
	started := "Subscribed to " + after.Plan
	if after.Status == StatusTrialing {
		started = "Trial of " + after.Plan + " started" + formatDay(", until ", after.TrialEndsAt)
	}
	return slices.Concat([]string{started}, describeStatus(BillingState{}, after), describeSchedule(BillingState{}, after))
}

func describeStatus(before, after BillingState) []string {
	switch {
	case after.Status == StatusPastDue && before.Status != StatusPastDue:
		return []string{"Payment failed"}
	case after.Status == StatusSuspended && before.Status != StatusSuspended:
		return []string{"Suspended"}
	case after.Status != StatusActive:
		return nil
	case before.Status.Unpaid():
		return []string{"Payment recovered"}
	case before.Status == StatusTrialing:
		return []string{"Trial converted"}
	case before.Interval == after.Interval && before.CurrentPeriodEnd != nil && orElse(after.CurrentPeriodEnd, time.Time{}).After(*before.CurrentPeriodEnd):
		return []string{"Renewed" + formatDay(" until ", after.CurrentPeriodEnd)}
	}
	return nil
}

func describeItems(p *catalog.Program, before, after Items) (changes []string) {
	if before.Plan != after.Plan {
		verb := "Downgraded"
		if p.Rank(p.Plan(after.Plan)) > p.Rank(p.Plan(before.Plan)) {
			verb = "Upgraded"
		}
		changes = append(changes, fmt.Sprintf("%s from %s to %s", verb, before.Plan, after.Plan))
	}
	if before.Interval != after.Interval && after.Interval != "" {
		changes = append(changes, "Now billed every "+string(after.Interval))
	}
	roles := slices.AppendSeq(slices.Collect(maps.Keys(before.AddOns)), maps.Keys(after.AddOns))
	for _, role := range slices.Compact(slices.Sorted(slices.Values(roles))) {
		switch was, is := before.AddOns[role], after.AddOns[role]; {
		case is > was:
			changes = append(changes, fmt.Sprintf("Seats bought for %s: %d, now %d", role, is-was, is))
		case is < was:
			changes = append(changes, fmt.Sprintf("Seats released for %s: %d, now %d", role, was-is, is))
		}
	}
	if before.BilledMembers != after.BilledMembers {
		changes = append(changes, fmt.Sprintf("Billed members went from %d to %d", before.BilledMembers, after.BilledMembers))
	}
	return changes
}

// describeSchedule describes the changes to what will happen at the end of the period.
func describeSchedule(before, after BillingState) (changes []string) {
	switch {
	case after.EndsAt != nil && !sameTime(before.EndsAt, after.EndsAt):
		changes = append(changes, "Cancellation scheduled"+formatDay(" for ", after.EndsAt))
	case after.EndsAt == nil && before.EndsAt != nil:
		changes = append(changes, "Resumed")
	}
	switch was, is := before.Downgrade(), after.Downgrade(); {
	case is != nil && (was == nil || !was.samePlan(*is)):
		changes = append(changes, "Downgrade to "+is.Plan+" scheduled"+formatDay(" for ", after.CurrentPeriodEnd))
	case is == nil && was != nil && !was.samePlan(after.Items):
		changes = append(changes, "Downgrade taken back")
	}
	return changes
}

// formatDay returns the prefix and the day in UTC, or "" if the time is nil.
func formatDay(prefix string, t *time.Time) string {
	if t == nil {
		return ""
	}
	return prefix + t.UTC().Format(time.DateOnly)
}
