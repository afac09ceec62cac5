package programs_test

import (
	_ "embed"
	"net/http"
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
)

//go:embed testdata/classroom.yaml
var classroom string

func TestASixthProgramNeedsOnlyYAML(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.Catalog(t, classroom))
	g := s.Group("classroom").Subscribe("lesson")
	teacher, kim, lea := g.Add("teacher"), s.User("Kim"), s.User("Lea")
	toKim := g.Invite("student", kim.Email).OK()
	awaitSubject(t, s, kim, "Ann saved you a desk in Acme")
	kim.Accept(toKim).OK()

	// Two pools, each with its own limit and its own way of billing.
	g.Invite("teacher", "").Refused(forbidden, "seat_limit_reached").Has(JSON{"detail": "The plan’s limit of 2 teachers is reached.", "action": nil})
	teacher.Get(g.Path + "/seats").Has(JSON{"headline": "1 of 1 student", "action.label": "Add a Desk (€2.50/month)"})
	inFrench(teacher).Get(g.Path + "/seats").Has(JSON{"headline": "1 sur 1 élève", "action.label": "Ajouter un pupitre (2,50\u00a0€/mois)"})
	lea.Accept(teacher.Post(g.Path+"/invitations", JSON{"role": "student", "email": lea.Email, "buy_seat": true}).OK()).OK()
	awaitMonthlyBill(t, s, g, 1000+400+250)

	// Meters, slots and monitoring together.
	kim.Post(usagePath, JSON{"meter": "quizzes", "amount": 3}).OK()
	kim.Post(usagePath, JSON{"meter": "quizzes", "amount": 1}).Refused(forbidden, "usage_limit_reached")
	assign(g, kim, "library", "tutor").OK()
	assign(g, lea, "tutor").Refused(conflict, "no_free_slot")
	host := family{admin: s.Admin()}
	host.score(kim, 79).OK()
	host.score(lea, 80).OK()
	kim.Get(g.Path + "/dashboard").Has(JSON{"status": "safe"})
	lea.Get(g.Path + "/dashboard").Has(JSON{"view": "simple", "status_label": "See your teacher"})
	teacher.Get(g.Path + "/dashboard").Has(JSON{"score": 80, "members.3.recent_alerts_label": "0 alerts in the last 7 days"})
	kim.Get(memberPath(g, lea)).Refused(notFound, "not_found")

	teacher.Do("DELETE "+g.Path+"/members/me", nil).Is(http.StatusNoContent)
	awaitMonthlyBill(t, s, g, 1000+250)
}
