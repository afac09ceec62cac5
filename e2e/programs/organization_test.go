package programs_test

import (
	"net/http"
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestOrganizationFromSubscribingToLeaving(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization")
	ann, seats, another := g.Owner, g.Path+"/seats", JSON{"program": "organization", "name": "Another"}
	ann.Post("/v1/groups", another).Refused(forbidden, "group_limit_reached").Has(JSON{"limit": 1})

	// Open invitations count, and the indicator warns from 80%.
	g.Subscribe("pro")
	admin, bob := g.Add("admin"), g.Add("member")
	ann.Get(seats).Has(JSON{"headline": "3 of 5 members", "percent": 60, "level": "success"})
	inFrench(admin).Get(seats).Has(JSON{"headline": "3 sur 5 membres"})
	bob.Get(seats).Refused(forbidden, "forbidden")
	g.Invite("member", "").Refused(invalid, "invalid_request").Has(JSON{"field": "email"})
	admin.Post(g.Path+"/invitations", JSON{"role": "member", "email": "four@example.com"}).OK()
	ann.Get(seats).Has(JSON{
		"headline": "4 of 5 members", "percent": 80, "level": "warning", "can_invite": true, "message": "You are near the limit of 5 members. Upgrade to Premium for unlimited members.",
	})
	inFrench(ann).Get(seats).Has(JSON{"message": "Vous approchez de la limite de 5 membres. Passez à Premium pour des membres en nombre illimité."})
	fifth := g.Invite("member", "five@example.com").OK()
	ann.Get(seats).Has(JSON{"headline": "5 of 5 members", "percent": 100, "state": "limit_reached", "used": 3, "pending": 2})
	g.Invite("member", "six@example.com").Refused(forbidden, "seat_limit_reached").Has(JSON{
		"detail": "The plan’s limit of 5 members is reached. Upgrade to Premium for unlimited members.",
		"limit":  5, "action.code": "upgrade", "action.label": "Upgrade to Premium", "action.plan": "premium",
	})
	inFrench(ann).Post(g.Path+"/invitations", JSON{"role": "member", "email": "six@example.com"}).Has(JSON{
		"detail":       "La limite du forfait (5 membres) est atteinte. Passez à Premium pour des membres en nombre illimité.",
		"action.label": "Passer à Premium",
	})
	ann.Post("/v1/invitations/"+fifth.Text("id")+"/revoke", nil).OK()
	ann.Get(seats).Has(JSON{"headline": "4 of 5 members"})

	// All of an owner's organizations share one subscription, and each has its own seats.
	second := s.GroupOf(ann, "organization")
	s.GroupOf(ann, "organization")
	ann.Post("/v1/groups", another).Refused(forbidden, "group_limit_reached").Has(JSON{"used": 3, "limit": 3})
	ann.Get(second.Path + "/subscription").Has(JSON{"id": ann.Get(g.Path + "/subscription").Text("id"), "plan": "pro"})
	ann.Get(second.Path + "/seats").Has(JSON{"headline": "1 of 5 members"})
	ann.Post(second.Path+"/checkout", JSON{"plan": "premium"}).Refused(conflict, "already_subscribed")
	admin.Post(g.Path+"/plan-changes", JSON{"plan": "premium"}).Refused(forbidden, "forbidden")
	ann.Post(second.Path+"/plan-changes", JSON{"plan": "premium"}).OK()
	ann.Get(seats).Has(JSON{"headline": "Unlimited members", "state": "unlimited", "limit": nil, "percent": nil})
	inFrench(ann).Get(seats).Has(JSON{"headline": "Membres illimités"})
	bob.Get(harness.AccessPath("organization")).Has(JSON{"plan": "premium"})

	fourth := s.GroupOf(ann, "organization")
	ann.Post(g.Path+"/plan-changes", JSON{"plan": "pro"}).Refused(conflict, "seats_in_use").Has(JSON{"used": 4, "limit": 3})
	ann.Do("DELETE "+fourth.Path, nil).Is(http.StatusNoContent)
	ann.Post(g.Path+"/plan-changes", JSON{"plan": "pro"}).OK().Has(JSON{"status": "active"})

	admin.Do("DELETE "+memberPath(g, ann), nil).Refused(forbidden, "forbidden")
	bob.Do("DELETE "+g.Path+"/members/me", nil).Is(http.StatusNoContent)
	bob.Get(g.Path).Refused(notFound, "not_found")
	ann.Get(seats).Has(JSON{"headline": "3 of 5 members"})
}
