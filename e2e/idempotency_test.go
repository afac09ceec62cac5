package e2e_test

import (
	"database/sql"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/workflows"
)

func TestARepeatedKeyHasOneEffectAndTheSameAnswer(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	keyed, path, body := g.Owner.With("Idempotency-Key", "k"), g.Path+"/invitations", JSON{"role": "member", "email": bob.Email}

	_, replies := harness.Race(12, func(int) harness.Reply { return keyed.Post(path, body) })
	bob.Accept(replies[0].Is(http.StatusCreated)).OK()
	replies = append(replies, keyed.Post(path, []byte(`{ "role": "member", "email": "`+bob.Email+`" }`)))

	for _, reply := range replies {
		assert.Equal(t, replies[0].Body, reply.Is(http.StatusCreated).Body)
	}
	g.Owner.Get(path).Has(JSON{"data.#": 1})
	keyed.Post(path, JSON{"role": "admin", "email": bob.Email}).
		Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": "Idempotency-Key"})
	keyed.Post("/v1/groups", body).Has(JSON{"field": "Idempotency-Key"})
	bob.With("Idempotency-Key", "k").Post("/v1/groups", JSON{"program": "couple"}).Is(http.StatusCreated)
}

// A process may die after the effect and before the answer is stored.
func TestARepeatSucceedsAlthoughItsOwnEffectWouldRefuseIt(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	db, err := sql.Open("pgx", s.DatabaseURL)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	twice := func(user harness.User, path string, body JSON) harness.Reply {
		key := "lost " + path
		first := user.With("Idempotency-Key", key).Post(path, body).OK()
		_, err := db.ExecContext(t.Context(), `UPDATE idempotency_keys SET status = 0, answer = '' WHERE key = $1`, key)
		require.NoError(t, err)
		again := user.With("Idempotency-Key", key).Post(path, body).Is(first.Status)
		assert.Equal(t, first.Text("id"), again.Text("id"))
		return again
	}

	twice(s.User("Ann"), "/v1/groups", JSON{"program": "family"})
	g, bob := s.Group("couple").Grant("standard", 0), s.User("Bob")
	revoked := twice(g.Owner, g.Path+"/invitations", JSON{"role": "partner"}).Has(JSON{"existing": false})
	twice(g.Owner, pathOf(revoked)+"/revoke", nil)
	bob.Accept(g.Invite("partner", "").OK()).OK()
	twice(bob, g.Path+"/unlink", JSON{"confirm": "goodbye"}).Has(JSON{"was_payer": false})
}

// A try that timed out may still be waiting in Temporal when its repeat is refused.
func TestAnEarlierTryDoesNothingOnceItsRepeatIsRefused(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	db, err := sql.Open("pgx", s.DatabaseURL)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	refuse := func(user harness.User, path string, body JSON) domain.Request {
		user.With("Idempotency-Key", path).Post(path, body).Refused(http.StatusForbidden, "seat_limit_reached")
		earlier := domain.Request{Actor: domain.Actor{UserID: user.ID}}
		require.NoError(t, db.QueryRowContext(t.Context(), `SELECT op FROM idempotency_keys WHERE key = $1`, path).Scan(&earlier.Op))
		return earlier
	}

	g, cy := s.Group("family").Grant("fortress", 0), s.User("Cy")
	link := g.Invite("adult", "").OK()
	g.Add("adult")
	g.Add("adult")
	g.Grant("guard", 0)
	cy.Accept(link).Refused(http.StatusForbidden, "seat_limit_reached")
	invite := refuse(g.Owner, g.Path+"/invitations", JSON{"role": "adult"})
	accept := refuse(cy, "/v1/join/"+link.Text("token")+"/accept", nil)
	g.Grant("fortress", 0)

	_, err = s.App.Workflows.Invite(t.Context(), domain.Scope{}, activities.Invite{Request: invite, GroupID: g.ID, Role: "adult"})
	require.NoError(t, err)
	require.NoError(t, s.App.Workflows.UpdateInvitation(t.Context(), domain.Scope{}, workflows.AcceptUpdate,
		activities.InvitationRequest{Request: accept, InvitationID: link.Text("id")}))
	g.Owner.Get(g.Path + "/seats").Has(JSON{"used": 3, "pending": 1})
	cy.Accept(link).OK()
}

func TestTheRepeatOfAFinishedChangeNeedsNoWorkflow(t *testing.T) {
	t.Parallel()
	s := harness.New(t)
	g := s.Group("family").Subscribe("guard")
	change := func() {
		g.Owner.With("Idempotency-Key", "up").Post(g.Path+"/plan-changes", JSON{"plan": "fortress"}).OK().Has(JSON{"plan": "fortress"})
	}
	change()
	db, err := sql.Open("pgx", s.DatabaseURL)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	_, err = db.ExecContext(t.Context(), `UPDATE idempotency_keys SET status = 0, answer = ''`)
	require.NoError(t, err)

	require.NoError(t, s.Stripe.SetFault("down")) // which the workflow would read first
	change()
}
