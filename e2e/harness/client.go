package harness

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

// JSON is a request's body.
type JSON = map[string]any

var transport = &http.Transport{MaxIdleConnsPerHost: 32}

// Client calls the API as one caller.
type Client struct {
	URL, Token string
	header     http.Header
	t          testing.TB
}

// Anonymous has no token.
func (s *Stack) Anonymous() Client { return s.Bearer("") }

// Admin has the admin key.
func (s *Stack) Admin() Client { return s.Bearer(s.AdminKey) }

// Bearer has that token.
func (s *Stack) Bearer(token string) Client {
	return Client{URL: s.APIURL, Token: token, header: http.Header{}, t: s.t}
}

// With returns the client with one more header.
func (c Client) With(name, value string) Client {
	c.header = c.header.Clone()
	c.header.Set(name, value)
	return c
}

// At returns the client for another API process.
func (c Client) At(url string) Client {
	c.URL = url
	return c
}

// Get reads a path.
func (c Client) Get(path string) Reply {
	c.t.Helper()
	return c.Do("GET "+path, nil)
}

// Post is Do for a POST.
func (c Client) Post(path string, body any) Reply {
	c.t.Helper()
	return c.Do("POST "+path, body)
}

// Do sends a request such as "DELETE /v1/groups/…". A body of bytes goes as it is, and any other as
// JSON. It may be called from any goroutine. If no answer comes, the reply's Status is 0.
func (c Client) Do(route string, body any) Reply {
	c.t.Helper()
	payload, raw := body.([]byte)
	var unencodable error
	if !raw && body != nil {
		payload, unencodable = json.Marshal(body)
	}
	reply := Reply{route: route, t: c.t}
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.URL+path, bytes.NewReader(payload))
	if err := errors.Join(unencodable, err); err != nil {
		c.t.Errorf("%s: %v", route, err)
		return reply
	}
	request.Header = c.header.Clone()
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	response, err := (&http.Client{Transport: transport, Timeout: time.Minute}).Do(request)
	if err != nil {
		reply.Body = err.Error()
		return reply
	}
	defer func() { _ = response.Body.Close() }()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		reply.Body = err.Error()
		return reply
	}
	reply.Status, reply.Header, reply.Body = response.StatusCode, response.Header, string(text)
	return reply
}

// Reply is an answer. Its checks end the test if they fail, and return it so that they can be chained.
type Reply struct {
	Status int
	Header http.Header
	Body   string
	route  string
	t      testing.TB
}

func (r Reply) String() string { return fmt.Sprintf("%s: %d %s", r.route, r.Status, r.Body) }

// Get returns the value at a gjson path, such as "data.0.id" or "data.#".
func (r Reply) Get(path string) gjson.Result { return gjson.Get(r.Body, path) }

// Text returns the value at a path as text.
func (r Reply) Text(path string) string { return r.Get(path).String() }

// Code is the refusal's code, or "ok" for any 2xx.
func (r Reply) Code() string {
	if r.Status/100 == 2 {
		return "ok"
	}
	return r.Text("code")
}

// OK requires a 2xx.
func (r Reply) OK() Reply {
	r.t.Helper()
	require.Equal(r.t, "ok", r.Code(), r)
	return r
}

// Is requires that status.
func (r Reply) Is(status int) Reply {
	r.t.Helper()
	require.Equal(r.t, status, r.Status, r)
	return r
}

// Refused requires that status and code.
func (r Reply) Refused(status int, code string) Reply {
	r.t.Helper()
	require.Equal(r.t, code, r.Is(status).Code(), r)
	return r
}

// Has requires those values at those paths. nil is a null that is present.
func (r Reply) Has(want JSON) Reply {
	r.t.Helper()
	require.Empty(r.t, r.mismatch(want), r)
	return r
}

func (r Reply) mismatch(want JSON) string {
	for path, value := range want {
		encoded, err := json.Marshal(value)
		got := r.Get(path)
		if err != nil || !got.Exists() || !assert.ObjectsAreEqual(gjson.ParseBytes(encoded).Value(), got.Value()) {
			return fmt.Sprintf("%s is %s, not %s", path, got.Raw, encoded)
		}
	}
	return ""
}
