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

// call plays the host's backend: it uses the public API with the admin key. body and answer may be nil.
func (s *Sandbox) call(ctx context.Context, method, path string, body, answer any) (err error) {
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
	request.Close = true // or the idle connection holds up a shutdown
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
	if answer == nil {
		return nil
	}
	return json.NewDecoder(response.Body).Decode(answer)
}

// groupOf returns the group that a troupe's owner has, or nil.
func (s *Sandbox) groupOf(ctx context.Context, t troupe) (*api.Group, error) {
	owner := t.People[0].ID
	var groups api.List[api.Group]
	err := s.call(ctx, http.MethodGet, "/groups?"+url.Values{"program": {t.Program.Key}, "user_id": {owner}}.Encode(), nil, &groups)
	for _, group := range groups.Data {
		if group.OwnerID == owner {
			return &group, nil
		}
	}
	return nil, err
}

// foundGroup returns a troupe's group, which it creates the first time.
func (s *Sandbox) foundGroup(ctx context.Context, t troupe) (*api.Group, error) {
	group, err := s.groupOf(ctx, t)
	if group == nil && err == nil {
		err = s.call(ctx, http.MethodPost, "/groups", api.NewGroup{Program: t.Program.Key, Name: t.Group, Owner: &t.People[0].Profile}, &group)
	}
	return group, err
}
