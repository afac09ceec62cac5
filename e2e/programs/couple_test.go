package programs_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

var (
	coupleAccess = harness.AccessPath("couple")
	goodbye      = JSON{"confirm": "goodbye"}
)

func TestCoupleFromSubscribingToUnlinking(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("couple"), frenchSpeaker(s, "Bob")
	ann := g.Owner
	g.Invite("partner", "").Refused(forbidden, "subscription_required").Has(JSON{"detail": "Subscribe to invite your partner."})
	ann.Post(g.Path+"/unlink", goodbye).Refused(conflict, "not_linked")

	// One link at a time.
	g.Subscribe("standard")
	link := g.Invite("partner", "").Is(http.StatusCreated).Has(JSON{"status": "pending", "existing": false})
	g.Invite("partner", "cat@example.com").Is(http.StatusOK).Has(JSON{"existing": true, "url": link.Text("url")})
	ann.Accept(link).Refused(conflict, "own_invitation")
	bob.Accept(link).OK().Has(JSON{
		"access.source": "inherited", "access.plan": "standard", "access.granted_by": ann.ID, "access.limits.text_messages": 5000,
		"access.message": "Ann partage gratuitement son forfait avec vous et gère l’abonnement.",
	})
	bob.With("Accept-Language", "en").Get(coupleAccess).
		Has(JSON{"message": "You have this for free through Ann’s plan. They manage the subscription."})
	g.Invite("partner", "").Refused(conflict, "already_linked")
	ann.Post(g.Path+"/billing-portal", nil).OK().Has(JSON{"has_members": true})

	// The partner neither invites nor manages billing, here or in a group of their own.
	for _, path := range []string{g.Path, s.GroupOf(bob, "couple").Path} {
		bob.Post(path+"/invitations", JSON{"role": "partner"}).Refused(forbidden, "not_subscription_owner")
		bob.Post(path+"/billing-portal", nil).Refused(forbidden, "inherited_subscription")
	}

	// The only way to part is the word.
	bob.Do("DELETE "+g.Path+"/members/me", nil).Refused(forbidden, "forbidden")
	ann.Do("DELETE "+memberPath(g, bob), nil).Refused(forbidden, "forbidden")
	ann.Post(g.Path+"/unlink", JSON{"confirm": "bye"}).Refused(invalid, "invalid_request").
		Has(JSON{"field": "confirm", "detail": "Type “goodbye” to confirm."})
	bob.Post(g.Path+"/unlink", goodbye).OK().
		Has(JSON{"was_payer": false, "message": "Le lien est rompu. Il vous faut maintenant votre propre abonnement."})
	bob.Get(coupleAccess).Has(JSON{"has_access": false, "source": "none"})
	ann.Get(coupleAccess).Has(JSON{"has_access": true, "source": "own", "status": "active"})
	assert.Contains(t, awaitSubject(t, s, ann, "You and Bob are no longer linked").Text, "Your subscription continues")
	bob.Accept(link).Refused(conflict, "invitation_closed")

	join(g, bob, "partner").Get(coupleAccess).Has(JSON{"source": "inherited"})
	ann.Post(g.Path+"/unlink", goodbye).OK().
		Has(JSON{"was_payer": true, "message": "You are no longer linked. Your subscription continues, and you can invite a new partner."})

	// A payer whose subscription has ended is not told that it goes on.
	join(g, s.User("Cat"), "partner")
	g.InStripe("cancel", JSON{"at": "now"})
	ann.Await(coupleAccess, JSON{"has_access": false})
	ann.Post(g.Path+"/unlink", goodbye).OK().Has(JSON{"was_payer": true, "message": "You are no longer linked."})
	assert.NotContains(t, awaitSubject(t, s, ann, "You and Cat are no longer linked").Text, "continues")
}

func TestAPartnerWhoPaysHasTheirOwnAccessAndStaysLinked(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("couple").Grant("unlimited", 0)

	// Bob paid before linking, and had a link of his own open.
	bobs := s.GroupOf(s.User("Bob"), "couple").Subscribe("standard")
	bob, bobsLink := bobs.Owner, bobs.Invite("partner", "").OK()
	join(g, bob, "partner").Get(coupleAccess).Has(JSON{"source": "own", "plan": "standard", "group_id": bobs.ID, "message": nil})
	bob.Post(bobs.Path+"/billing-portal", nil).OK()
	s.User("Zed").Accept(bobsLink).Refused(conflict, "already_linked")
	bob.Post(g.Path+"/unlink", goodbye).OK().Has(JSON{"message": "You are no longer linked. Your own subscription continues unchanged."})
	bob.Get("/v1/invitations/" + bobsLink.Text("id")).Has(JSON{"status": "revoked"})

	// Cat starts paying while linked, and falls back on Ann's plan when she stops.
	cat := join(g, s.User("Cat"), "partner")
	cats := s.GroupOf(cat, "couple").Subscribe("standard")
	cat.Get(coupleAccess).Has(JSON{"source": "own", "plan": "standard"})
	cats.Invite("partner", "").Refused(conflict, "already_linked")
	cats.InStripe("cancel", JSON{"at": "now"})
	cat.Await(coupleAccess, JSON{"source": "inherited", "plan": "unlimited"})
}

func TestAPersonGetsOnePartnerWhateverTheRace(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	payer := func() (harness.User, harness.Reply) {
		g := s.Group("couple").Grant("standard", 0)
		return g.Owner, g.Invite("partner", "").OK()
	}
	race := func(want string, accepts ...func() harness.Reply) {
		t.Helper()
		codes, _ := harness.Race(2, func(i int) harness.Reply { return accepts[i]() })
		assert.Equal(t, map[string]int{"ok": 1, want: 1}, codes)
	}
	by := func(user harness.User, link harness.Reply) func() harness.Reply {
		return func() harness.Reply { return user.Accept(link) }
	}
	for range 3 {
		ann, annsLink := payer()
		bob, bobsLink := payer()
		race("already_linked", by(ann, bobsLink), by(bob, annsLink)) // each accepts the other

		_, annsLink = payer()
		_, bobsLink = payer()
		cat := s.User("Cat")
		race("already_linked", by(cat, annsLink), by(cat, bobsLink)) // one accepts two

		ann, annsLink = payer()
		_, bobsLink = payer()
		race("already_linked", by(s.User("Dan"), annsLink), by(ann, bobsLink)) // one accepts as they are accepted

		_, annsLink = payer()
		race("invitation_closed", by(s.User("Eve"), annsLink), by(s.User("Fay"), annsLink)) // two use one link
	}
}

func TestAskingForALinkManyTimesAtOnceMakesOne(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("couple").Grant("standard", 0)
	_, replies := harness.Race(6, func(int) harness.Reply { return g.Invite("partner", "") })
	statuses := map[int]int{}
	for _, reply := range replies {
		reply.OK().Has(JSON{"url": replies[0].Text("url"), "existing": reply.Status == http.StatusOK})
		statuses[reply.Status]++
	}
	assert.Equal(t, map[int]int{http.StatusCreated: 1, http.StatusOK: 5}, statuses)
}
