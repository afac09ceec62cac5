package teams_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func accessIn(g harness.Group) string { return "/v1/users/me/access?group_id=" + g.ID }

func TestAccessInAGroupIsThatGroupsPlan(t *testing.T) {
	t.Parallel()
	s := shared(t)
	paid := s.Group("workspace").Grant("business", 0)
	bob := paid.Add("viewer")
	free := s.GroupOf(bob, "workspace")

	inFree := bob.Get(accessIn(free)).Has(JSON{"program": "workspace", "plan": "free", "role": "owner", "source": "own", "limits.exports": 5})
	assert.JSONEq(t, `{"sso": false, "projects": 2}`, inFree.Get("entitlements").Raw)
	inPaid := bob.Get(accessIn(paid) + "&program=workspace").Has(JSON{"plan": "business", "role": "viewer", "source": "inherited"})
	assert.JSONEq(t, `{"sso": true, "projects": null}`, inPaid.Get("entitlements").Raw)
	bob.Get(harness.AccessPath("workspace")).Has(JSON{"plan": "business", "group_id": paid.ID})
	bob.Get(accessIn(paid)+"&program=club").Refused(invalid, "invalid_request").Has(JSON{"reason": "other_program", "field": "program"})
	paid.Owner.Get("/v1/users/" + bob.ID + "/access?group_id=" + paid.ID).Is(forbidden)
}

func TestAccessShowsAnOutsiderNoTraceOfAGroup(t *testing.T) {
	t.Parallel()
	s := shared(t)
	ann := s.Group("workspace").Grant("team", 0).Owner
	others, closed := s.Group("workspace"), s.GroupOf(ann, "workspace")
	ann.Do("DELETE "+closed.Path, nil).OK()

	for query, program := range map[string]string{"": "", "&program=workspace": "workspace", "&program=club": "club"} {
		path := "/v1/users/" + ann.ID + "/access?group_id="
		unknown := ann.Get(path + "grp_unknown" + query).OK().Has(JSON{"program": program, "has_access": false, "plan": nil, "group_id": nil, "role": nil})
		assert.JSONEq(t, `{}`, unknown.Get("entitlements").Raw)
		for _, caller := range []harness.Client{ann.Client, s.Admin()} {
			assert.Equal(t, unknown.Body, caller.Get(path+others.ID+query).Body)
			assert.Equal(t, unknown.Body, caller.Get(path+closed.ID+query).Body)
		}
	}
}

func TestAMemberHearsOfAWorkspacesPlanDespiteAHigherOneElsewhere(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g := s.Group("workspace")
	bob := g.Add("member")
	s.GroupOf(bob, "workspace").Grant("business", 0)
	g.Grant("team", 0)
	awaitSubject(t, s, bob, "Your access through Acme has changed")
}

func TestProgramsDescribeTeamPlans(t *testing.T) {
	t.Parallel()
	programs := shared(t).Admin().Get("/v1/programs").OK()
	for prefix, want := range map[string]JSON{
		`data.#(key=="workspace").`: {
			"subscription_per": "group", "max_owned_groups": 3, "max_groups_per_user": nil, "downgrades": "period_end", "join_links": true,
			"roles.0.billing": true, "roles.1.billing": true, "roles.2.billing": false, "roles.2.supervised": false,
			"meters.0.per": "group", "meters.0.reset": "billing_period", "meters.3.per": "user", "meters.3.reset": "month", "entitlements.#": 2,
			"plans.0.default": true, "plans.0.for_sale": false, "plans.0.intervals.#": 0, "plans.0.entitlements.projects": 2,
			"plans.2.for_sale": true, "plans.2.intervals.1": "year", "plans.2.trial_card_required": false,
			"plans.2.per_member.minimum": 3, "plans.2.per_member.on_decrease": "prorate", "plans.2.entitlements.sso": true,
		},
		`data.#(key=="household").`: {"subscription_per": "owner", "max_owned_groups": nil, "max_groups_per_user": 1, "plans.0.add_ons.0.max": 2},
	} {
		for path, value := range want {
			programs.Has(JSON{prefix + path: value})
		}
	}
}
