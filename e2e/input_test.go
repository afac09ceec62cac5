package e2e_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestBadInputNamesItsFieldAndCause(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Grant("pro", 0)
	invite, token := "POST "+g.Path+"/invitations", "POST /v1/user-tokens"
	user := JSON{"id": "u", "email": "u@example.com"}
	for _, c := range []struct {
		route, body   string
		status        int
		field, detail string
	}{
		{invite, ``, 422, "role", "required"},
		{invite, `{"role": "member"}`, 422, "email", "required"},
		{invite, `{"rol": "member"}`, 422, "rol", "not a field"},
		{invite, `{"role": 1}`, 422, "role", "The role must be text"},
		{invite, `{"role": "owner", "email": "a@example.com"}`, 422, "role", "member, admin"},
		{invite, `{"role": "member", "email": "a@example.com\r\nBcc: b@example.com"}`, 422, "email", "one email address"},
		{invite, `{"role": "member", "email": "a@example.com", "locale": "fr\u0000"}`, 422, "locale", "control characters"},
		{invite, `{"role": "member", "seats_version": 1.5}`, 422, "seats_version", "integer"},
		{invite, `{"role": "member", "seats_version": 1e30}`, 422, "seats_version", "integer"},
		{invite, `{"role": `, 400, "body", "malformed"},
		{invite, "{\"role\": \"\xff\"}", 400, "body", "malformed"},
		{invite, `[]`, 422, "body", "object"},
		{token, `{"user": {"id": "u"}}`, 422, "user.email", "required"},
		{token, `{"user": {"id": "me", "email": "u@example.com"}}`, 422, "user.id", "cannot be"},
		{token, `{"user": {"id": "u", "email": "u@example.com", "photo_url": "javascript:1"}}`, 422, "user.photo_url", "http"},
		{"POST /v1/groups", `{"program": "couple"}`, 422, "owner", "required"},
		{"PATCH " + g.Path, `{"name": " "}`, 422, "name", "required"},
		{"PUT " + g.Path + "/grant", `{"plan": "gold"}`, 422, "plan", "pro, premium"},
		{"PUT " + g.Path + "/grant", `{"plan": "pro", "ends_at": "tomorrow"}`, 422, "ends_at", "RFC 3339"},
		{"PUT " + g.Path + "/grant", `{"plan": "pro", "extra_seats": -1}`, 422, "extra_seats", "from 0"},
		{"POST " + g.Path + "/checkout", `{"plan": "pro", "interval": "year"}`, 422, "interval", "month"},
		{"GET /v1/users/u/access", ``, 422, "program", "couple, organization"},
		{"GET " + g.Path + "/seats?role=king", ``, 422, "role", "owner, member"},
		{"GET " + g.Path + "/seats?role=%00", ``, 400, "query", "malformed"},
		{"GET " + g.Path + "/members?limit=many", ``, 422, "limit", "integer"},
		{"GET " + g.Path + "/members?limit=-1", ``, 422, "limit", "from 1 to 100"},
		{"GET " + g.Path + "/members?cursor=x", ``, 422, "cursor", "next_cursor"},
		{"GET " + g.Path + "/invitations?status=lost", ``, 422, "status", "pending"},
	} {
		reply := s.Admin().Do(c.route, []byte(c.body))
		assert.Equal(t, []any{c.status, "invalid_request", c.field}, []any{reply.Status, reply.Code(), reply.Text("field")}, "%s %s", c.body, reply)
		assert.Contains(t, reply.Text("detail"), c.detail, reply)
		assert.Equal(t, "application/problem+json", reply.Header.Get("Content-Type"))
	}
	for _, elsewhere := range []string{"https://elsewhere.example", "//elsewhere.example", `/\elsewhere.example`, s.APIURL + "@elsewhere.example"} {
		s.Admin().Do(token, JSON{"user": user, "return_to": elsewhere}).Has(JSON{"field": "return_to"})
	}
	for _, path := range []string{"/v1/nothing", "/v1/groups/%00", "/v1/groups/%ff", "/v1/invitations/inv_none"} {
		s.Admin().Get(path).Refused(http.StatusNotFound, "not_found")
	}
	g.Owner.Get(g.Path + "/invitations").Has(JSON{"data": []any{}, "next_cursor": nil})
}

func TestJSONIsReadWhateverItsContentType(t *testing.T) {
	t.Parallel()
	ann := harness.Shared(t).User("Ann")
	body := []byte("\uFEFF" + `{"program": "couple", "name": null}`)
	ann.With("Content-Type", "application/x-www-form-urlencoded").Post("/v1/groups", body).OK().Has(JSON{"name": "Couple Pass"})
}

func TestANameStaysTextInMail(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	const name = `<b>"A" & {{.B}}</b>`
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	g.Owner.Do("PATCH "+g.Path, JSON{"name": name}).OK().Has(JSON{"name": name})
	g.Invite("member", bob.Email).OK()

	mail := s.AwaitMail(bob.Email, 1)[0]
	assert.Contains(t, mail.Subject, name)
	assert.NotContains(t, mail.HTML, "<b>\"")
}

func TestListsArePagedWithoutGapOrRepeat(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("organization").Grant("premium", 0)
	for range 4 {
		g.Add("member")
	}
	for list, key := range map[string]string{"/members": "user_id", "/invitations": "id"} {
		var paged []string
		for cursor, first := "", true; first || cursor != ""; first = false {
			page := g.Owner.Get(g.Path + list + "?limit=2&cursor=" + cursor).OK()
			paged, cursor = append(paged, strings.Trim(page.Text("data.#."+key), "[]")), page.Text("next_cursor")
		}
		assert.Greater(t, len(paged), 1)
		assert.Equal(t, g.Owner.Get(g.Path+list).Text("data.#."+key), "["+strings.Join(paged, ",")+"]")
	}
}
