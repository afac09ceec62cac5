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
	return homeTemplates.ExecuteTemplate(w, "sign-in", map[string]any{"DemoGroups": newDemoGroups(s.App.Catalog), "ReturnTo": r.FormValue("return_to")})
}

// signIn signs in whoever the form names, and returns the URL to redirect them to. It does all that a
// host application's sign-in page must do after it has authenticated the user.
func (s *Sandbox) signIn(r *http.Request) (string, error) {
	return s.createSignInURL(r.Context(), profileForEmail(newDemoGroups(s.App.Catalog), r.FormValue("email")), r.FormValue("return_to"))
}

// createSignInURL creates a user token, and returns the URL that signs the user in to the hosted pages
// and then leads to returnTo.
func (s *Sandbox) createSignInURL(ctx context.Context, user api.Profile, returnTo string) (string, error) {
	var token api.UserToken
	err := s.callAPI(ctx, http.MethodPost, "/user-tokens", api.TokenRequest{User: user, ReturnTo: returnTo}, &token)
	return token.URL, err
}

// runProgramAction handles the buttons on a program's card of the home page, and returns the URL to
// redirect to. It creates the program's demo group on first use.
func (s *Sandbox) runProgramAction(r *http.Request) (string, error) {
	ctx, demos := r.Context(), newDemoGroups(s.App.Catalog)
	i := slices.IndexFunc(demos, func(demo demoGroup) bool { return demo.Program.Key == r.PathValue("program") })
	if i < 0 {
		return "", errors.New("the catalog has no such program")
	}
	group, err := s.findOrCreateGroup(ctx, demos[i])
	if err != nil {
		return "", err
	}
	owner, groupPage := demos[i].People[0].Profile, "/portal/groups/"+group.ID
	switch r.PathValue("action") {
	case "enter":
		return s.createSignInURL(ctx, owner, groupPage)
	case "invite":
		return s.createSignInURL(ctx, owner, groupPage+"?"+url.Values{"invite": {r.FormValue("email")}, "role": {r.FormValue("role")}}.Encode())
	case "alert":
		return homePath, s.reportSampleAlert(ctx, demos[i].Program, r.FormValue("email"))
	case "billing":
		var portal api.Portal
		err := s.callAPI(ctx, http.MethodPost, "/groups/"+group.ID+"/billing-portal", api.Return{ReturnTo: homePath}, &portal)
		return portal.URL, err
	}
	return "", errors.New("there is no such action")
}

// reportSampleAlert reports a made-up alert and a high score for the user, as a host application's
// monitoring system would, so that the dashboard has something to show.
func (s *Sandbox) reportSampleAlert(ctx context.Context, program *catalog.Program, userID string) error {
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
		s.callAPI(ctx, http.MethodPost, user+"/alerts", alert, nil),
		s.callAPI(ctx, http.MethodPut, user+"/score", map[string]int{"score": (policy.AttentionScore + 100) / 2}, nil))
}
