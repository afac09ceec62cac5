package programs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// stopPaying ends the grant that the family lives on.
func (f family) stopPaying() { f.admin.Do("DELETE "+f.Path+"/grant", nil).OK() }

func TestAFamilyThatNoLongerPaysLearnsNothingOfSomeoneWithAPlanElsewhere(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	for _, c := range []struct{ was, is string }{{"child", "owner"}, {"child", "adult"}, {"adult", "owner"}, {"adult", "adult"}} {
		t.Run(c.was+" becomes "+c.is, func(t *testing.T) {
			t.Parallel()
			s := s.For(t)
			old, kim := newFamily(s), s.User("Kim")
			join(old.Grant("fortress", 0), kim, c.was)
			old.score(kim, 10).OK()
			old.stopPaying()
			var paying harness.Group
			if c.is == "owner" {
				paying = s.GroupOf(kim, "family").Grant("guard", 0)
			} else {
				paying = s.Group("family").Grant("guard", 0)
				join(paying, kim, c.is)
			}

			old.score(kim, 80).OK()
			report := old.alert(kim, "spam", "critical", "Not for the old family", "details").OK().Has(JSON{"group_ids": []string{paying.ID}})
			assert.NotContains(t, report.Get("notified").Raw, `"`+old.ann.ID+`"`)
			kim.Get(paying.Path + "/dashboard").Has(JSON{"status": "attention_needed", "score": 80})
			kim.Get(paying.Path + "/members/me").Has(JSON{"alerts.0.details": "details"})
			awaitSubject(t, s, kim, "You have a new alert")

			// Paying again reveals nothing that was reported meanwhile, and brings the later reports back.
			old.Grant("fortress", 0)
			old.ann.Get(memberPath(old.Group, kim)).Has(JSON{"score": 10, "status": "safe", "alerts": []any{}})
			old.alert(kim, "spam", "info", "Reported later", nil).OK().Has(JSON{"group_ids.0": old.ID})
		})
	}
}

func TestAChildCannotEscapeSupervisionInAGroupOfTheirOwn(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	f := newFamily(s)
	supervised := JSON{"group_ids": []string{f.ID}, "notified": []string{f.ann.ID}}
	own := s.GroupOf(f.kim, "family").Grant("guard", 0)
	f.alert(f.kim, "spam", "critical", "Both pay", nil).Has(JSON{"group_ids": []string{f.ID}})
	dashboard := f.kim.Get(own.Path + "/dashboard").Has(JSON{"status": "attention_needed", "members.0.status": "attention_needed", "members.0.recent_alerts": nil})
	assert.Contains(t, dashboard.Text("message"), "Leave that group to get them here")
	f.ann.Get(f.Path + "/dashboard").Has(JSON{"message": nil})

	family{Group: own, admin: f.admin}.stopPaying()
	f.stopPaying()
	f.alert(f.kim, "spam", "info", "Neither pays", nil).Has(supervised)
}

func TestAFormerChildWhoseOwnPlanHasEndedDoesNotFallBackToTheirOldFamily(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	f := newFamily(s)
	f.stopPaying()
	own := s.GroupOf(f.kim, "family").Subscribe("guard")
	own.InStripe("cancel", JSON{"at": "now"})
	f.kim.Await(own.Path+"/subscription", JSON{"status": "canceled"})
	f.alert(f.kim, "spam", "critical", "Nobody pays", nil).Has(JSON{"group_ids": []string{own.ID}, "notified": []string{f.kim.ID}})
}

func TestQueuedMailDoesNotReachAFamilyThatItsMemberHasMovedOnFrom(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker)
	stop := s.Work()
	f := newFamily(s)
	s.Fault(sandbox.Faults{Mail: "down"})
	stop() // An attempt that is under way has chosen its words already.
	f.alert(f.kim, "spam", "critical", "About Kim", nil).OK()
	f.alert(f.bob, "spam", "critical", "About Bob", nil).OK()
	f.alert(f.cat, "spam", "critical", "About Cat", nil).OK()
	f.stopPaying()
	s.GroupOf(f.kim, "family").Grant("guard", 0)
	s.GroupOf(f.bob, "family").Grant("guard", 0)
	s.Fault(sandbox.Faults{Mail: "up"})
	s.Work()

	toOwner := subjects(allMail(t, s, f.Group, f.ann))
	assert.Contains(t, toOwner, "New alert about Cat")
	assert.NotContains(t, toOwner, "New alert about Kim")
	assert.NotContains(t, toOwner, "New alert about Bob")
	awaitSubject(t, s, f.kim, "Attention needed")
	awaitSubject(t, s, f.bob, "You have a new alert")
}
