package domain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/domain"
)

func TestEveryRuleRefusesAStatusWithTheSameCode(t *testing.T) {
	t.Parallel()
	yesterday := noon.Add(-day)
	cancelledInTrial := func(s *domain.Snapshot) {
		s.Subscription.Status, s.Subscription.TrialEndsAt, s.Subscription.EndsAt = domain.StatusCanceled, &yesterday, &yesterday
	}
	type codes struct{ seat, planChange, slot domain.Code }
	all := func(code domain.Code) codes { return codes{code, code, code} }
	for name, c := range map[string]struct {
		detail detail
		want   codes
	}{
		"active":             {status(domain.StatusActive), all("")},
		"never subscribed":   {status(domain.StatusNone), all(domain.SubscriptionRequired)},
		"cancelled":          {status(domain.StatusCanceled), all(domain.SubscriptionExpired)},
		"cancelled in trial": {cancelledInTrial, all(domain.TrialExpired)},
		"suspended":          {status(domain.StatusSuspended), all(domain.SubscriptionPastDue)},
		// These two still give access, and a slot needs no more than that.
		"in its grace period":  {status(domain.StatusPastDue), codes{seat: domain.SubscriptionPastDue, planChange: domain.SubscriptionPastDue}},
		"a trial past its end": {trialUntil(yesterday), codes{seat: domain.TrialExpired}},
	} {
		s := scene("family", "guard", c.detail)
		account := &domain.BillingAccount{Program: s.Program, Subscription: wholeSubscription(s), Now: s.Now}
		_, planChange := s.CheckPlanChange(account, domain.PlanChoice{Plan: "fortress"})
		slot := s.CheckSlot(&domain.Member{Role: "adult"}, "hometitle", nil)
		assert.Equal(t, c.want, codes{codeOf(s.Seats(nil).CheckRoom()), codeOf(planChange), codeOf(slot)}, name)
	}
}
