package programs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

const usagePath = "/v1/users/me/usage"

func use(meter string, amount any) JSON {
	return JSON{"program": "couple", "meter": meter, "amount": amount}
}

func TestTwoHundredRequestsAgainstALimitOfFiftyAdmitFifty(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	ann := s.Group("couple").Grant("standard", 0).Owner
	harness.StayInOneMonth(t)

	codes, replies := harness.Race(200, func(int) harness.Reply {
		return s.Admin().Post("/v1/users/"+ann.ID+"/usage", use("ai_challenges", 1))
	})
	assert.Equal(t, map[string]int{"ok": 50, "usage_limit_reached": 150}, codes)
	counts := map[int64]bool{}
	for _, reply := range replies {
		if reply.Code() == "ok" {
			counts[reply.Get("used").Int()] = true
		}
	}
	assert.Len(t, counts, 50, "each admitted request saw its own count")
	ann.Get(usagePath + "?program=couple&meter=ai_challenges").Has(JSON{"used": 50, "limit": 50, "remaining": 0})
}

func TestRepeatedConsumptionCountsOnce(t *testing.T) {
	t.Parallel()
	ann := harness.Shared(t).Group("couple").Grant("standard", 0).Owner
	harness.StayInOneMonth(t)

	keyed := ann.With("Idempotency-Key", "call-1")
	_, replies := harness.Race(10, func(int) harness.Reply { return keyed.Post(usagePath, use("voice_minutes", 40)) })
	for _, reply := range replies {
		reply.OK().Has(JSON{"used": 40, "remaining": 20})
	}
	keyed.Post(usagePath, use("voice_minutes", 5)).Refused(invalid, "invalid_request")
	ann.Post(usagePath, use("voice_minutes", 20)).OK().Has(JSON{"used": 60})
}

func TestUsageIsPerPersonAndMonthAndOutlivesPlansAndLinks(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("couple").Subscribe("standard")
	ann, bob := g.Owner, join(g, s.User("Bob"), "partner")
	const voice = usagePath + "?program=couple&meter=voice_minutes"
	monthEnd := harness.StayInOneMonth(t)

	bob.Post(usagePath, use("voice_minutes", 61)).Refused(forbidden, "usage_limit_reached").Has(JSON{"used": 0, "limit": 60})
	used := bob.Post(usagePath, use("voice_minutes", 55)).OK().Has(JSON{"used": 55, "limit": 60, "remaining": 5, "display": "55 of 60 this month"})
	used.Has(JSON{"resets_at": monthEnd.Format("2006-01") + "-01T00:00:00Z"})
	bob.Post(usagePath, use("voice_minutes", 6)).Refused(forbidden, "usage_limit_reached").
		Has(JSON{"detail": "This would exceed your monthly limit: you have used 55 of 60."})
	bob.Post(usagePath, use("games", 1_000_000)).OK().Has(JSON{"limit": nil, "remaining": nil})
	ann.Get(voice).Has(JSON{"used": 0, "remaining": 60})
	ann.Get("/v1/users/"+bob.ID+"/meters?program=couple").Refused(forbidden, "forbidden")
	ann.Post("/v1/users/"+bob.ID+"/usage", use("games", 1)).Refused(forbidden, "forbidden")
	inFrench(bob).Get("/v1/users/me/meters?program=couple").Has(JSON{
		"data.#.limit": []any{5000, 60, 120, 10, 50, nil, nil}, "data.1.meter_name": "Minutes vocales", "data.1.display": "55 sur 60 ce mois-ci",
	})

	ann.Post(g.Path+"/plan-changes", JSON{"plan": "unlimited"}).OK()
	bob.Post(usagePath, use("voice_minutes", 45)).OK().Has(JSON{"used": 100, "limit": nil})
	ann.Post(g.Path+"/plan-changes", JSON{"plan": "standard"}).OK()
	bob.Get(voice).Has(JSON{"used": 100, "limit": 60, "remaining": 0})

	bob.Post(g.Path+"/unlink", JSON{"confirm": "goodbye"}).OK()
	bob.Get(voice).Has(JSON{"used": 100, "limit": 0, "remaining": 0})
	bob.Post(usagePath, use("games", 1)).Refused(forbidden, "subscription_required")
	join(g, bob, "partner").Post(usagePath, use("voice_minutes", 1)).Refused(forbidden, "usage_limit_reached").Has(JSON{"used": 100})

	s.Query(`UPDATE usage SET month = month - interval '1 month' WHERE user_id = $1 RETURNING meter`, bob.ID)
	bob.Post(usagePath, use("voice_minutes", 1)).OK().Has(JSON{"used": 1})
}
