package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/seatshare/seatshare/api"
)

// apiClient calls the public API with one token.
type apiClient struct {
	url, token string
	// advice is added to the error if something other than Seatshare answers, or nothing does.
	advice string
}

// send makes a request such as "GET /v1/groups". A body and into may be nil. If the API refuses, the error
// wraps an *api.Problem.
func (c apiClient) send(ctx context.Context, route string, body, into any) error {
	var payload bytes.Buffer
	if body != nil {
		if err := json.NewEncoder(&payload).Encode(body); err != nil {
			return err
		}
	}
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequestWithContext(ctx, method, c.url+path, &payload)
	if err != nil {
		return fmt.Errorf("%w; %s", err, c.advice)
	}
	request.Header.Set("Authorization", "Bearer "+c.token)
	response, err := http.DefaultClient.Do(request)
	if failure, ok := errors.AsType[*url.Error](err); ok {
		err = failure.Err // The URL's query may hold an address.
	}
	if err != nil {
		return fmt.Errorf("%w; %s", err, c.advice)
	}
	defer func() { _ = response.Body.Close() }()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		return err
	}
	if response.StatusCode >= http.StatusBadRequest {
		var problem api.Problem
		if json.Unmarshal(content, &problem) != nil || problem.Code == "" {
			return fmt.Errorf("%s: %.200q; %s", response.Status, bytes.TrimSpace(content), c.advice)
		}
		return fmt.Errorf("%s: %w", response.Status, &problem)
	}
	if into == nil {
		return nil
	}
	if err := json.Unmarshal(content, into); err != nil {
		return fmt.Errorf("the answer is not Seatshare's: %w; %s", err, c.advice)
	}
	return nil
}
