package programs_test

import (
	"testing"
	"time"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestAccessSaysWhyNot(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("couple"), s.User("Bob")
	asAdmin := func(id string) harness.Reply { return s.Admin().Get("/v1/users/" + id + "/access?program=couple").OK() }

	asAdmin("nobody").Has(JSON{"reason": "unknown_user", "message": nil})
	bob.Get(coupleAccess).Has(JSON{"reason": "not_a_member", "message": nil})
	g.Owner.Get(coupleAccess).Has(JSON{"reason": "subscription_required", "message": "You have no subscription. Choose a plan to get access."})

	invitation := g.Subscribe("standard").Invite("partner", bob.Email).OK()
	asAdmin(bob.ID).Has(JSON{"reason": "invitation_pending"})
	bob.Get(coupleAccess).Has(JSON{"reason": "invitation_pending", "group_id": nil})
	bob.Get(harness.AccessPath("family")).Has(JSON{"reason": "not_a_member"})
	bob.Get("/v1/users/me/access?group_id=grp_other").Has(JSON{"reason": "not_a_member"})
	own := s.GroupOf(bob, "couple")
	bob.Get(coupleAccess).Has(JSON{"reason": "invitation_pending", "message": nil})
	bob.Get("/v1/users/me/access?group_id=" + own.ID).Has(JSON{"reason": "subscription_required"})

	bob.Accept(invitation).OK().Has(JSON{"access.reason": nil})
	g.InStripe("cancel", JSON{"at": "now"})
	endedAt := g.Owner.Await(g.Path+"/subscription", JSON{"status": "canceled"}).Get("ends_at").Time()
	bob.Await(coupleAccess, JSON{"reason": "subscription_expired", "message": "Ann’s subscription ended on " + endedAt.Format("January 2, 2006") + "."})
}

func TestAHiddenSubscriptionGivesOneReasonInEveryState(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_portfolio").Grant("enterprise", 0)
	bob := g.Add("family")
	const message = "Your access is not active at the moment. Ask Ann about it."
	check := func(reason string) {
		s.Admin().Await("/v1/users/"+bob.ID+"/access?program="+g.Program, JSON{"reason": reason, "message": message})
		bob.Get(harness.AccessPath(g.Program)).Has(JSON{"reason": "group_inactive", "message": message})
	}
	s.Admin().Do("PUT "+g.Path+"/grant", JSON{"plan": "enterprise", "ends_at": time.Now().Add(-time.Hour)}).OK()
	check("subscription_expired")
	s.Admin().Do("DELETE "+g.Path+"/grant", nil).OK()
	check("subscription_required")
}
