package teams_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestExplainFollowsAJoinLink(t *testing.T) {
	t.Parallel()
	s := shared(t)
	explain := func(subject string) string {
		out, ok := harness.Run(t, append(harness.BareEnv(), "SEATSHARE_PUBLIC_URL="+s.APIURL, "SEATSHARE_ADMIN_KEYS="+s.AdminKey), "explain", subject)
		require.True(t, ok, out)
		return out
	}
	g, eve := s.Group("workspace").Grant("team", 0), s.User("Eve")
	link := joinLinkBy(g.Owner.Client, g, JSON{"role": "member", "domains": []string{"acme.example"}})
	eve.Accept(link).Refused(forbidden, "wrong_recipient")
	for _, subject := range []string{link.Text("url"), g.Owner.Email} {
		out := explain(subject)
		assert.Contains(t, out, "admits only addresses at acme.example")
		assert.Contains(t, out, "refused "+eve.Email)
		assert.NotContains(t, out, "Nobody has been invited")
		assert.NotContains(t, out, link.Text("token"))
	}

	bob := s.SignIn(JSON{"id": "bob-" + g.ID, "email": g.ID + "@acme.example"})
	bob.Accept(link).OK()
	g.Owner.Do("DELETE "+g.Path, nil).OK()
	assert.Contains(t, explain(bob.ID), "when it was closed")
}
