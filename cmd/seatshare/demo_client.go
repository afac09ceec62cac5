package main

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

// demo runs the demo's scenario as a client of the public API. It keeps its first error in err, and
// after that its methods make no requests and print nothing.
type demo struct {
	sandbox.Info
	ctx  context.Context
	step int
	err  error
}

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
	client := apiClient{url: d.APIURL, token: token, advice: "is `seatshare dev` running, with no fault switched on?"}
	if err := client.send(d.ctx, route, body, into); err != nil {
		d.err = fmt.Errorf("%s: %w", route, err)
	}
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
