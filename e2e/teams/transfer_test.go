package teams_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func transferOffer(g harness.Group, to harness.User) harness.Reply {
	return g.Owner.Post(g.Path+"/transfer", JSON{"user_id": to.ID})
}

func transferAccept(g harness.Group, by harness.User, body any) harness.Reply {
	return by.Post(g.Path+"/transfer/accept", body)
}

// transferAwaitCustomer waits until the Stripe customer is the user's, and has that many payment methods.
func transferAwaitCustomer(s *harness.Stack, customer string, user harness.User, cards int) {
	stripe(s).Await("/v1/customers/"+customer, JSON{"email": user.Email, "name": user.Name})
	stripe(s).Get("/v1/payment_methods?customer=" + customer).Has(JSON{"data.#": cards})
}

func TestAWorkspaceAndItsSubscriptionPassToAMemberAndOutliveTheFormerOwner(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Subscribe("team")
	ann, bob, other := g.Owner, g.Add("viewer"), g.Add("member")
	plain, managing := g.Invite("member", "dan@example.com").OK(), g.Invite("admin", "eve@example.com").OK()

	offer := transferOffer(g, bob).Is(http.StatusCreated).Has(JSON{"status": "offered", "role": "member", "from_name": "Ann", "name": "Bob"})
	assert.Contains(t, awaitSubject(t, s, bob, "Ann wants to transfer Acme to you").Text, "you become the payer")
	transferOffer(g, other).Refused(conflict, "transfer_pending")
	bob.Get(g.Path + "/transfer").Has(JSON{"id": offer.Text("id")})
	other.Get(g.Path+"/transfer").Refused(notFound, "not_found")
	transferAccept(g, other, nil).Refused(notFound, "not_found")
	transferAccept(g, ann, nil).Refused(forbidden, "forbidden")
	transferAccept(g, bob, JSON{"transfer_id": "trf_other"}).Refused(notFound, "not_found")

	// Bob takes a seat as the owner, and Ann keeps hers.
	bob.Get(g.Path + "/transfer/quote").Has(JSON{"recurring_amount": 3 * 800, "recurring_display": "$24/month", "plan": "team", "overdue": false})
	for range 2 {
		transferAccept(g, bob, nil).Has(JSON{"status": "accepted", "expires_at": nil})
	}
	transferAwaitCustomer(s, g.Customer(), bob, 0)
	awaitBill(t, s, g, 3*800)
	assert.Contains(t, awaitSubject(t, s, bob, "You now own Acme").Text, "Add yours")
	awaitSubject(t, s, ann, "Bob now owns Acme")
	ann.Post(g.Path+"/checkout", JSON{"plan": "business"}).Refused(forbidden, "forbidden")
	bob.Get("/v1/invitations/" + managing.Text("id")).Has(JSON{"status": "revoked"})
	assert.Subset(t, g.Events(), []string{"transfer.offered", "transfer.accepted", "group.owner_changed"})

	s.Admin().Do("DELETE /v1/users/"+ann.ID, nil).OK()
	bob.Get(g.Path).Has(JSON{"name": "Acme", "owner_id": bob.ID, "role": "owner"})
	bob.Get("/v1/invitations/" + plain.Text("id")).Has(JSON{"email": "dan@example.com", "inviter_id": bob.ID})
	awaitBill(t, s, g, 2*800)

	// The renewal finds no card to charge.
	g.InStripe("advance", JSON{"days": 32})
	bob.Await(g.Path+"/subscription", JSON{"plan": "team", "status": "past_due", "has_access": true})
}

func TestAnAdminKeyTransfersAtOnceAndEndsTheOpenOffer(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace").Subscribe("team")
	bob, other := g.Add("member"), g.Add("member")
	transferOffer(g, other).OK()

	for range 2 {
		s.Admin().With("Idempotency-Key", g.ID).Post(g.Path+"/transfer", JSON{"user_id": bob.ID, "role": "admin", "keep_payment_method": true}).
			Has(JSON{"status": "accepted"})
	}
	transferAwaitCustomer(s, g.Customer(), bob, 1)
	g.Owner.Get(g.Path).Has(JSON{"role": "admin"})
	assert.Contains(t, awaitSubject(t, s, g.Owner, "Bob now owns Acme").Text, "is charged until it is replaced")
	awaitSubject(t, s, other, "The offer to take over Acme was withdrawn")
	transferAccept(g, other, nil).Refused(notFound, "not_found")
}

func TestAnOfferThatHasEndedStaysEnded(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace")
	bob := g.Add("member")
	for subject, end := range map[string]func(){
		"Bob declined to take over Acme": func() { bob.Do("DELETE "+g.Path+"/transfer", nil).Is(http.StatusNoContent) },
		"Your offer to transfer Acme has ended": func() {
			bob.Do("DELETE "+g.Path+"/members/me", nil).OK()
			bob.Accept(g.Invite("member", bob.Email).OK()).OK()
		},
	} {
		transferOffer(g, bob).OK()
		end()
		transferAccept(g, bob, nil).Refused(notFound, "not_found")
		awaitSubject(t, s, g.Owner, subject)
	}
	transferOffer(g, bob).OK()
	s.Admin().Do("DELETE /v1/users/"+bob.ID, nil).OK()
	g.Owner.Get(g.Path+"/transfer").Refused(notFound, "not_found")

	transferOffer(g, g.Add("member")).OK()
	g.Owner.Do("DELETE "+g.Path, nil).OK()
	assert.Equal(t, []string{"withdrawn"}, s.Query(`SELECT status FROM transfers WHERE group_id = $1`, g.ID))
}

func TestAClubMovesToItsNewOwnersSubscriptionAndTheFormerOneRunsOut(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("club").Subscribe("large")
	ann, bob, other, annsCustomer := g.Owner, g.Add("member"), g.Add("member"), g.Customer()
	transferOffer(g, bob).OK()
	transferAccept(g, bob, nil).Refused(forbidden, "subscription_required").Has(JSON{"reason": "transfer"})

	own := s.GroupOf(bob, "club").Subscribe("small")
	bobsCustomer := own.Customer()
	transferAccept(g, bob, nil).Refused(forbidden, "group_limit_reached").Has(JSON{"reason": "replace_group"})
	transferAccept(g, bob, JSON{"replace_group": true}).OK()

	bob.Get(own.Path).Refused(notFound, "not_found")
	assert.Equal(t, bobsCustomer, g.Customer())
	other.Get(harness.AccessPath("club")).Has(JSON{"plan": "small", "status": "active"})
	assert.Contains(t, awaitSubject(t, s, other, "Your access through Acme has changed").Text, "Small")
	assert.Contains(t, awaitSubject(t, s, ann, "Bob now owns Acme").Text, "will not renew")
	// Ann's subscription no longer has a line for Bob, whom his own now bills.
	stripe(s).Await("/v1/subscriptions?customer="+annsCustomer, JSON{"data.0.status": "active", "data.0.cancel_at_period_end": true, "data.0.items.data.#": 1})
	transferAwaitCustomer(s, annsCustomer, ann, 1)

	s.Admin().Do("DELETE /v1/users/"+ann.ID, nil).OK()
	bob.Get(g.Path).Has(JSON{"name": "Acme", "owner_id": bob.ID})
	bob.Get(g.Path + "/subscription").Has(JSON{"plan": "small", "status": "active", "ends_at": nil})
}

func TestATransferThatRacesAcceptancesNeverPassesTheNewLimit(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("club").Grant("large", 0)
	bob := g.Add("member")
	s.GroupOf(bob, "club").Grant("small", 1)
	transferOffer(g, bob).OK()
	const invitees, newLimit = 6, 4
	requests := []func() harness.Reply{func() harness.Reply { return transferAccept(g, bob, JSON{"replace_group": true}) }}
	for range invitees {
		user, link := s.User("Dan"), g.Invite("member", "").OK()
		requests = append(requests, func() harness.Reply { return user.Accept(link) })
	}

	codes, replies := harness.Race(len(requests), func(i int) harness.Reply { return requests[i]() })
	members := 2 + invitees
	if replies[0].Code() == "ok" {
		members = newLimit
		assert.Equal(t, map[string]int{"ok": 3, "seat_limit_reached": invitees - 2}, codes)
	} else {
		assert.Equal(t, map[string]int{"ok": invitees, "seats_in_use": 1}, codes)
	}
	bob.Get(g.Path + "/members").Has(JSON{"data.#": members})
}

func TestTransfersInTheBuiltInProgramsAndDuringAStripeOutage(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	for program, with := range map[string]struct{ plan, role, formerRole string }{
		"couple":            {"standard", "partner", "partner"},
		"organization":      {"pro", "admin", "member"},
		"advisor_portfolio": {"enterprise", "family", "family"},
		"advisor_seats":     {"base", "council", "relative"},
	} {
		g := s.Group(program).Grant(with.plan, 0)
		bob := g.Add(with.role)
		s.GroupOf(bob, program).Grant(with.plan, 0)
		transferOffer(g, bob).OK()
		transferAccept(g, bob, JSON{"replace_group": true}).Has(JSON{"role": with.formerRole})
		g.Owner.Get(harness.AccessPath(program)).Has(JSON{"has_access": true, "source": "inherited"})
	}

	g := s.Group("family").Subscribe("guard")
	bob, annsCustomer := g.Add("adult"), g.Customer()
	transferOffer(g, g.Add("child")).Refused(forbidden, "forbidden").Has(JSON{"reason": "supervised_recipient"})
	s.Admin().Do("PUT "+g.Path+"/score", JSON{"score": 42}).OK()
	s.GroupOf(bob, "family").Subscribe("fortress")

	s.Fault(sandbox.Faults{Stripe: "down"})
	s.Admin().Post(g.Path+"/transfer", JSON{"user_id": bob.ID, "replace_group": true}).OK()
	ann := g.Owner
	g.Owner = bob
	g.Add("adult")
	s.Admin().Do("DELETE /v1/users/"+ann.ID, nil).OK()
	s.Fault(sandbox.Faults{Stripe: "up"})
	awaitBill(t, s, g, 2900+400)
	stripe(s).Await("/v1/subscriptions?customer="+annsCustomer, JSON{"data.0.status": "active", "data.0.cancel_at_period_end": true})
	require.Equal(t, []string{"42"}, s.Query(`SELECT score::text FROM group_scores WHERE group_id = $1`, g.ID))

	// This offer is overdue, and has no workflow until a reconciliation starts one.
	s.Query(`INSERT INTO transfers VALUES ('trf_stranded', $1, $2, 'gone', 'adult', false, 'offered', now(), now())`, g.ID, bob.ID)
	s.Admin().Post("/v1/reconciliations", nil).OK()
	awaitSubject(t, s, bob, "Your offer to transfer Acme has expired")
}

func TestAGroupThatNobodyPaysForCanPassToSomeoneWhoWill(t *testing.T) {
	t.Parallel()
	s := shared(t)

	// The club has fallen back to a free plan that is too small for it.
	club := s.Group("club").Grant("large", 0)
	bob := club.Add("member")
	club.Add("member")
	s.Admin().Do("DELETE "+club.Path+"/grant", nil).OK()
	transferOffer(club, bob).OK()
	bob.Get(club.Path + "/transfer/quote").Has(JSON{"recurring_amount": 0, "plan": nil})
	transferAccept(club, bob, nil).OK()
	bob.Get(club.Path + "/seats").Has(JSON{"state": "over_limit", "used": 3})

	// No member of a household can have a subscription to hold it, so the offer is refused before anyone is mailed.
	household := s.Group("household").Grant("home", 0)
	transferOffer(household, household.Add("member")).Refused(forbidden, "subscription_required").Has(JSON{"reason": "transfer_after_end"})
}
