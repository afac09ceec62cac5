package pages

import (
	"encoding/json"
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// update is the answer to a request from a page's script, which applies the fields in this order.
type update struct {
	// Location leaves the page.
	Location string `json:"location,omitempty"`
	// Refresh reads the page again, behind any dialog.
	Refresh bool `json:"refresh,omitempty"`
	// Close is the id of a dialog.
	Close string `json:"close,omitempty"`
	// HTML holds dialogs to open, and elements to put in the place of those with their ids.
	HTML string `json:"html,omitempty"`
	// Focus is the id of an element.
	Focus string `json:"focus,omitempty"`
	// Notice and Problem are shown and announced. Field names the input at fault.
	Notice  string `json:"notice,omitempty"`
	Problem string `json:"problem,omitempty"`
	Field   string `json:"field,omitempty"`
	// Unknown says that the request may have had its effect, so a second try must keep its key.
	Unknown bool `json:"unknown,omitempty"`
}

func (v *visit) updateFor(problem *api.Problem) update {
	// A second try that is rate-limited or signed out says nothing of what came of the first.
	unknown := problem.Status >= http.StatusInternalServerError || problem.Status == http.StatusTooManyRequests ||
		(problem.Code == domain.Unauthenticated && v.r.Method == http.MethodPost)
	return update{Problem: locale.Capitalize(problem.Detail), Field: orEmpty(problem.Field), Unknown: unknown}
}

// scripted reports whether the request comes from a page's script, and not from navigating.
func (v *visit) scripted() bool { return v.r.Header.Get("Accept") == "application/json" }

func (v *visit) update(u update) error {
	if !v.scripted() { // its address was opened by hand, or the browser runs no scripts
		return v.goTo(v.root + "/portal")
	}
	v.writeUpdate(http.StatusOK, u)
	return nil
}

// updateWith adds a template's HTML to an update, and sends it.
func (v *visit) updateWith(u update, name string, data any) error {
	html, err := v.render(name, data)
	if err != nil {
		return err
	}
	u.HTML = string(html)
	return v.update(u)
}

func (v *visit) writeUpdate(status int, u update) {
	v.w.Header().Set("Content-Type", "application/json")
	v.w.WriteHeader(status)
	_ = json.NewEncoder(v.w).Encode(u) // A visitor who has gone needs no answer.
}

// confirmation is a dialog that asks before something is done.
type confirmation struct {
	Title, Text string
	// Points are the consequences, and Warning the one that must not be missed.
	Points  []string
	Warning string
	// Action is where the form goes. Working is said while it is on its way.
	Action, Button, Working string
	Danger                  bool
	// Word, if set, must be typed first.
	Word string
}

func (v *visit) confirm(c confirmation) error { return v.updateWith(update{}, "confirm", c) }
