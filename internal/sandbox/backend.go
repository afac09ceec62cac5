package sandbox

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"

	"github.com/seatshare/seatshare/api"
)

// callAPI sends a request to the public API with the admin key, as a host application's backend would,
// and decodes the response into result. Both body and result may be nil. For a status of 400 or above,
// the error wraps an *api.Problem.
func (s *Sandbox) callAPI(ctx context.Context, method, path string, body, result any) (err error) {
	var content []byte
	if body != nil {
		if content, err = json.Marshal(body); err != nil {
			return err
		}
	}
	request, err := http.NewRequestWithContext(ctx, method, s.APIURL+"/v1"+path, bytes.NewReader(content))
	if err != nil {
		return err
	}
	// The connection is not kept alive, because an idle one would delay the server's shutdown.
	request.Close = true
	request.Header.Set("Authorization", "Bearer "+s.AdminKey)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, response.Body.Close()) }()
	if response.StatusCode >= http.StatusBadRequest {
		problem := &api.Problem{}
		return errors.Join(json.NewDecoder(response.Body).Decode(problem), problem)
	}
	if result == nil {
		return nil
	}
	return json.NewDecoder(response.Body).Decode(result)
}

// findGroup returns the group that the demo group's owner owns in its program, or nil if it has not
// been created yet.
func (s *Sandbox) findGroup(ctx context.Context, demo demoGroup) (*api.Group, error) {
	owner := demo.People[0].ID
	var groups api.List[api.Group]
	query := url.Values{"program": {demo.Program.Key}, "user_id": {owner}}
	if err := s.callAPI(ctx, http.MethodGet, "/groups?"+query.Encode(), nil, &groups); err != nil {
		return nil, err
	}
	for _, group := range groups.Data {
		if group.OwnerID == owner {
			return &group, nil
		}
	}
	return nil, nil
}

// findOrCreateGroup returns the group that the demo group's owner owns, and creates it on first use.
func (s *Sandbox) findOrCreateGroup(ctx context.Context, demo demoGroup) (*api.Group, error) {
	group, err := s.findGroup(ctx, demo)
	if err != nil {
		return nil, err
	}
	if group == nil {
		err = s.callAPI(ctx, http.MethodPost, "/groups", api.NewGroup{Program: demo.Program.Key, Name: demo.Name, Owner: &demo.People[0].Profile}, &group)
	}
	return group, err
}
