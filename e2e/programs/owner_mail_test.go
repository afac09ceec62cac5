package programs_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

// ownerMailSubjects returns the subjects of all the owner's mail, except those about the subscription itself.
func ownerMailSubjects(t *testing.T, s *harness.Stack, g harness.Group) []string {
	t.Helper()
	return slices.DeleteFunc(subjects(allMail(t, s, g, g.Owner)), func(subject string) bool { return strings.Contains(subject, "subscription") })
}

func TestTheOwnerHearsOnceWhoJoinsDeclinesAndLeaves(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob, cat, dan, kim := s.Group("family").Grant("fortress", 0), s.User("Bob"), s.User("Cat"), s.User("Dan"), s.User("Kim")
	link, toCat := g.Invite("adult", "").OK(), g.Invite("adult", cat.Email).OK()
	for range 2 {
		bob.Accept(link).OK()
		cat.Post(joinPath(toCat)+"/decline", nil).OK()
	}
	bob.Do("DELETE "+memberPath(g, bob), nil).Is(http.StatusNoContent)
	g.Owner.Do("DELETE "+memberPath(g, join(g, dan, "adult")), nil).Is(http.StatusNoContent)
	join(g, kim, "child")
	assert.Contains(t, awaitSubject(t, s, g.Owner, "Kim has joined Acme").Text, "Their role: Child.")
	s.Admin().Do("DELETE /v1/users/"+kim.ID, nil).Is(http.StatusNoContent)

	assert.ElementsMatch(t, []string{
		"Bob has joined Acme", "An invitation to join Acme was declined", "Bob has left Acme", "Dan has joined Acme",
		"Kim has joined Acme", "A member has left Acme",
	}, ownerMailSubjects(t, s, g))
	assert.Contains(t, awaitSubject(t, s, g.Owner, "An invitation to join Acme was declined").Text, cat.Email)
	deleted := awaitSubject(t, s, g.Owner, "A member has left Acme").Text
	assert.Contains(t, deleted, "Their role was: Child.")
	assert.NotContains(t, strings.ToLower(deleted), "kim")
}

func TestACoupleIsMailedAboutEachOther(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, anne := s.Group("couple").Grant("standard", 0), frenchSpeaker(s, "Anne")
	invitation := g.Invite("partner", anne.Email).OK()
	awaitSubject(t, s, anne, "Ann vous invite à partager son abonnement")
	anne.Accept(invitation).OK()
	anne.Post(g.Path+"/unlink", JSON{"confirm": "goodbye"}).OK()
	assert.ElementsMatch(t, []string{"You and Anne are now linked", "You and Anne are no longer linked"}, ownerMailSubjects(t, s, g))
}

func TestTheOwnerHearsOfSeatsThatOthersBuyAndRelease(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_seats").Subscribe("base")
	manager := g.Add("admin")
	seats := func(quantity int) JSON { return JSON{"role": "personal_advisor", "quantity": quantity} }

	g.InStripe("card", JSON{"outcome": "declined"})
	manager.Post(g.Path+"/seat-purchases", seats(5)).Refused(http.StatusPaymentRequired, "payment_failed")
	g.InStripe("card", JSON{"outcome": "needs_3ds"})
	invitation := manager.Post(g.Path+"/invitations", JSON{"role": "external_consul", "email": s.User("Cy").Email, "buy_seat": true}).OK()
	assert.Empty(t, ownerMailSubjects(t, s, g), "nothing has been paid yet, and the program does not mail who joins")
	g.InStripe("pay-invoice", nil)
	manager.Await("/v1/invitations/"+invitation.Text("id"), JSON{"status": "pending"})

	g.InStripe("card", JSON{"outcome": "ok"})
	g.Owner.Post(g.Path+"/seat-purchases", seats(2)).OK()
	s.Admin().Post(g.Path+"/seat-purchases", seats(3)).OK()
	g.Owner.Post(g.Path+"/seat-releases", seats(1)).OK()
	for range 2 {
		manager.With("Idempotency-Key", "release").Post(g.Path+"/seat-releases", seats(2)).OK()
	}

	assert.ElementsMatch(t, []string{"A seat was bought for Acme", "3 seats were bought for Acme", "2 seats were removed from Acme"}, ownerMailSubjects(t, s, g))
	assert.Contains(t, awaitSubject(t, s, g.Owner, "A seat was bought for Acme").Text, "Bob bought a seat for Acme. Type of seat: External consul.")
	assert.NotContains(t, awaitSubject(t, s, g.Owner, "3 seats were bought for Acme").Text, "Ann bought")
	assert.Contains(t, awaitSubject(t, s, g.Owner, "2 seats were removed from Acme").Text, "Bob removed 2 unused seats")
}
