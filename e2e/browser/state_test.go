package browser_test

import (
	"html"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// These states need a stack with settings of its own or a request that no click makes, and no browser.

func TestAnExpiredInvitationSaysSoAndCanBeResent(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.Day(20*time.Millisecond))
	group := s.Group("organization").Grant("pro", 0)
	invitation := group.Invite("member", "bob@example.com").OK()
	s.AwaitMail(group.Owner.Email, 1) // of the expiry; a read may say so sooner, while the mail's sending commits

	join := (&agent{t: t, stack: s}).get("/join/" + invitation.Text("token")).body
	assert.Contains(t, join, "This invitation has expired")
	assert.Contains(t, join, "Ask the person who invited you to send it again.")
	owner, path := signedIn(t, s, group.Owner), "/portal/groups/"+group.ID
	page := owner.get(path).body
	assert.Contains(t, page, `id="resend-`+invitation.Text("id"))
	assert.NotContains(t, page, invitation.Text("token"), "its link is not offered for copying")

	later := group.Invite("member", "Bob@example.com").OK()
	page = owner.get(path).body
	assert.Contains(t, page, later.Text("id"))
	assert.NotContains(t, page, invitation.Text("id"), "a later invitation to the same address replaces it")

	// Where the role is billed, resending says so first.
	family := s.Group("family").Subscribe("guard")
	script := s.Anonymous().With("Cookie", "seatshare="+family.Owner.Token).With("Accept", "application/json").
		With("X-CSRF-Token", signedIn(t, s, family.Owner).csrf())
	expired := func(role string) (resendPath string) {
		id := family.Invite(role, "").OK().Text("id")
		family.Owner.Await("/v1/invitations/"+id, harness.JSON{"status": "expired"})
		return "/portal/groups/" + family.ID + "/invitations/" + id + "/resend"
	}
	adult := expired("adult")
	assert.Contains(t, script.Post(adult, nil).OK().Text("html"), "$5/month")
	for _, path := range []string{adult + "?confirmed=1", expired("child")} {
		script.Post(path, nil).Has(harness.JSON{"notice": "The link was renewed."})
	}

	// An invitation that was revoked meanwhile leaves the page.
	family.Owner.Post("/v1"+strings.TrimSuffix(strings.TrimPrefix(adult, "/portal/groups/"+family.ID), "resend")+"revoke", nil).OK()
	script.Post(adult+"?confirmed=1", nil).Has(harness.JSON{"refresh": true, "close": "confirm", "problem": "This invitation was revoked. The page has been refreshed."})
}

const pairingCatalog = `
currency: usd
programs:
  - key: duo
    grace_days: 0
    features: {one_link_per_person: true}
    roles: [{key: owner, pool: people}, {key: partner, pool: people}]
    pools: [{key: people, name: people, singular: person}]
    plans: [{key: standard, name: Standard, prices: {month: 1900}, seats: {people: 2}}]
`

func TestThePagesOfACatalogWithOnlyAPairing(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.Catalog(t, pairingCatalog))
	bob := s.User("Bob")
	home := wordsOf(signedIn(t, s, bob).get("/portal/groups").body)
	assert.Contains(t, home, "Start a subscription")
	assert.NotContains(t, home, "group")

	g := s.Group("duo").Subscribe("standard")
	invitation := g.Invite("partner", bob.Email).OK()
	unpaid := "/portal/groups/" + s.GroupOf(bob, "duo").ID
	assert.Contains(t, signedIn(t, s, bob).get(unpaid).body, `href="/join/`+invitation.Text("token"))
	bob.Post("/v1/join/"+invitation.Text("token")+"/accept", nil).OK()

	g.InStripe("card", harness.JSON{"outcome": "declined"})
	g.InStripe("advance", harness.JSON{"days": 32})
	g.Owner.Await(g.Path+"/subscription", harness.JSON{"has_access": false})
	assert.Contains(t, readerOf(t, s, g, g.Owner).page(""), "the access that this subscription gives has stopped")
}

func TestAnOverdueCoupleIsToldThatItsGrantKeepsTheSharing(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("couple").Subscribe("standard")
	g.Add("partner")
	g.InStripe("card", harness.JSON{"outcome": "declined"})
	g.InStripe("advance", harness.JSON{"days": 32})
	g.Owner.Await(g.Path+"/subscription", harness.JSON{"status": "past_due"})
	payer := readerOf(t, s, g, g.Owner)
	assert.Contains(t, payer.page(""), "to keep sharing")
	g.Grant("standard", 0)
	assert.Regexp(t, "Payment Overdue .* still covers you both.* Your granted plan Active", payer.page(""))
}

func TestLists(t *testing.T) {
	t.Parallel()
	const secret = "a secret that the host signs its tokens with"
	stack := harness.New(t, func(o *sandbox.Options) {
		o.Settings.Limits.PageSize = 1
		o.Settings.JWTSecrets, o.Settings.JWTIssuer, o.Settings.JWTAudience = []string{secret}, "host", "seatshare"
	})

	t.Run("long lists are paged both ways", func(t *testing.T) {
		s := stack.For(t)
		group := s.Group("organization").Grant("pro", 0)
		bob := group.Add("member")
		group.Invite("member", "first@example.com").OK()
		group.Invite("member", "second@example.com").OK()

		owner := signedIn(t, s, group.Owner)
		follow := func(page, id string) string {
			return html.UnescapeString(owner.find(page, `id="`+id+`"[^>]* href="([^"]+)"`))
		}
		for list, onNextPage := range map[string]string{"members": bob.Email, "invitations": "first@example.com"} {
			first := follow("/portal/groups/"+group.ID, "list-"+list)
			second := follow(first, "more-"+list)
			assert.NotContains(t, owner.get(first).body, onNextPage)
			assert.Contains(t, owner.get(second).body, onNextPage)
			assert.Contains(t, owner.get(follow(second, "previous-"+list)).body, "1 of 2")
		}
		asMember := signedIn(t, s, bob).get("/portal/groups/" + group.ID + "?tab=invitations")
		assert.Equal(t, http.StatusOK, asMember.status)
		assert.NotContains(t, asMember.body, "Invitations")
	})

	t.Run("the portal shows invitations to someone with no group or one, in words that fit the program", func(t *testing.T) {
		s := stack.For(t)
		bob := s.User("Bob")
		visitor := signedIn(t, s, bob)
		link := s.Group("couple").Grant("standard", 0).Invite("partner", bob.Email).OK()
		assert.Contains(t, visitor.get("/portal").body, "Ann invites you to share their subscription")
		s.GroupOf(bob, "organization")
		assert.Contains(t, visitor.get("/portal").body, `href="/join/`+link.Text("token"))
		bob.Post("/v1/join/"+link.Text("token")+"/decline", nil).OK()
		assert.Equal(t, http.StatusSeeOther, visitor.get("/portal").status)

		ann := s.User("Ann")
		unnamed := s.ExistingGroup(ann, "organization", ann.Post("/v1/groups", harness.JSON{"program": "organization"}).OK().Text("id"))
		page := s.Anonymous().With("Accept-Language", "fr").Get("/join/" + unnamed.Grant("pro", 0).Invite("member", bob.Email).OK().Text("token"))
		assert.Contains(t, page.Body, "Ann vous invite à rejoindre son groupe")
	})

	t.Run("a newcomer's JWT lists their invitations only if it does not call the address unverified", func(t *testing.T) {
		s := stack.For(t)
		s.Group("organization").Grant("pro", 0).Invite("member", "nia@example.com").OK()
		for _, verified := range []bool{false, true, false} {
			claims := jwt.MapClaims{
				"iss": "host", "aud": "seatshare", "exp": time.Now().Add(time.Hour).Unix(),
				"sub": "nia", "email": "nia@example.com", "email_verified": verified,
			}
			token, err := jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString([]byte(secret))
			require.NoError(t, err)
			assert.Equal(t, verified, s.Bearer(token).Get("/v1/users/me/invitations").OK().Get("data.0").Exists())
		}
	})
}

func TestADeclineThatPollingFindsIsWordedAsOneThatComesAtOnce(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	group := s.Group("advisor_seats").Subscribe("base")
	group.InStripe("card", harness.JSON{"outcome": "declined"})
	group.Owner.Post(group.Path+"/seat-purchases", harness.JSON{"role": "personal_advisor"})
	var id string
	harness.Eventually(t, func() string {
		if id = group.Owner.Get(group.Path + "/events").Text(`data.#(type=="purchase.failed").data.purchase_id`); id == "" {
			return "a failed purchase"
		}
		return ""
	})

	script := s.Anonymous().With("Cookie", "seatshare="+group.Owner.Token).With("Accept", "application/json")
	update := script.Get("/portal/groups/" + group.ID + "/purchases/" + id + "?shown=processing").OK()
	assert.Contains(t, update.Text("problem"), "The card was declined")
}

func TestAPayerWhoReturnsFromStripeHasItReadAgain(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	s.Fault(sandbox.Faults{Webhooks: "drop"})
	g := s.Group("organization").Subscribe("pro").Grant("premium", 0)
	owner, page := signedIn(t, s, g.Owner), "/portal/groups/"+g.ID+"/subscription"
	assert.Regexp(t, `(?s)Paid plan</p>.*>Pro</h2>.*Granted plan</dt><dd>Premium<`, owner.get(page).body)

	g.InStripe("cancel", harness.JSON{"at": "period_end"})
	owner.get(page + "?returned=portal")
	harness.Eventually(t, func() string {
		if !strings.Contains(owner.get(page).body, "Ends on") {
			return "the page does not show the cancellation"
		}
		return ""
	})
}
