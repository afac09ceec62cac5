package pages

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"

	"github.com/seatshare/seatshare/api"
)

// get reads from the API into answer.
func (v *visit) get(path string, answer any) error {
	return v.call(http.MethodGet, path, "", nil, answer)
}

// send makes the change that a form asks for, under the form's idempotency key. answer may be nil.
func (v *visit) send(method, path string, body, answer any) error {
	return v.call(method, path, v.r.Header.Get("Idempotency-Key"), body, answer)
}

// call asks the API as the visitor. A refusal comes back as an *api.Problem.
func (v *visit) call(method, path, key string, body, answer any) error {
	content, contentType, err := encode(body)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(v.r.Context(), method, "/v1"+path, bytes.NewReader(content))
	if err != nil {
		return fmt.Errorf("a path for the API is malformed under %s", v.r.Pattern) // err would quote a token
	}
	request.Header.Set("Accept-Language", v.language)
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("Idempotency-Key", key)
	if v.token != "" {
		request.Header.Set("Authorization", "Bearer "+v.token)
	}

	response := &recorder{header: http.Header{}}
	v.api.ServeHTTP(response, request)
	if response.status >= http.StatusBadRequest {
		problem := &api.Problem{}
		if err := json.Unmarshal(response.Bytes(), problem); err != nil {
			return fmt.Errorf("read the API's answer of %d: %w", response.status, err)
		}
		return problem
	}
	if answer == nil {
		return nil
	}
	return json.Unmarshal(response.Bytes(), answer)
}

// csvFile is a body that is sent as it is. Any other is sent as JSON.
type csvFile []byte

func encode(body any) (content []byte, contentType string, err error) {
	if file, ok := body.(csvFile); ok {
		return file, "text/csv", nil
	}
	if body != nil {
		content, err = json.Marshal(body)
	}
	return content, "application/json", err
}

// param is a part of the visited path, escaped to be a part of one of the API's.
func (v *visit) param(name string) string { return url.PathEscape(v.r.PathValue(name)) }

// query builds a query string from names and values in turn, leaving out what is empty.
func query(pairs ...string) string {
	values := url.Values{}
	for i := 0; i+1 < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			values.Set(pairs[i], pairs[i+1])
		}
	}
	return "?" + values.Encode()
}

// recorder keeps the API's answer.
type recorder struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *recorder) Header() http.Header    { return r.header }
func (r *recorder) WriteHeader(status int) { r.status = status }
