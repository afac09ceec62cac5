package money_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

// mailAbout waits for a mail to a user whose subject has those words, and returns its text.
func mailAbout(t *testing.T, s *harness.Stack, to harness.User, subject string) (text string) {
	t.Helper()
	harness.Eventually(t, func() string {
		for _, mail := range s.Inbox.ListMessages(to.Email) {
			if strings.Contains(mail.Subject, subject) {
				text = mail.Text
				return ""
			}
		}
		return "no mail says " + subject
	})
	return text
}

// failRenewal moves Stripe's clock past a monthly renewal that the card declines.
func (p payer) failRenewal() {
	p.t.Helper()
	p.useCard("declined")
	p.InStripe("advance", JSON{"days": 32})
	p.await("/subscription", JSON{"status": "past_due"})
}

func TestPayingBesideAGrantGivesThePaidPlanAndItsBilling(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Grant("pro", 1)
	member := g.Add("member")
	p := payerOf(t, s, g.Subscribe("premium"))

	p.has("/subscription", JSON{"plan": "premium", "billed_plan": "premium", "grant.plan": "pro", "interval": "month"})
	p.has("/seats", JSON{"state": "unlimited"})
	member.Get(harness.AccessPath("organization")).Has(JSON{"plan": "premium"})
	assert.Contains(t, mailAbout(t, s, p.Owner, "has started"), "keeps the Pro plan that was granted")

	p.post("/plan-changes", JSON{"plan": "pro"}).OK().Has(JSON{"plan": "pro", "granted": false})
	p.has("/seats", JSON{"limit": 6})

	p.InStripe("advance", JSON{"days": 63}) // The credit for the downgrade pays for two renewals.
	p.failRenewal()
	assert.NotContains(t, mailAbout(t, s, p.Owner, "failed"), "Nobody can be invited")
	p.Invite("member", s.User("Cy").Email).OK()
	p.post("/plan-changes", JSON{"plan": "premium"}).Refused(http.StatusForbidden, "subscription_past_due").Has(JSON{"action.code": "update_payment"})

	p.InStripe("cancel", JSON{"at": "now"})
	p.await("/subscription", JSON{"plan": "pro", "status": "active", "granted": true, "billed_plan": nil})
	assert.Contains(t, mailAbout(t, s, p.Owner, "has ended"), "keeps the Pro plan that was granted")
	member.Get(harness.AccessPath("organization")).Has(JSON{"has_access": true})
}

func TestAHigherGrantLeavesThePaidPlanInSightAndChangeable(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "couple", "standard")
	p.Grant("unlimited", 0)
	p.has("/subscription", JSON{"plan": "unlimited", "granted": true, "billed_plan": "standard", "interval": "month"})
	p.Owner.Get(harness.AccessPath("couple")).Has(JSON{"limits.voice_minutes": nil})

	p.post("/plan-changes", JSON{"interval": "year"}).OK().Has(JSON{"plan": "unlimited", "billed_plan": "standard", "interval": "year"})
	s.Admin().Do("DELETE "+p.Path+"/grant", nil).OK().Has(JSON{"plan": "standard", "grant": nil})
	assert.Contains(t, mailAbout(t, s, p.Owner, "new plan"), "Standard")
}

func TestSeatsAreBoughtOnTopOfAGrantOnlyOnceThePlanIsPaid(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := payerOf(t, s, s.Group("advisor_seats").Grant("base", 1))
	p.Add(advisor)
	p.has("/seats", JSON{"state": "limit_reached", "action.code": "subscribe", "offers.#": 0})
	p.buy(advisor, 1).Refused(http.StatusForbidden, "subscription_required").Has(JSON{"reason": "granted"})

	p.Subscribe("base")
	p.has("/seats", JSON{"limit": 1, "action.code": "buy_seat"})
	p.bought(advisor, 1)
	p.has("/seats", JSON{"limit": 2})
	p.charged(4900, 3000)
	p.post("/seat-releases", JSON{"role": advisor}).OK()
}

func TestATrialBesideAnUnlimitedGrantReadsAsUnlimited(t *testing.T) {
	t.Parallel()
	p := subscribe(t, harness.Shared(t), "advisor_portfolio", "premium")
	p.Grant("enterprise", 0)
	p.has("/seats", JSON{"headline": "Unlimited families"})
}
