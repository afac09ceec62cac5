package chaos_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"sync"
	"time"
)

// client is a host's backend on a bad network, for the length of one operation. It loses replies,
// hangs up, sends a request to both APIs at once, and repeats under one key until it has an answer.
type client struct {
	*load
	rng *rand.Rand
	// token is the admin key, or a user's token.
	token string
	// user is whose token it is, and visiting is the group that they have to do with.
	user     string
	visiting *group
	// careful is true for a client that never hangs up and never gives up, so that none of its requests
	// is still on its way when it makes the next.
	careful bool
	// unlucky is true for a client that loses the first reply to every request.
	unlucky bool
}

// patience is how long anything is repeated. It is generous, for a machine that is busy with other work too.
const patience = 10 * time.Minute

// answer is a reply, with the fields that any operation reads. Its HTTP status is 0 if the client gave up.
type answer struct {
	http int
	// repeated says that an earlier try may have had the effect.
	repeated bool
	body     string

	ID         string `json:"id"`
	Code       string `json:"code"`
	Reason     string `json:"reason"`
	Token      string `json:"token"`
	Status     any    `json:"status"`
	Existing   bool   `json:"existing"`
	PurchaseID string `json:"purchase_id"`
	Customer   string `json:"stripe_customer_id"`
	Used       int    `json:"used"`
}

func (a answer) ok() bool      { return a.http >= 200 && a.http < 300 }
func (a answer) unknown() bool { return a.http == 0 }

func (a answer) final() bool {
	return a.http != 0 && a.http != http.StatusServiceUnavailable
}

type fields = map[string]any

// asAdmin returns the client with the admin key.
func (c client) asAdmin() client {
	c.token, c.user, c.visiting = c.AdminKey, "", nil
	return c
}

// fork returns a client for another goroutine.
func (c client) fork() client {
	c.rng = rand.New(rand.NewPCG(c.rng.Uint64(), 0))
	return c
}

func (c client) chance(percent int) bool { return c.rng.IntN(100) < percent }

func pick[T any](rng *rand.Rand, from ...T) T { return from[rng.IntN(len(from))] }

// insist repeats a request until it has an answer.
func (c client) insist(kind, method, path string, body any) answer {
	return c.request(kind, method, path, body, false)
}

// try is insist, except that now and then it walks away without one.
func (c client) try(kind, path string, body any) answer {
	return c.request(kind, http.MethodPost, path, body, c.chance(15) && !c.careful)
}

// delete insists on the DELETE of something that exists. A DELETE has no idempotency key, so the repeat
// of one that has worked finds nothing. That counts as success.
func (c client) delete(kind, path string) answer {
	a := c.repeat(kind, http.MethodDelete, path, nil, false)
	if a.repeated && a.http == http.StatusNotFound {
		a = answer{http: http.StatusNoContent}
	}
	c.tally.count(kind, a)
	return a
}

func (c client) request(kind, method, path string, body any, mayGiveUp bool) answer {
	a := c.repeat(kind, method, path, body, mayGiveUp)
	c.tally.count(kind, a)
	return a
}

func (c client) repeat(kind, method, path string, body any, mayGiveUp bool) (a answer) {
	payload, _ := json.Marshal(body) // of maps and strings
	key := fmt.Sprintf("%x", c.rng.Uint64())
	send := func(api int, timeout time.Duration) answer { return c.send(api, timeout, method, path, key, payload) }

	for start, repeated := time.Now(), false; c.t.Context().Err() == nil; repeated = true {
		api := c.rng.IntN(2)
		switch luck := c.rng.IntN(100); {
		case luck < 8 || c.unlucky && !repeated: // the reply is lost
			a = answer{}
			send(api, time.Minute)
		case luck < 12 && !c.careful: // the client hangs up
			a = send(api, time.Duration(1+c.rng.IntN(80))*time.Millisecond)
		case luck < 16 && method == http.MethodPost: // a twin goes to the other API
			var (
				twin answer
				both sync.WaitGroup
			)
			both.Go(func() { twin = send(1-api, time.Minute) })
			a = send(api, time.Minute)
			if both.Wait(); a.final() && twin.final() && (a.http != twin.http || a.ID != twin.ID) {
				c.complain(answersAgree, "%s: one key got two answers: %+v and %+v", kind, a, twin)
			}
		default:
			a = send(api, time.Minute)
		}
		switch a.repeated = repeated; {
		case a.final():
			if a.http >= http.StatusInternalServerError {
				c.complain(answersAgree, "%s: answered %d", kind, a.http)
			}
			if c.visiting != nil && c.visiting.program == portfolio {
				c.inspectForFamily(kind, a)
			}
			return a
		case mayGiveUp:
			return answer{}
		case time.Since(start) > patience:
			c.t.Errorf("%s %s: no answer in %s", kind, path, patience)
			return answer{}
		}
		time.Sleep(time.Duration(100+c.rng.IntN(400)) * time.Millisecond)
	}
	return answer{}
}

func (c client) send(api int, timeout time.Duration, method, path, key string, payload []byte) (a answer) {
	ctx, cancel := context.WithTimeout(c.t.Context(), timeout)
	defer cancel()
	if string(payload) == "null" {
		payload = nil
	}
	request, err := http.NewRequestWithContext(ctx, method, c.apis[api].url+path, bytes.NewReader(payload))
	if err != nil {
		panic(err)
	}
	request.Header.Set("Authorization", "Bearer "+c.token)
	request.Header.Set("Idempotency-Key", key)
	response, err := c.http.Do(request)
	if err != nil {
		return answer{}
	}
	defer response.Body.Close() //nolint:errcheck // It has been read.
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return answer{}
	}
	if len(body) > 0 {
		if err := json.Unmarshal(body, &a); err != nil {
			c.t.Errorf("%s %s: %d %q", method, path, response.StatusCode, body)
		}
	}
	a.http, a.body = response.StatusCode, string(body)
	return a
}
