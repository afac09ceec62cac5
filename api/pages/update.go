package pages

import (
	"encoding/json"
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// update is the JSON response to a request from a page's script. The script applies the fields in the
// order in which they are declared.
type update struct {
	// Location is a URL to navigate to. If it is set, the other fields but Outcome are ignored.
	Location string `json:"location,omitempty"`
	// Refresh has the script fetch the page's content again. Open dialogs stay open.
	Refresh bool `json:"refresh,omitempty"`
	// Close is the id of a dialog to close.
	Close string `json:"close,omitempty"`
	// HTML holds dialogs to open, and other elements that replace those with the same ids.
	HTML string `json:"html,omitempty"`
	// Focus is the id of the element that gets the keyboard focus.
	Focus string `json:"focus,omitempty"`
	// Notice is a success message and Problem an error message. Both are shown, and announced to screen
	// readers. Field is the name of the input that Problem is about.
	Notice  string `json:"notice,omitempty"`
	Problem string `json:"problem,omitempty"`
	Field   string `json:"field,omitempty"`
	// Outcome is a success message that stays until the visitor dismisses it or does something else. With
	// Location, it is shown on the page that opens.
	Outcome string `json:"outcome,omitempty"`
	// Unknown means that the request may have taken effect, so a retry must use the same idempotency
	// key.
	Unknown bool `json:"unknown,omitempty"`
}

func (pr *pageRequest) problemUpdate(problem *api.Problem) update {
	// The outcome is unknown after a server error. It is also unknown if the request was rate-limited
	// or signed out, because it may be the retry of an attempt that did take effect.
	unknown := problem.Status >= http.StatusInternalServerError || problem.Status == http.StatusTooManyRequests ||
		(problem.Code == domain.Unauthenticated && pr.r.Method == http.MethodPost)
	if reason := domain.Reason(orZero(problem.Reason)); reason == domain.ReasonBillingSetup || reason == domain.ReasonInvoices {
		unknown = false // Stripe has refused the request, and a later attempt needs a key of its own.
	}
	return update{Problem: locale.Capitalize(problem.Detail), Field: orZero(problem.Field), Unknown: unknown}
}

// fromScript reports whether a page's script made the request, rather than the browser's navigation.
func (pr *pageRequest) fromScript() bool { return pr.r.Header.Get("Accept") == "application/json" }

// sendUpdate responds with u. Only a script can apply an update, so a visitor who opened the URL
// directly, or whose browser runs no scripts, is redirected to the portal's home instead.
func (pr *pageRequest) sendUpdate(u update) error {
	if !pr.fromScript() {
		return pr.redirect(pr.root + "/portal")
	}
	pr.writeUpdate(http.StatusOK, u)
	return nil
}

// sendFragment renders the named template into u.HTML and sends u.
func (pr *pageRequest) sendFragment(u update, name string, data any) error {
	html, err := pr.render(name, data)
	if err != nil {
		return err
	}
	u.HTML = string(html)
	return pr.sendUpdate(u)
}

func (pr *pageRequest) writeUpdate(status int, u update) {
	pr.w.Header().Set("Content-Type", "application/json")
	pr.w.WriteHeader(status)
	_ = json.NewEncoder(pr.w).Encode(u) // A write fails only if the client has disconnected.
}

// confirmation is the data of a dialog that asks the visitor to confirm an action.
type confirmation struct {
	Title, Text string
	// Address tells the person whom the title names from others of the same name.
	Address string
	// Consequences are shown as a list. Warning is highlighted, for a consequence that the visitor must
	// not miss.
	Consequences []string
	Warning      string
	// BillNote says what the action does to the bill.
	BillNote string
	// Action is the URL to which the form is posted, and Button is the label of its submit button.
	// BusyText is shown while the request is in flight.
	Action, Button, BusyText string
	Danger                   bool
	// Link, if it is set, makes the button a link to that page, in a dialog that has nothing to post.
	Link string
	// ConfirmWord, if it is set, must be typed before the button is enabled.
	ConfirmWord string
	// NextStep, if it is set, makes the button replace the dialog with the one at that URL. Step says which
	// of the steps this one is.
	NextStep, Step string
	// Dismiss is the label of the button that closes the dialog. The default is "Cancel".
	Dismiss string
}

func (pr *pageRequest) showConfirmation(c confirmation) error {
	return pr.sendFragment(update{}, "confirm", c)
}

// sendConfirmed closes the confirmation dialog once its action has succeeded, and refreshes the page.
func (pr *pageRequest) sendConfirmed(notice string) error {
	return pr.sendUpdate(update{Refresh: true, Close: "confirm", Notice: notice})
}
