package domain_test

import (
	"flag"
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/seatshare/seatshare/internal/domain"
)

// TestMain seeds the property tests, so that CI runs the same cases every time. Explore with
// -rapid.seed=0 -rapid.checks=100000.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// The model restates the product's rules with numbers of its own. It reads nothing from the catalog
// and calls nothing in the package.

const noLimit = 1 << 30

// modelProgram is a program's main pool.
type modelProgram struct {
	key, role  string
	ownerSeats int
	holds      bool
	// hides is true if members must learn nothing about the subscription.
	hides bool
	// plans run from the smallest to the largest.
	plans []modelPlan
}

type modelPlan struct {
	key   string
	seats int
	sells bool
	// groups is how many groups the plan covers, and slots is how many members can have modelService.
	groups, slots int
}

// modelService is the one service that the model knows. Only the family has it.
const modelService = "hometitle"

var modelPrograms = []modelProgram{
	{"organization", "member", 1, true, false, []modelPlan{{"pro", 5, false, 3, 0}, {"premium", noLimit, false, noLimit, 0}}},
	{"family", "adult", 1, true, false, []modelPlan{{"guard", 3, false, 1, 1}, {"fortress", 5, false, 1, 3}}},
	{"advisor_portfolio", "family", 0, false, true, []modelPlan{{"standard", 0, false, 1, 0}, {"premium", 1, true, 1, 0}, {"enterprise", noLimit, false, 1, 0}}},
	{"advisor_seats", "external_consul", 0, false, false, []modelPlan{{"base", 0, true, 1, 0}}},
}

// never is a deadline that no test reaches.
var never = noon.AddDate(100, 0, 0)

func unlessNever(t time.Time) *time.Time {
	if t.Equal(never) {
		return nil
	}
	return &t
}

// modelPayer is what Stripe and an operator have said of a subscription.
type modelPayer struct {
	Status                  domain.Status
	Plan, AddOns            int
	End, TrialEnd, GraceEnd time.Time
	Granted                 bool
	GrantPlan, GrantExtra   int
	GrantEnd                time.Time
}

// drawPayer puts every deadline on a whole day, so that the clock often stands exactly on one.
func drawPayer(t *rapid.T, p modelProgram, now time.Time) modelPayer {
	deadline := func(label string) time.Time {
		return now.Add(time.Duration(rapid.IntRange(-1, 9).Draw(t, label)) * day)
	}
	anyPlan := rapid.IntRange(0, len(p.plans)-1)
	payer := modelPayer{End: never, TrialEnd: never, GraceEnd: never, GrantEnd: never, Plan: anyPlan.Draw(t, "plan")}
	payer.Status = rapid.SampledFrom([]domain.Status{"active", "active", "active", "active", "trialing", "past_due", "suspended", "canceled", "none"}).Draw(t, "status")
	if p.plans[payer.Plan].sells && payer.Status != "none" {
		payer.AddOns = rapid.IntRange(0, 3).Draw(t, "add-ons")
	}
	switch payer.Status {
	case "active":
		if rapid.IntRange(0, 3).Draw(t, "ending") == 3 {
			payer.End = deadline("end")
		}
	case "trialing":
		payer.TrialEnd = deadline("trial's end")
	case "past_due":
		payer.GraceEnd = deadline("grace's end")
	case "canceled":
		payer.End = now.Add(-100 * day)
	}
	if rapid.IntRange(0, 2).Draw(t, "granted") == 2 {
		// A grant ends an hour past a whole day, so that it never ends together with the subscription.
		payer.Granted, payer.GrantPlan, payer.GrantEnd = true, anyPlan.Draw(t, "granted plan"), deadline("grant's end").Add(time.Hour)
		payer.GrantExtra = rapid.IntRange(0, 2).Draw(t, "extra seats")
	}
	return payer
}

func (m modelPayer) grantLives(now time.Time) bool { return m.Granted && now.Before(m.GrantEnd) }

// billed reports whether Stripe still bills the payer, whether or not they pay.
func (m modelPayer) billed(now time.Time) bool {
	return m.Status != "none" && m.Status != "canceled" && now.Before(m.End)
}

func (m modelPayer) paidLives(now time.Time) bool {
	return m.billed(now) && (m.Status == "active" || m.Status == "trialing" || m.Status == "past_due" && now.Before(m.GraceEnd))
}

func (m modelPayer) givesAccess(now time.Time) bool { return m.grantLives(now) || m.paidLives(now) }

// onGrantAlone reports whether only the grant counts: it lives and nothing paid does, or it was the last to end.
func (m modelPayer) onGrantAlone(now time.Time) bool {
	endedLast := m.Status == "none" || !m.billed(now) && m.GrantEnd.After(m.End)
	return m.Granted && !m.paidLives(now) && (m.grantLives(now) || endedLast)
}

// plan returns the index of the plan in force, and its seats with those bought and granted on top. Every limit
// in modelPrograms grows with the plan, so the higher plan also has the higher limits.
func (m modelPayer) plan(p modelProgram, now time.Time) (index, limit int) {
	switch {
	case m.onGrantAlone(now):
		return m.GrantPlan, p.plans[m.GrantPlan].seats + m.GrantExtra
	case m.grantLives(now):
		index = max(m.Plan, m.GrantPlan)
		return index, p.plans[index].seats + m.AddOns + m.GrantExtra
	}
	return m.Plan, p.plans[m.Plan].seats + m.AddOns
}

// refusal is the answer to one more person in the payer's nth group, while that many of its seats are taken.
func (m modelPayer) refusal(p modelProgram, now time.Time, nth, taken int) domain.Code {
	plan, limit := m.plan(p, now)
	if granted := p.plans[m.GrantPlan]; m.grantLives(now) && nth <= granted.groups && taken < granted.seats+m.GrantExtra {
		return "" // Whatever has become of the bill, a grant only adds.
	}
	switch {
	case m.Status == "none" && !m.Granted:
		return "subscription_required"
	case limit == 0 && !p.plans[plan].sells:
		return "upgrade_required"
	case m.onGrantAlone(now) && m.grantLives(now):
	case m.onGrantAlone(now), !now.Before(m.End):
		return "subscription_expired"
	case !now.Before(m.TrialEnd):
		return "trial_expired"
	case m.Status == "past_due", m.Status == "suspended":
		return "subscription_past_due"
	}
	switch {
	case nth > p.plans[plan].groups:
		return "group_limit_reached"
	case taken >= limit:
		return "seat_limit_reached"
	}
	return ""
}

// row is the payer as the store would hand it to the rules.
func (m modelPayer) row(p modelProgram) domain.SubscriptionSummary {
	sub := domain.SubscriptionSummary{Program: p.key, GraceEndsAt: unlessNever(m.GraceEnd)}
	sub.Status, sub.EndsAt, sub.TrialEndsAt = m.Status, unlessNever(m.End), unlessNever(m.TrialEnd)
	if m.Status != "none" {
		sub.Items = domain.Items{Plan: p.plans[m.Plan].key, Interval: "month", AddOns: map[string]int{p.role: m.AddOns}}
	}
	if m.Granted {
		sub.Grant = &domain.Grant{Plan: p.plans[m.GrantPlan].key, ExtraSeats: m.GrantExtra, EndsAt: &m.GrantEnd}
	}
	return sub
}

// drawKey picks one of a map's keys, or skips the step if there is none.
func drawKey[V any](t *rapid.T, m map[int]V) int {
	if len(m) == 0 {
		t.Skip()
	}
	return rapid.SampledFrom(slices.Sorted(maps.Keys(m))).Draw(t, "which")
}
