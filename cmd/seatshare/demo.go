package main

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

type demoCommand struct {
	Folder  sandboxFolder `embed:""`
	Program string        `default:"organization" help:"The program to play."`
	Plan    string        `default:"pro" help:"The plan that the owner buys."`
	Role    string        `default:"member" help:"The role that is invited."`
}

func (c *demoCommand) Run(ctx context.Context) error {
	info, err := sandbox.ReadInfo(c.Folder.Data)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	d := &demo{ctx: ctx, Info: info}
	d.run(c.Program, c.Plan, c.Role)
	return d.err
}

// demo runs the demo's scenario as a client of the public API. It keeps its first error in err, and
// after that its methods make no requests and print nothing.
type demo struct {
	sandbox.Info
	ctx  context.Context
	step int
	err  error
}

func (d *demo) run(program, plan, role string) {
	runID := strings.ToLower(rand.Text()[:6])
	ann, _ := d.signIn("Ann", runID)
	bob, bobAddress := d.signIn("Bob", runID)

	var group api.Group
	d.call(ann, "POST /v1/groups", api.NewGroup{Program: program, Name: "Acme"}, &group)
	d.printStep("Ann creates the group %q (%s).", group.Name, group.ID)
	path := "/v1/groups/" + group.ID

	var checkout api.Checkout
	var sub api.Subscription
	d.call(ann, "POST "+path+"/checkout", api.NewCheckout{Plan: plan}, &checkout)
	d.call(ann, "GET "+path+"/subscription", nil, &sub)
	d.printStep("She opens Checkout for the plan %s: %s", plan, checkout.URL)
	customer := "/sandbox/customers/" + orEmpty(sub.StripeCustomerID)
	d.call("", "POST "+customer+"/pay-checkout", nil, nil)
	d.poll(ann, path+"/subscription", &sub, func() bool { return sub.HasAccess })
	d.printStep("She pays. Stripe's webhook signals the workflow, and the subscription is %s.", sub.Status)

	var seats api.Seats
	d.call(ann, "POST "+path+"/invitations", api.NewInvitation{Role: role, Email: bobAddress}, nil)
	d.call(ann, "GET "+path+"/seats", nil, &seats)
	d.printStep("She invites %s. The seats read %q.", bobAddress, seats.Headline)

	invitation := d.waitForMail(bobAddress, 1)
	d.printStep("Bob receives %q.", invitation.Subject)
	var accepted api.Acceptance
	d.call(bob, "POST /v1"+joinLink.FindString(invitation.Text)+"/accept", nil, &accepted)
	d.printStep("He accepts by the link in it: has_access %t, plan %q, source %s.", accepted.Access.HasAccess, orEmpty(accepted.Access.Plan), accepted.Access.Source)

	var access api.Access
	d.call("", "POST "+customer+"/cancel", map[string]string{"at": "now"}, nil)
	d.poll(bob, "/v1/users/me/access?program="+url.QueryEscape(program), &access, func() bool { return access.Source == domain.SourceNone })
	d.printStep("Ann cancels in Stripe, and it reaches Bob: has_access %t.", access.HasAccess)
	d.printStep("He is told: %q.", d.waitForMail(bobAddress, 2).Subject)

	if d.err != nil {
		return
	}
	if d.TemporalUIURL != "" {
		query := url.PathEscape(fmt.Sprintf("SeatshareGroup=%q", group.ID))
		fmt.Printf("\nEvery step is in the Temporal UI:\n%s/namespaces/default/workflows?query=%s\n", d.TemporalUIURL, query)
	}
}

var joinLink = regexp.MustCompile(`/join/\w+`)

func (d *demo) signIn(name, runID string) (token, address string) {
	id := strings.ToLower(name) + "-" + runID
	user := api.Profile{ID: id, Email: id + "@example.com", Name: name}
	var issued api.UserToken
	d.call(d.AdminKey, "POST /v1/user-tokens", api.TokenRequest{User: user}, &issued)
	return issued.Token, user.Email
}

// waitForMail waits until the address has received n messages, and returns the nth.
func (d *demo) waitForMail(to string, n int) inbox.Message {
	var received api.List[inbox.Message]
	d.poll("", "/sandbox/mail?to="+to, &received, func() bool { return len(received.Data) >= n })
	if d.err != nil {
		return inbox.Message{}
	}
	return received.Data[n-1]
}

// poll repeats a GET request until done returns true or a request fails.
func (d *demo) poll(token, path string, into any, done func() bool) {
	for {
		d.call(token, "GET "+path, nil, into)
		if d.err != nil {
			return
		}
		if done() {
			return
		}
		time.Sleep(50 * time.Millisecond)
	}
}

func (d *demo) call(token, route string, body, into any) {
	if d.err != nil {
		return
	}
	if err := d.send(token, route, body, into); err != nil {
		d.err = fmt.Errorf("%s: %w", route, err)
	}
}

func (d *demo) send(token, route string, body, into any) error {
	var payload bytes.Buffer
	if body != nil {
		if err := json.NewEncoder(&payload).Encode(body); err != nil {
			return err
		}
	}
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequestWithContext(d.ctx, method, d.APIURL+path, &payload)
	if err != nil {
		return err
	}
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return fmt.Errorf("%w; is `seatshare dev` running, with no fault switched on?", err)
	}
	defer func() { _ = response.Body.Close() }()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		return err
	}
	if response.StatusCode >= http.StatusBadRequest {
		return fmt.Errorf("%s: %s", response.Status, bytes.TrimSpace(content))
	}
	if into == nil {
		return nil
	}
	return json.Unmarshal(content, into)
}

func (d *demo) printStep(format string, args ...any) {
	if d.err == nil {
		d.step++
		fmt.Printf("%d. %s\n", d.step, fmt.Sprintf(format, args...))
	}
}

func orEmpty(s *string) string {
	if s == nil {
		return ""
	}
	return *s
}
