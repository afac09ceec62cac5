package sandbox

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/monitoring"
)

func (s *Sandbox) showSignIn(w http.ResponseWriter, r *http.Request) error {
	return homeViews.ExecuteTemplate(w, "sign-in", map[string]any{"Cast": castOf(s.App.Catalog), "ReturnTo": r.FormValue("return_to")})
}

// signIn is all that a host's own sign-in page adds once it knows who is there.
func (s *Sandbox) signIn(r *http.Request) (string, error) {
	return s.enterAs(r.Context(), profileOf(castOf(s.App.Catalog), r.FormValue("email")), r.FormValue("return_to"))
}

func (s *Sandbox) enterAs(ctx context.Context, user api.Profile, returnTo string) (string, error) {
	var token api.UserToken
	err := s.call(ctx, http.MethodPost, "/user-tokens", api.TokenRequest{User: user, ReturnTo: returnTo}, &token)
	return token.URL, err
}

// actInProgram serves the buttons on a program's card.
func (s *Sandbox) actInProgram(r *http.Request) (string, error) {
	ctx, cast := r.Context(), castOf(s.App.Catalog)
	i := slices.IndexFunc(cast, func(t troupe) bool { return t.Program.Key == r.PathValue("program") })
	if i < 0 {
		return "", errors.New("the catalog has no such program")
	}
	group, err := s.foundGroup(ctx, cast[i])
	if err != nil {
		return "", err
	}
	owner, groupPage := cast[i].People[0].Profile, "/portal/groups/"+group.ID
	switch r.PathValue("action") {
	case "enter":
		return s.enterAs(ctx, owner, groupPage)
	case "invite":
		return s.enterAs(ctx, owner, groupPage+"?"+url.Values{"invite": {r.FormValue("email")}, "role": {r.FormValue("role")}}.Encode())
	case "alert":
		return homePath, s.reportSample(ctx, cast[i].Program, r.FormValue("email"))
	case "billing":
		var portal api.Portal
		err := s.call(ctx, http.MethodPost, "/groups/"+group.ID+"/billing-portal", api.Return{ReturnTo: homePath}, &portal)
		return portal.URL, err
	}
	return "", errors.New("there is no such action")
}

// reportSample plays one of the host's engines, so that a dashboard has something to show.
func (s *Sandbox) reportSample(ctx context.Context, program *catalog.Program, userID string) error {
	policy, user := program.Features.Monitoring, "/users/"+url.PathEscape(userID)
	if policy == nil {
		return errors.New("this program has no alerts")
	}
	alert := api.NewAlert{
		Type: "sample", Severity: monitoring.SeverityCritical, Summary: "A made-up finding, from the sandbox.",
		Details: json.RawMessage(`{"note": "Only the member sees this."}`),
	}
	if len(policy.AlertTypes) > 0 {
		alert.Type = policy.AlertTypes[0].Key
	}
	return errors.Join(
		s.call(ctx, http.MethodPost, user+"/alerts", alert, nil),
		s.call(ctx, http.MethodPut, user+"/score", map[string]int{"score": (policy.AttentionScore + 100) / 2}, nil))
}
