package domain_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

func TestChangesToASubscriptionAreDescribed(t *testing.T) {
	t.Parallel()
	on := func(plan string, details ...detail) *domain.Snapshot { return scene("organization", plan, details...) }
	paidUntil := func(end time.Time) detail { return func(s *domain.Snapshot) { s.Subscription.CurrentPeriodEnd = &end } }
	yearly := func(s *domain.Snapshot) { s.Subscription.Interval = catalog.Year }
	toPro := func(s *domain.Snapshot) { s.Subscription.Next = &domain.Items{Plan: "pro", Interval: catalog.Month} }
	pastDue, ended, grant := status(domain.StatusPastDue), status(domain.StatusCanceled), granted(domain.Grant{Plan: "premium"})
	graceOver := func(s *domain.Snapshot) { s.Subscription.GraceEndsAt = &noon }
	for _, c := range []struct {
		before, after *domain.Snapshot
		want          string
	}{
		{on(""), on(""), ""},
		{on("pro", pastDue), on("pro", pastDue), ""},
		{on("pro", ended), on("pro", ended), ""},
		{on("", grant), on("", grant), ""},
		{on(""), on("pro"), "Subscribed to pro; Access began"},
		{on("pro", ended, endsAt(noon)), on("pro"), "Subscribed to pro; Access began"},
		{on(""), on("pro", trialUntil(tomorrow)), "Trial of pro started, until 2030-03-16; Access began"},
		{on("pro", trialUntil(noon), paidUntil(noon)), on("pro", paidUntil(tomorrow)), "Trial converted"},
		{on("pro", trialUntil(noon)), on("pro", ended), "Cancelled in its trial; Access ended"},
		{on("pro"), on("premium"), "Upgraded from pro to premium"},
		{on("pro", paidUntil(noon)), on("pro", yearly, paidUntil(tomorrow)), "Now billed every year"},
		{on("premium"), on("premium", toPro, paidUntil(tomorrow)), "Downgrade to pro scheduled for 2030-03-16"},
		{on("premium", toPro), on("premium"), "Downgrade taken back"},
		{on("premium", toPro, paidUntil(noon)), on("pro", paidUntil(tomorrow)), "Renewed until 2030-03-16; Downgraded from premium to pro"},
		{on("pro", addOns("admin", 1)), on("pro", addOns("member", 2)), "Seats released for admin: 1, now 0; Seats bought for member: 2, now 2"},
		{on("pro", paidUntil(noon)), on("pro", pastDue, paidUntil(tomorrow)), "Payment failed"},
		{on("pro", pastDue), on("pro", pastDue, graceOver), "Grace period ended without a payment; Access ended"},
		{on("pro", grant, pastDue), on("pro", grant, pastDue, graceOver), "Grace period ended without a payment"},
		{on("pro", pastDue, graceOver), on("pro", pastDue, graceOver), ""},
		{on("pro", pastDue), on("pro", status(domain.StatusSuspended)), "Suspended; Access ended"},
		{on("pro", pastDue), on("pro"), "Payment recovered"},
		{on("pro"), on("pro", endsAt(tomorrow)), "Cancellation scheduled for 2030-03-16"},
		{on("pro", endsAt(tomorrow)), on("pro"), "Resumed"},
		{on("pro", grant), on("pro", grant, ended), "Cancelled"},
		{on("pro"), on("pro", grant), "Granted premium"},
		{on("", grant), on(""), "Grant ended; Access ended"},
	} {
		p, before, after := c.before.Program, wholeSubscription(c.before), wholeSubscription(c.after)
		before.TakeNotifications(p, noon)
		after.TakeNotifications(p, noon)
		assert.Equal(t, c.want, strings.Join(after.DescribeChanges(p, &before, noon), "; "))
	}
}
