package programs_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func stripeSubscriptions(g harness.Group) string {
	return "/v1/subscriptions?status=all&customer=" + g.Customer()
}

func TestClosingTheLastGroupCancelsTheSubscription(t *testing.T) {
	t.Parallel()
	s, access := harness.Shared(t), harness.AccessPath("organization")
	first := s.Group("organization").Subscribe("pro")
	ann, inStripe, invoices := first.Owner, stripeSubscriptions(first), "/v1/invoices?customer="+first.Customer()
	last := s.GroupOf(ann, "organization")
	admin, cat, dan := first.Add("admin"), last.Add("member"), s.User("Dan")
	open := first.Invite("member", dan.Email).OK()

	admin.Do("DELETE "+first.Path, nil).Refused(forbidden, "forbidden")
	ann.Do("DELETE "+first.Path, nil).Is(http.StatusNoContent)
	ann.Get(first.Path).Refused(notFound, "not_found")
	admin.Get(access).Has(JSON{"has_access": false, "group_id": nil})
	awaitSubject(t, s, admin, "Acme has been closed")
	dan.Accept(open).Refused(conflict, "invitation_closed")
	ann.Post(last.Path+"/plan-changes", JSON{"plan": "premium"}).OK()
	cat.Get(access).Has(JSON{"plan": "premium"})

	ann.Do("DELETE "+last.Path, nil).Is(http.StatusNoContent)
	cat.Get(access).Has(JSON{"has_access": false})
	stripe(s).Await(inStripe, JSON{"data.#.status": []string{"canceled"}})
	assert.Positive(t, stripe(s).Get(invoices).Has(JSON{"data.#": 2}).Get("data.0.total").Int(), "the upgrade's proration is invoiced")

	again := s.GroupOf(ann, "organization")
	ann.Await(again.Path+"/subscription", JSON{"has_access": false})
	again.Subscribe("pro")
	stripe(s).Get(inStripe).Has(JSON{"data.#.status": []string{"active", "canceled"}})
}

func TestDeletingAUserEndsAndErasesAllThatIsTheirs(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	zoe := s.User("Zoephyrine") // long enough that no random id holds hers
	zoe = s.SignIn(JSON{"id": zoe.ID, "email": zoe.Email, "name": "Zoe Quillfeather", "photo_url": "https://example.com/quillfeather.png"})

	// Zoe pays for a couple, is an adult in Ann's family, manages one organization and is invited to another.
	couple := s.GroupOf(zoe, "couple").Subscribe("standard")
	zoe.Do("PATCH "+couple.Path, JSON{"name": "The Quillfeathers"}).OK()
	partner, inStripe := join(couple, s.User("Bob"), "partner"), stripeSubscriptions(couple)
	zoe.Post(usagePath, use("games", 3)).OK()
	f := family{Group: s.Group("family").Subscribe("guard"), admin: s.Admin()}
	join(f.Group, zoe, "adult").Do("PUT "+f.Path+"/members/me/watchlist", watch("darkwatch", "secret")).OK()
	f.score(zoe, 80).OK()
	f.alert(zoe, "spam", "info", "A summary", "Some details").OK()
	awaitMonthlyBill(t, s, f.Group, 3000)
	managed, other := s.Group("organization").Grant("pro", 0), s.Group("organization").Grant("pro", 0)
	zoe.Accept(managed.Invite("admin", zoe.Email).OK()).OK()
	dan := s.User("Dan")
	fromZoe, toZoe := zoe.Post(managed.Path+"/invitations", JSON{"role": "member", "email": dan.Email}).OK(), other.Invite("member", zoe.Email).OK()
	assert.Subset(t, tablesHolding(t, s, zoe.ID), []string{"alerts", "profiles", "usage", "users", "watchlists"})

	zoe.Do("DELETE /v1/users/me", nil).Refused(forbidden, "forbidden")
	s.Admin().Do("DELETE /v1/users/"+zoe.ID, nil).Is(http.StatusNoContent)

	partner.Get(coupleAccess).Has(JSON{"has_access": false})
	awaitSubject(t, s, partner, "You and your partner are no longer linked")
	stripe(s).Await(inStripe, JSON{"data.#.status": []string{"canceled"}})
	awaitMonthlyBill(t, s, f.Group, 2500)
	f.Owner.Get(f.Path + "/dashboard").Has(JSON{"member_count": 1, "score": nil})
	other.Owner.Get("/v1/invitations/" + toZoe.Text("id")).Has(JSON{"status": "revoked", "email": nil})
	dan.Accept(fromZoe).OK()
	s.Admin().Do("DELETE /v1/users/"+zoe.ID, nil).Refused(notFound, "not_found")

	for _, g := range []harness.Group{couple, f.Group, managed, other} {
		allMail(t, s, g, zoe) // A notice that is still in the outbox names its recipients.
	}
	assert.Empty(t, tablesHolding(t, s, zoe.Email))
	assert.Empty(t, tablesHolding(t, s, "quillfeather"))
	assert.Subset(t, []string{"events", "receipts", "departures", "user_deletions"}, tablesHolding(t, s, zoe.ID), "only the id stays, in the records of what was done")
}
