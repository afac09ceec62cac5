package e2e_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestCancellingAtPeriodEndKeepsAccessUntilThen(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Subscribe("pro")
	bob := g.Add("member")
	periodEnd := g.Owner.Get(g.Path + "/subscription").Text("current_period_end")

	g.InStripe("cancel", JSON{"at": "period_end"})
	g.Owner.Await(g.Path+"/subscription", JSON{"status": "active", "ends_at": periodEnd})
	bob.Get(harness.AccessPath(g.Program)).Has(JSON{"has_access": true, "ends_at": periodEnd})

	g.InStripe("advance", JSON{"days": 32})
	bob.Await(harness.AccessPath(g.Program), JSON{"has_access": false})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"state": "expired", "action.code": "renew", "used": 2})
	g.Invite("member", "late@example.com").Refused(http.StatusForbidden, "subscription_expired")
}

func TestACancellationThatSetsOnlyCancelAtShowsAsEnding(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("couple").Subscribe("standard")
	stripe := s.Bearer(s.StripeKey).At(s.StripeURL).With("Content-Type", "application/x-www-form-urlencoded")
	id := stripe.Get("/v1/subscriptions?customer=" + g.Customer()).OK().Text("data.0.id")
	end := time.Now().Add(10 * 24 * time.Hour).UTC().Truncate(time.Second)

	stripe.Post("/v1/subscriptions/"+id, fmt.Appendf(nil, "cancel_at=%d", end.Unix())).OK().Has(JSON{"cancel_at_period_end": false})

	g.Owner.Await(g.Path+"/subscription", JSON{"status": "active", "ends_at": end})
}

func TestAFailedRenewalKeepsAccessForTheGracePeriod(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Subscribe("pro")
	bob := g.Add("member")

	g.InStripe("card", JSON{"outcome": "declined"})
	g.InStripe("advance", JSON{"days": 32})
	graceEnd := g.Owner.Await(g.Path+"/subscription", JSON{"status": "past_due"}).Get("grace_ends_at").Time()
	assert.WithinDuration(t, time.Now().Add(7*24*time.Hour), graceEnd, time.Hour)
	bob.Get(harness.AccessPath(g.Program)).Has(JSON{"has_access": true, "status": "past_due"})
	g.Invite("member", "new@example.com").Refused(http.StatusForbidden, "subscription_past_due").Has(JSON{"action.code": "update_payment"})

	g.InStripe("pay-invoice", nil)
	g.Owner.Await(g.Path+"/subscription", JSON{"status": "active", "grace_ends_at": nil})
	s.AwaitMail(g.Owner.Email, 3) // started, failed, recovered
	for _, mail := range s.Inbox.ListMessages(bob.Email) {
		assert.NotContains(t, strings.ToLower(mail.Text), "payment")
	}
}

func TestATrialConvertsAndIsGivenOnce(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("advisor_portfolio").Subscribe("premium")
	trialEnd := g.Owner.Get(g.Path + "/seats").Has(JSON{"state": "trial", "limit": 1}).Get("trial_ends_at").Time()
	assert.WithinDuration(t, time.Now().Add(14*24*time.Hour), trialEnd, time.Hour)

	g.InStripe("advance", JSON{"days": 15})
	g.Owner.Await(g.Path+"/seats", JSON{"state": "available", "trial_ends_at": nil})

	g.InStripe("cancel", JSON{"at": "now"})
	before := g.Owner.Await(g.Path+"/subscription", JSON{"status": "canceled"})
	g.Subscribe("premium").Owner.Get(g.Path + "/subscription").Has(JSON{"status": "active", "id": before.Text("id")})
}

func TestAGrantStandsInForStripeUntilItIsRemoved(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Subscribe("pro")
	bob := g.Add("member")

	g.Grant("premium", 0)
	bob.Get(harness.AccessPath(g.Program)).Has(JSON{"plan": "premium"})
	s.Admin().Do("DELETE "+g.Path+"/grant", nil).OK().Has(JSON{"plan": "pro", "granted": false})
	bob.Get(harness.AccessPath(g.Program)).Has(JSON{"plan": "pro"})
}
