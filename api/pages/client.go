package pages

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"time"

	"github.com/seatshare/seatshare/api"
)

// apiGet makes a GET request to the API and decodes the response into result.
func (pr *pageRequest) apiGet(path string, result any) error {
	return pr.callAPI(http.MethodGet, path, "", nil, result)
}

// apiSend makes the API request that a form asks for, under the form's idempotency key, and decodes the
// response into result. Both body and result may be nil.
func (pr *pageRequest) apiSend(method, path string, body, result any) error {
	return pr.callAPI(method, path, pr.r.Header.Get("Idempotency-Key"), body, result)
}

// callAPI calls the API in this process with the visitor's token and language. The path is relative to
// /v1. If the API responds with a status of 400 or above, the error is an *api.Problem.
func (pr *pageRequest) callAPI(method, path, idempotencyKey string, body, result any) error {
	content, contentType, err := encodeBody(body)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(pr.r.Context(), method, "/v1"+path, bytes.NewReader(content))
	if err != nil {
		// The cause is left out because it quotes the path, which may hold an invitation's token.
		return fmt.Errorf("a path for the API is malformed under %s", pr.r.Pattern)
	}
	request.Header.Set("Accept-Language", pr.language)
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("Idempotency-Key", idempotencyKey)
	if pr.token != "" {
		request.Header.Set("Authorization", "Bearer "+pr.token)
	}

	response := &responseRecorder{header: http.Header{}}
	pr.api.ServeHTTP(response, request)
	if response.status >= http.StatusBadRequest {
		problem := &api.Problem{}
		if err := json.Unmarshal(response.Bytes(), problem); err != nil {
			return fmt.Errorf("read the API's answer of %d: %w", response.status, err)
		}
		return problem
	}
	if result == nil {
		return nil
	}
	return json.Unmarshal(response.Bytes(), result)
}

// withTimeout returns a copy of the request whose calls to the API fail after that time.
func (pr *pageRequest) withTimeout(timeout time.Duration) (*pageRequest, context.CancelFunc) {
	ctx, cancel := context.WithTimeout(pr.r.Context(), timeout)
	limited := *pr
	limited.r = pr.r.WithContext(ctx)
	return &limited, cancel
}

// csvFile is a request body that is sent unchanged, as text/csv. Any other body is sent as JSON.
type csvFile []byte

func encodeBody(body any) (content []byte, contentType string, err error) {
	if file, ok := body.(csvFile); ok {
		return file, "text/csv", nil
	}
	if body != nil {
		content, err = json.Marshal(body)
	}
	return content, "application/json", err
}

// escapedParam returns a parameter of the page's path, escaped for use in an API path.
func (pr *pageRequest) escapedParam(name string) string { return url.PathEscape(pr.r.PathValue(name)) }

// query builds a query string, with its leading "?", from alternating names and values. It leaves out
// the names whose value is empty.
func query(pairs ...string) string {
	values := url.Values{}
	for i := 0; i+1 < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			values.Set(pairs[i], pairs[i+1])
		}
	}
	return "?" + values.Encode()
}

// responseRecorder is an http.ResponseWriter that keeps the API's response in memory.
type responseRecorder struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *responseRecorder) Header() http.Header    { return r.header }
func (r *responseRecorder) WriteHeader(status int) { r.status = status }
