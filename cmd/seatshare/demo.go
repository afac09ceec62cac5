package main

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox"
)

type demoCommand struct {
	Folder  sandboxFolder `embed:""`
	Program string        `help:"The program to play. The default is the first that is not for pairs."`
	Plan    string        `help:"The plan that the owner buys. The default is the first with a seat for the role."`
	Role    string        `help:"The role that is invited. The default is the first that takes a seat and manages nothing."`
}

func (c *demoCommand) Run(ctx context.Context) error {
	info, err := sandbox.ReadInfo(c.Folder.Data)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	d := &demo{ctx: ctx, Info: info}
	var programs api.List[api.Program]
	d.call(d.AdminKey, "GET /v1/programs", nil, &programs)
	if d.err != nil {
		return d.err
	}
	choice, err := c.choose(programs.Data)
	if err != nil {
		return err
	}
	(&story{demo: d, demoChoice: choice}).play()
	return d.err
}

// story is what the demo plays: Ann subscribes, Bob joins her, and she cancels.
type story struct {
	*demo
	demoChoice
	// ann and bob are user tokens.
	ann, bob, bobAddress string
	// groupPath is the group in the API, and customerPath its Stripe customer in the sandbox's controls.
	groupPath, customerPath string
}

func (s *story) play() {
	runID := strings.ToLower(rand.Text()[:6])
	s.ann, _ = s.signIn("Ann", runID)
	s.bob, s.bobAddress = s.signIn("Bob", runID)
	groupID := s.createGroup()
	s.subscribe()
	access := s.join()
	s.showBill()
	s.useMeter()
	s.cancel(access)
	if s.err == nil && s.TemporalUIURL != "" {
		query := url.PathEscape(fmt.Sprintf("SeatshareGroup=%q", groupID))
		fmt.Printf("\nEvery step is in the Temporal UI:\n%s/namespaces/default/workflows?query=%s\n", s.TemporalUIURL, query)
	}
}

func (s *story) createGroup() (id string) {
	var group api.Group
	s.call(s.ann, "POST /v1/groups", api.NewGroup{Program: s.program.Key, Name: "Acme"}, &group)
	s.printStep("Ann creates the group %q (%s).", group.Name, group.ID)
	s.groupPath = "/v1/groups/" + group.ID
	if access := s.getAccess(s.ann); access.HasAccess {
		s.printStep("It starts on the default plan: %s. The seats read %q.", describeAccess(access), s.getHeadline())
	}
	return group.ID
}

func (s *story) subscribe() {
	order, what := map[string]any{"plan": s.plan.Key}, "the plan "+s.plan.Key
	if n := s.missingSeats(); n > 0 && s.addOnRole() != "" {
		order["add_ons"] = map[string]int{s.addOnRole(): n}
		what += fmt.Sprintf(", with add_ons {%s: %d}", s.addOnRole(), n)
	}
	var checkout api.Checkout
	var sub api.Subscription
	s.call(s.ann, "POST "+s.groupPath+"/checkout", order, &checkout)
	s.call(s.ann, "GET "+s.groupPath+"/subscription", nil, &sub)
	s.printStep("She opens Checkout for %s: %s", what, checkout.URL)

	s.customerPath = "/sandbox/customers/" + orEmpty(sub.StripeCustomerID)
	s.call("", "POST "+s.customerPath+"/pay-checkout", nil, nil)
	s.poll(s.ann, s.groupPath+"/subscription", &sub, func() bool { return sub.BilledPlan != nil })
	action := "pays"
	if sub.Status == domain.StatusTrialing {
		action = fmt.Sprintf("starts a trial of %d days", s.plan.TrialDays)
	}
	s.printStep("She %s. Stripe's webhook signals the workflow, and the subscription is %s.", action, sub.Status)
}

var joinLink = regexp.MustCompile(`/join/\w+`)

// join has Bob invited and accept, and returns his access.
func (s *story) join() api.Access {
	s.call(s.ann, "POST "+s.groupPath+"/invitations", api.NewInvitation{Role: s.role.Key, Email: s.bobAddress}, nil)
	s.printStep("She invites %s. The seats read %q.", s.bobAddress, s.getHeadline())

	invitation := s.waitForMail(s.bobAddress, 1)
	s.printStep("Bob receives %q.", invitation.Subject)
	var accepted api.Acceptance
	s.call(s.bob, "POST /v1"+joinLink.FindString(invitation.Text)+"/accept", nil, &accepted)
	s.printStep("He accepts by the link in it: %s, source %s.", describeAccess(accepted.Access), accepted.Access.Source)
	return accepted.Access
}

// showBill waits until Stripe bills for both members, if the plan charges for them, and prints the bill.
func (s *story) showBill() {
	var bill api.Bill
	s.poll(s.ann, s.groupPath+"/bill", &bill, func() bool {
		return s.billedMembers() == 0 || slices.ContainsFunc(bill.Lines, func(line api.BillLine) bool {
			return line.Kind == domain.LinePerMember && line.Quantity >= int64(s.billedMembers())
		})
	})
	lines := make([]string, len(bill.Lines))
	for i, line := range bill.Lines {
		lines[i] = fmt.Sprintf("%d × %s", line.Quantity, line.Name)
	}
	card := ""
	if bill.PaymentMethodType == nil {
		card = " She has given no card yet."
	}
	s.printStep("Ann's bill is %s, for %s.%s", orEmpty(bill.RecurringDisplay), strings.Join(lines, " and "), card)
}

// useMeter has Bob use the first meter that the plan has an allowance for. Ann's count shows whether they share it.
func (s *story) useMeter() {
	meter, ok := findFirst(s.program.MeterDetails, func(m api.Meter) bool { return s.plan.Limits[m.Key] == nil || *s.plan.Limits[m.Key] > 0 })
	if !ok {
		return
	}
	var his, hers api.Usage
	s.call(s.bob, "POST /v1/users/me/usage", api.Consumption{Program: s.program.Key, Meter: meter.Key, Amount: 1}, &his)
	s.call(s.ann, "GET /v1/users/me/usage?program="+s.program.Key+"&meter="+meter.Key, nil, &hers)
	s.printStep("Bob uses 1 of the meter %s. His count reads %q, and Ann's %q.", meter.Key, his.Display, hers.Display)
}

func (s *story) cancel(before api.Access) {
	var sub api.Subscription
	s.call("", "POST "+s.customerPath+"/cancel", map[string]string{"at": "now"}, nil)
	s.poll(s.ann, s.groupPath+"/subscription", &sub, func() bool { return sub.Status == domain.StatusCanceled })
	after := s.getAccess(s.bob)
	s.printStep("Ann cancels in Stripe, and it reaches Bob: %s.", describeAccess(after))
	if after.HasAccess {
		s.printStep("Nobody is removed. The seats read %q.", s.getHeadline())
	}
	// Where the program hides its plans, a member is not told of the fall to the default plan.
	if !after.HasAccess || before.Plan != nil {
		s.printStep("He is told: %q.", s.waitForMail(s.bobAddress, 2).Subject)
	}
}

func (s *story) getAccess(token string) (access api.Access) {
	s.call(token, "GET /v1/users/me/access?program="+s.program.Key, nil, &access)
	return access
}

func (s *story) getHeadline() string {
	var seats api.Seats
	s.call(s.ann, "GET "+s.groupPath+"/seats", nil, &seats)
	return seats.Headline
}

func describeAccess(access api.Access) string {
	text := fmt.Sprintf("has_access %t", access.HasAccess)
	if access.Plan != nil {
		text += fmt.Sprintf(", plan %q", *access.Plan)
	}
	if entitlements, err := json.Marshal(access.Entitlements); err == nil && len(access.Entitlements) > 0 {
		text += ", entitlements " + string(entitlements)
	}
	return text
}
