package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestWhoIsRemindedThatATrialEnds(t *testing.T) {
	t.Parallel()
	end := noon.Add(3 * day)
	grantedTrial := granted(domain.Grant{Plan: "team", TrialEndsAt: &end})
	needsCard := func(s *domain.Snapshot) { s.Subscription.NeedsCard = true }
	for name, c := range map[string]struct {
		plan    string
		details []detail
		kind    domain.NoticeKind
		facts   domain.NoticeFacts
	}{
		"three days before": {
			"capped", []detail{trialUntil(end)}, domain.NoticeTrialEnding, domain.NoticeFacts{Plan: "capped", Date: &end, DefaultPlan: "free"},
		},
		"without a card": {
			"capped",
			[]detail{trialUntil(end), needsCard},
			domain.NoticeTrialEnding,
			domain.NoticeFacts{Plan: "capped", Date: &end, DefaultPlan: "free", NeedsCard: true},
		},
		"a granted trial": {
			"", []detail{grantedTrial}, domain.NoticeGrantedTrialEnding, domain.NoticeFacts{Plan: "team", Date: &end, DefaultPlan: "free"},
		},
		"not earlier":                      {plan: "capped", details: []detail{trialUntil(end.Add(1))}},
		"not once it is over":              {plan: "capped", details: []detail{trialUntil(noon)}},
		"not a payer who has cancelled":    {plan: "capped", details: []detail{trialUntil(end), endsAt(end)}},
		"not a payer with a granted trial": {plan: "capped", details: []detail{grantedTrial}},
		"not for a grant that is no trial": {details: []detail{granted(domain.Grant{Plan: "team", EndsAt: &end})}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, account := sceneIn(t, shopProgram, c.plan, c.details...)
			kind, facts := account.TakeTrialReminder()
			assert.Equal(t, c.kind, kind)
			assert.Equal(t, c.facts, facts)
		})
	}
}

func TestEachEndOfATrialHasOneReminder(t *testing.T) {
	t.Parallel()
	_, account := sceneIn(t, shopProgram, "capped", trialUntil(tomorrow))
	reminds := func() bool {
		kind, _ := account.TakeTrialReminder()
		return kind != ""
	}
	assert.True(t, reminds())
	assert.False(t, reminds())
	account.Subscription.TrialEndsAt = new(tomorrow.Add(day))
	assert.True(t, reminds(), "the trial was extended")
}

func TestATrialBelongsToWhoeverWasOfferedIt(t *testing.T) {
	t.Parallel()
	p := shipped.Program("advisor_portfolio")
	for offeredTo, want := range map[string]string{"ann": "ann", "": "bob"} {
		sub := domain.NewSubscription(p, "bob", noon)
		sub.TrialOwnerID = offeredTo
		sub.ApplyStripeState(p, domain.StripeState{HadTrial: true}, noon)
		assert.Equal(t, want, sub.TrialOwnerID)
	}
}
