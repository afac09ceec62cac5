package browser_test

import (
	"html"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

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
	page := signedIn(t, s, group.Owner).get("/portal/groups/" + group.ID).body
	assert.Contains(t, page, `id="resend-`+invitation.Text("id"))
	assert.NotContains(t, page, invitation.Text("token"), "its link is not offered for copying")
}

func TestLongListsArePaged(t *testing.T) {
	t.Parallel()
	s := harness.New(t, func(o *sandbox.Options) { o.Settings.Limits.PageSize = 1 })
	group := s.Group("organization").Grant("pro", 0)
	bob := group.Add("member")
	group.Invite("member", "first@example.com").OK()
	group.Invite("member", "second@example.com").OK()

	owner, page := signedIn(t, s, group.Owner), "/portal/groups/"+group.ID
	for list, onNextPage := range map[string]string{"members": bob.Email, "invitations": "first@example.com"} {
		assert.NotContains(t, owner.get(page).body, onNextPage)
		next := owner.get(html.UnescapeString(owner.find(page, `id="more-`+list+`" href="([^"]+)"`)))
		assert.Equal(t, http.StatusOK, next.status)
		assert.Contains(t, next.body, onNextPage)
	}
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
	assert.Regexp(t, `(?s)Paid plan</dt><dd>Pro<.*Granted plan</dt><dd>Premium<`, owner.get(page).body)

	g.InStripe("cancel", harness.JSON{"at": "period_end"})
	owner.get(page + "?returned=portal")
	harness.Eventually(t, func() string {
		if !strings.Contains(owner.get(page).body, "Ends on") {
			return "the page does not show the cancellation"
		}
		return ""
	})
}
