package teams_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAJoinLinkRecordsAnAccountFromAnotherDomainOnce(t *testing.T) {
	t.Parallel()
	s := shared(t)
	g, eve := s.Group("workspace"), s.User("Eve")
	link := joinLinkBy(g.Owner.Client, g, JSON{"role": "viewer", "domains": []string{"acme.example"}})
	eve.Get(joinLinkPath(link)).Has(JSON{"refusal_code": "wrong_recipient"})
	eve.Accept(link).Refused(forbidden, "wrong_recipient")

	s.Admin().Get("/v1/users/" + eve.ID).Has(JSON{"attempts.#.join_link_id": []string{link.Text("id")}, "attempts.0.reason": "domain"})
	events := g.Owner.Get(g.Path + "/events").Has(JSON{`data.#(type=="join_link.wrong_recipient")#.data.reason`: []string{"domain"}})
	assert.NotContains(t, events.Body, eve.ID)
}
