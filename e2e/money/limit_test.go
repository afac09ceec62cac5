package money_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

const overLimitEvents = `data.#(type=="group.over_limit")#.data`

func TestGroupsBeyondThePlanKeepTheirMembersAndCannotGrow(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "organization", "premium")
	groups := []harness.Group{p.Group}
	for range 4 {
		groups = append(groups, s.GroupOf(p.Owner, "organization"))
	}
	newest, invitee := groups[4], s.User("Cy")
	member, invitation := newest.Add("member"), newest.Invite("member", invitee.Email).OK()

	p.movePlanTo(priceOf(t, s, "organization-pro-month"))
	for _, g := range groups[3:] {
		p.Owner.Await(g.Path+"/events", JSON{overLimitEvents: []JSON{{"kind": "groups", "pool": "", "service": "", "used": 5, "limit": 3}}})
		p.Owner.Get(g.Path + "/seats").Has(JSON{"state": "over_limit", "can_invite": false, "action.plan": "premium"})
		g.Invite("member", "dee@example.com").Refused(http.StatusForbidden, "group_limit_reached").Has(JSON{"limit": 3})
	}
	groups[2].Invite("member", "dee@example.com").OK()
	assert.NotContains(t, groups[2].Events(), "group.over_limit")
	invitee.Accept(invitation).Refused(http.StatusForbidden, "group_limit_reached")
	member.Get(harness.AccessPath("organization")).Has(JSON{"has_access": true, "plan": "pro"})
	assert.Contains(t, mailAbout(t, s, p.Owner, "over a limit"), "only your 3 oldest groups")

	for _, g := range groups[:2] {
		p.Owner.Do("DELETE "+g.Path, nil).OK()
	}
	invitee.Accept(invitation).OK()
}

func TestSlotsBeyondThePlanAreKeptAndReported(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	p := subscribe(t, s, "family", "fortress")
	assign := func(user harness.User) harness.Reply {
		return p.Owner.Do("PUT "+p.Path+"/members/"+user.ID+"/services", JSON{"services": []string{"hometitle"}})
	}
	adult := p.Add("adult")
	assign(p.Owner).OK()
	assign(adult).OK()

	p.post("/plan-changes", JSON{"plan": "guard"}).OK()
	p.has("/events", JSON{overLimitEvents: []JSON{{"kind": "slots", "pool": "", "service": "hometitle", "used": 2, "limit": 1}}})
	assert.Contains(t, mailAbout(t, s, p.Owner, "over a limit"), "More members have HomeTitle than the plan has slots: 2 for 1")
	adult.Get(harness.AccessPath("family")).Has(JSON{"services": []string{"hometitle"}})
	assign(p.Add("adult")).Refused(http.StatusConflict, "no_free_slot").Has(JSON{"reason": "over_limit"})
	p.post("/subscription/refresh", nil).OK()
	assert.Equal(t, 1, p.countEvents("group.over_limit"))
}

func TestSeatsThatAGrantTakesBackAreReported(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_seats").Grant("base", 2)
	g.Add(advisor)
	g.Add(advisor)
	g.Grant("base", 1)
	g.Owner.Await(g.Path+"/events", JSON{overLimitEvents: []JSON{{"kind": "seats", "pool": "advisors", "service": "", "used": 2, "limit": 1}}})
}
