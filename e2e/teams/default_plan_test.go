package teams_test

import (
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestAGroupIsOnTheDefaultPlanBeforeAndAfterItPays(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace")
	bob := g.Add("member")
	g.Add("member")
	bob.Get(harness.AccessPath("workspace")).Has(JSON{"has_access": true, "plan": "free", "status": "none", "ends_at": nil})
	g.Invite("member", "dan@example.com").Refused(forbidden, "seat_limit_reached").Has(JSON{"action.code": "upgrade", "action.plan": "team"})

	g.Subscribe("team").Add("member")
	awaitBill(t, s, g, 4*800)

	g.InStripe("cancel", JSON{"at": "now"})
	bob.Await(harness.AccessPath("workspace"), JSON{"has_access": true, "plan": "free", "status": "canceled"})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"state": "over_limit", "used": 4, "limit": 3})
	awaitSubject(t, s, bob, "Your access through Acme has changed")
}
