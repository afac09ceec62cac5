package teams_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestASecondHouseholdIsRefusedAlsoWhenBothAreAcceptedAtOnce(t *testing.T) {
	t.Parallel()
	s := shared(t)
	bob := s.User("Bob")
	s.GroupOf(bob, "club") // A group of another program does not count.
	homes := []harness.Group{s.Group("household").Grant("home", 0), s.Group("household").Grant("home", 0), s.Group("household").Grant("home", 0)}
	offers := []harness.Reply{
		homes[0].Invite("member", bob.Email).OK(), homes[1].Invite("member", bob.Email).OK(),
		joinLinkBy(homes[2].Owner.Client, homes[2], JSON{"role": "member"}),
	}

	codes, replies := harness.Race(3, func(i int) harness.Reply { return bob.Accept(offers[i]) })
	require.Equal(t, map[string]int{"ok": 1, "group_limit_reached": 2}, codes)
	joined := slices.IndexFunc(replies, func(r harness.Reply) bool { return r.Code() == "ok" })
	refused := (joined + 1) % 2 // This is one of the two invitations.
	replies[refused].Has(JSON{"reason": "groups_per_user", "detail": "A person can be in only one Household group. Leave or close the other group first."})
	assert.NotContains(t, homes[refused].Events(), "invitation.acceptance_refused")
	bob.Accept(offers[joined]).OK()
	bob.Post("/v1/groups", JSON{"program": "household"}).Refused(forbidden, "group_limit_reached").Has(JSON{"reason": "groups_per_user"})

	bob.Do("DELETE "+homes[joined].Path+"/members/me", nil).OK()
	bob.Accept(offers[refused]).OK()
}

func TestAHouseholdThatSomeoneOwnsCountsUntilItIsClosed(t *testing.T) {
	t.Parallel()
	s := shared(t)
	own, other := s.Group("household"), s.Group("household").Grant("home", 0)
	ann, invitation := own.Owner, other.Invite("member", "").OK()

	ann.Get(joinLinkPath(invitation)).Has(JSON{"kind": "invitation", "refusal_code": "group_limit_reached"})
	s.Admin().Post("/v1/groups", JSON{
		"program": "household", "owner": JSON{"id": "olive" + own.ID, "email": "olive@example.com"},
		"members": []JSON{{"id": "zoe" + own.ID, "email": "zoe@example.com", "role": "member"}, {"id": ann.ID, "email": ann.Email, "role": "member"}},
	}).Refused(forbidden, "group_limit_reached").Has(JSON{"field": "members[1]"})

	ann.Do("DELETE "+own.Path, nil).OK()
	codes, _ := harness.Race(2, func(i int) harness.Reply {
		if i == 0 {
			return ann.Accept(invitation)
		}
		return ann.Post("/v1/groups", JSON{"program": "household"})
	})
	assert.Equal(t, map[string]int{"ok": 1, "group_limit_reached": 1}, codes)
}
