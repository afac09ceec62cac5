package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestAWrongValueIsRefusedWithItsFieldAndWhatIsAllowed(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	f, couple, advisors := newFamily(s), s.Group("couple").Grant("standard", 0), s.Group("advisor_seats").Subscribe("base")
	const meters = "text_messages, voice_minutes, listen_minutes, level_tests, ai_challenges, games, love_log_words"
	usage, alerts, bobs := "/v1/users/"+couple.Owner.ID+"/usage", "POST /v1/users/"+f.bob.ID+"/alerts", "PUT "+memberPath(f.Group, f.bob)
	alert := func(field string, value any) JSON {
		body := JSON{"type": "spam", "severity": "info", "summary": "Hello"}
		body[field] = value
		return body
	}

	for _, c := range []struct {
		route        string
		body         JSON
		field, tells string
	}{
		{"POST " + f.Path + "/invitations", JSON{"role": "pet"}, "role", "adult, child"},
		{"POST " + f.Path + "/invitations", JSON{"role": "owner"}, "role", "adult, child"},
		{"GET " + f.Path + "/seats?role=pet", nil, "role", "owner, adult, child"},
		{"POST " + advisors.Path + "/seat-purchases", JSON{"role": "relative"}, "role", "personal_advisor, external_consul"},
		{"POST " + usage, use("minutes", 1), "meter", meters},
		{"POST " + usage, JSON{"program": "couple", "amount": 1}, "meter", ""},
		{"GET " + usage + "?program=couple", nil, "meter", meters},
		{"GET " + usage + "?program=family&meter=games", nil, "meter", ""},
		{"GET " + usage + "?meter=games", nil, "program", "couple, organization"},
		{"POST " + usage, use("games", 0), "amount", "000"},
		{"POST " + usage, use("games", -5), "amount", "000"},
		{"POST " + usage, use("games", 1<<40), "amount", "000"},
		{"POST " + usage, use("games", 1e30), "amount", "integer"},
		{"POST " + usage, use("games", 1.5), "amount", "integer"},
		{"POST " + usage, use("games", "1"), "amount", "integer"},
		{"POST " + usage, use("games", nil), "amount", ""},
		{bobs + "/services", JSON{"services": []string{"darkwach"}}, "services", "darkwatch, spamshield, removebrokers, hometitle, voiceprint"},
		{bobs + "/services", JSON{}, "services", ""},
		{bobs + "/services", JSON{"services": nil}, "services", ""},
		{"PUT " + memberPath(f.Group, f.kim) + "/services", JSON{"services": []string{"darkwatch"}}, "services", "spamshield."},
		{bobs + "/alert-preferences", JSON{"disabled_types": []string{"a b"}}, "disabled_types", "data_breach"},
		{alerts, alert("severity", "dire"), "severity", "info, warning, critical"},
		{alerts, alert("type", "Bob's\x00"), "type", "data_breach"},
		{alerts, alert("summary", " "), "summary", ""},
		{alerts, alert("summary", "Hello\r\nBcc: eve@example.com"), "summary", ""},
		{alerts, alert("summary", strings.Repeat("é", 501)), "summary", "500"},
		{alerts, alert("details", strings.Repeat("x", 1<<16)), "details", "536"},
		{"PUT /v1/users/" + f.bob.ID + "/score", JSON{"score": 101}, "score", "100"},
		{"PUT /v1/users/" + f.bob.ID + "/score", JSON{}, "score", ""},
		{"PUT " + f.Path + "/score", JSON{"score": -1}, "score", "100"},
	} {
		var details []string
		for _, language := range []string{"en", "fr"} {
			reply := s.Admin().With("Accept-Language", language).Do(c.route, c.body)
			assert.Equal(t, 4, reply.Status/100, reply)
			assert.Equal(t, c.field, reply.Text("field"), reply)
			tells := c.tells
			if language == "fr" && tells == "integer" {
				tells = "nombre entier"
			}
			assert.Regexp(t, `^\p{Lu}`, reply.Text("detail"), "a sentence does not start with the field's key")
			assert.Contains(t, reply.Text("detail"), tells, reply)
			details = append(details, reply.Text("detail"))
		}
		assert.NotEqual(t, details[0], details[1], "French is not English")
	}

	f.bob.Get(f.Path + "/members/me").Has(JSON{"services": adultDefaults, "score": nil, "alerts": []any{}})
	couple.Owner.Get(usage + "?program=couple&meter=games").Has(JSON{"used": 0})
	couple.Owner.Get(couple.Path+"/dashboard").Refused(notFound, "not_found").
		Has(JSON{"detail": "Couple Pass has no dashboard, scores, alerts or watchlists."})
	couple.Owner.Get(couple.Path + "/members/me").OK().Has(JSON{"role": "owner", "score": nil, "alerts": nil})
}
