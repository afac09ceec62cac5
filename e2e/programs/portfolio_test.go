package programs_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestPortfolioFromSubscribingToLeaving(t *testing.T) {
	t.Parallel()
	s, access := harness.Shared(t), harness.AccessPath("advisor_portfolio")
	g := s.Group("advisor_portfolio").Subscribe("premium")
	ann, card := g.Owner, g.Path+"/seats"
	trial := ann.Get(card).Has(JSON{"headline": "Family Portfolio: 0/1 families (Trial)", "state": "trial", "level": "info"})
	trial.Has(JSON{"message": "Your trial ends on " + trial.Get("trial_ends_at").Time().Format("January 2, 2006") + "."})

	// Open invitations hold no seat, so the second acceptance is the one that is refused.
	bob, cat := s.User("Bob"), s.User("Cat")
	forBob, forCat := g.Invite("family", bob.Email).OK(), g.Invite("family", cat.Email).OK()
	ann.Get(card).Has(JSON{"used": 0, "pending": 2, "available": 1})
	s.Anonymous().Get("/v1/join/" + forBob.Text("token")).Has(JSON{"inviter_name": "Ann", "plan": nil, "plan_name": nil})
	bob.Accept(forBob).OK()
	assert.NotRegexp(t, `(?i)premium|trial`, cat.Accept(forCat).Refused(forbidden, "seat_limit_reached").Body)
	ann.Get(card).Has(JSON{"headline": "Family Portfolio: 1/1 families - Limit Reached", "action.code": "end_trial"})
	ann.Post(g.Path+"/seat-purchases", JSON{"role": "family"}).Refused(conflict, "trial_active")

	ann.Post(g.Path+"/plan-changes", JSON{"end_trial": true}).OK().Has(JSON{"status": "active"})
	ann.Get(card).Has(JSON{
		"action.label": "Add Family Seats", "message": "The plan’s limit of 1 family is reached. You can buy more family seats.",
	})
	ann.Post(g.Path+"/seat-purchases", JSON{"role": "family", "quantity": 2}).OK().Has(JSON{"status": "paid"})
	ann.Get(card).Has(JSON{"headline": "Family Portfolio: 1/3 families", "state": "available", "action": nil})
	inFrench(ann).Get(card).Has(JSON{"headline": "Portefeuille de familles\u00a0: 1/3 familles"})
	cat.Accept(forCat).OK()
	ann.Post(g.Path+"/plan-changes", JSON{"plan": "standard"}).Refused(conflict, "seats_in_use")

	// A family sees neither the others nor the subscription.
	hidden := JSON{"plan": nil, "status": nil, "ends_at": nil, "granted_at": nil}
	bob.Get(access).Has(hidden).Has(JSON{"has_access": true})
	s.Admin().Get("/v1/users/" + bob.ID + "/access?program=advisor_portfolio").Has(JSON{"plan": "premium", "status": "active"})
	bob.Get(g.Path + "/members").Has(JSON{"data.#.user_id": []string{ann.ID, bob.ID}})
	bob.Get(g.Path).Has(JSON{"member_count": nil})
	bob.Get(memberPath(g, cat)).Refused(notFound, "not_found")
	for _, part := range []string{"/seats", "/subscription", "/invitations", "/events"} {
		bob.Get(g.Path+part).Refused(forbidden, "forbidden")
	}

	g.InStripe("cancel", JSON{"at": "now"})
	ann.Await(card, JSON{"state": "expired"}).Has(JSON{
		"headline": "Subscription Expired", "action.label": "Renew Subscription",
		"message": "The subscription has ended. Renew it to manage and invite families again.",
	})
	g.Invite("family", "late@example.com").Refused(forbidden, "subscription_expired")
	bob.Get(access).Has(hidden).Has(JSON{"has_access": false})
	for _, mail := range allMail(t, s, g, bob) {
		assert.NotRegexp(t, `(?i)premium|trial|subscription|\$`, mail.Subject+mail.Text)
	}

	// Renewing buys the seat that the second family needs, and gives no second trial.
	g.Subscribe("premium")
	ann.Get(card).Has(JSON{"headline": "Family Portfolio: 2/2 families - Limit Reached", "trial_ends_at": nil})
	cat.Do("DELETE "+g.Path+"/members/me", nil).Is(http.StatusNoContent)
	ann.Get(card).Has(JSON{"headline": "Family Portfolio: 1/2 families"})
}

func TestPortfolioCardsOfStandardAndEnterprise(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("advisor_portfolio")
	ann, card := g.Owner, g.Path+"/seats"
	ann.Post(g.Path+"/checkout", JSON{"plan": "enterprise"}).Refused(invalid, "invalid_request").Has(JSON{"allowed": []string{"standard", "premium"}})

	g.Subscribe("standard")
	ann.Get(card).Has(JSON{"headline": "Upgrade Required", "action.label": "Upgrade to Premium", "can_invite": false})
	inFrench(ann).Get(card).Has(JSON{"message": "Pour inviter des familles, il faut le forfait Premium."})
	g.Invite("family", "bob@example.com").Refused(forbidden, "upgrade_required").Has(JSON{"detail": "Inviting families needs the Premium plan."})

	g.Grant("enterprise", 0)
	ann.Get(card).Has(JSON{"headline": "Unlimited families", "limit": nil, "can_invite": true})
	inFrench(ann).Get(card).Has(JSON{"headline": "Familles illimitées"})
}

func TestATrialThatEndsBetweenLookingAndSendingIsRefused(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	granted, billed := s.Group("advisor_portfolio"), s.Group("advisor_portfolio").Subscribe("premium")
	trialUntil := func(end time.Time) {
		s.Admin().Do("PUT "+granted.Path+"/grant", JSON{"plan": "premium", "trial_ends_at": end}).OK()
	}
	trialUntil(time.Now().Add(time.Hour))

	for g, end := range map[*harness.Group]func(){
		&granted: func() { trialUntil(time.Now()) },
		&billed: func() {
			billed.InStripe("cancel", JSON{"at": "period_end"})
			billed.InStripe("advance", JSON{"days": 15})
			billed.Owner.Await(billed.Path+"/subscription", JSON{"status": "canceled"})
		},
	} {
		form := JSON{"role": "family", "email": "bob@example.com"}
		form["seats_version"] = g.Owner.Get(g.Path + "/seats").Has(JSON{"state": "trial", "can_invite": true}).Get("version").Int()
		end()
		g.Owner.Post(g.Path+"/invitations", form).Refused(forbidden, "trial_expired").
			Has(JSON{"detail": "Your trial has ended. Upgrade to Premium to continue."})
	}
}
