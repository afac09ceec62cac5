package sandbox

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

const (
	homePath   = "/sandbox"
	signInPath = "/sandbox/sign-in"
	mailShown  = 25
)

//go:embed home
var homeFiles embed.FS

var homeViews = template.Must(template.New("").Funcs(template.FuncMap{
	"text":  func(t catalog.Text) string { return t.In(catalog.DefaultLanguage) },
	"words": func(key any) string { return strings.ReplaceAll(fmt.Sprint(key), "_", " ") },
}).ParseFS(homeFiles, "home/*.html"))

// homeRoutes are the pages that stand in for a host's app.
func (s *Sandbox) homeRoutes(mux *http.ServeMux) {
	mux.Handle("GET /{$}", http.RedirectHandler(homePath, http.StatusFound))
	mux.Handle("GET /sandbox/{$}", http.RedirectHandler(homePath, http.StatusFound))
	mux.HandleFunc("GET /sandbox/home.css", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, homeFiles, "home/home.css") })
	mux.Handle("GET "+homePath, page(s.showHome))
	mux.Handle("GET "+signInPath, page(s.showSignIn))
	mux.Handle("GET /sandbox/mail/{number}", page(s.showMail))
	mux.Handle("POST "+signInPath, step(s.signIn))
	mux.Handle("POST /sandbox/programs/{program}/{action}", step(s.actInProgram))
	mux.Handle("POST /sandbox/faults", step(func(r *http.Request) (string, error) {
		return homePath + "#faults", s.SetFaults(Faults{Mail: r.FormValue("mail"), Stripe: r.FormValue("stripe"), Webhooks: r.FormValue("webhooks")})
	}))
}

// page writes HTML. An error is shown as it is: whoever sees it runs the sandbox.
type page func(http.ResponseWriter, *http.Request) error

func (p page) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'")
	w.Header().Set("Referrer-Policy", "no-referrer")
	w.Header().Set("Cache-Control", "no-store")
	if err := p(w, r); err != nil {
		w.WriteHeader(http.StatusUnprocessableEntity)
		_ = homeViews.ExecuteTemplate(w, "problem", err.Error()) // there is nowhere left to report to
	}
}

// step does what a form asks for, and goes to the address that it returns.
func step(do func(*http.Request) (string, error)) page {
	return func(w http.ResponseWriter, r *http.Request) error {
		next, err := do(r)
		if err == nil {
			http.Redirect(w, r, next, http.StatusSeeOther)
		}
		return err
	}
}

type homeView struct {
	Info
	Stages []stage
	// Simulated and HasInbox are false where the settings name a real service.
	Simulated, HasInbox bool
	Mail                []letter
	Switches            []faultSwitch
}

// stage is a troupe, with how far its group has come.
type stage struct {
	troupe
	Subscription api.Subscription
	Members      map[string]bool
}

// letter is a mail in the inbox's list. Link is where its button leads, if that is one of the hosted pages.
type letter struct {
	inbox.Message
	Number       int
	Reader, Link string
}

type faultSwitch struct {
	Name, Label, Hint, Mode string
	Modes                   []string
}

func (s *Sandbox) showHome(w http.ResponseWriter, r *http.Request) error {
	view, cast := homeView{Info: s.Info, Simulated: s.Stripe != nil, HasInbox: s.Inbox != nil}, castOf(s.App.Catalog)
	for _, t := range cast {
		stage, err := s.stageOf(r.Context(), t)
		if err != nil {
			return err
		}
		view.Stages = append(view.Stages, stage)
	}
	if s.Inbox != nil {
		view.Mail = s.latestMail(cast)
		view.Switches = append(view.Switches, faultSwitch{
			"mail", "Mail server", "While it is down, mail is retried. A rejection is final.", s.Inbox.Fault(), []string{inbox.Up, inbox.Down, inbox.Reject},
		})
	}
	if s.Stripe != nil {
		stripe, webhooks := s.Stripe.Faults()
		view.Switches = append(view.Switches,
			faultSwitch{"stripe", "Stripe", "A lost reply acts on the next write, and drops the answer.", stripe, []string{"up", "down", "lose_reply"}},
			faultSwitch{"webhooks", "Stripe’s webhooks", "How Stripe’s events reach Seatshare.", webhooks, []string{"normal", "drop", "duplicate", "shuffle"}})
	}
	return homeViews.ExecuteTemplate(w, "home", view)
}

func (s *Sandbox) stageOf(ctx context.Context, t troupe) (stage, error) {
	st := stage{troupe: t, Members: map[string]bool{}}
	group, err := s.groupOf(ctx, t)
	if group == nil {
		return st, err
	}
	var members api.List[api.Member]
	err = errors.Join(
		s.call(ctx, http.MethodGet, "/groups/"+group.ID+"/subscription", nil, &st.Subscription),
		s.call(ctx, http.MethodGet, "/groups/"+group.ID+"/members", nil, &members))
	for _, member := range members.Data {
		st.Members[member.UserID] = true
	}
	return st, err
}

func (s *Sandbox) latestMail(cast []troupe) (letters []letter) {
	link := regexp.MustCompile(regexp.QuoteMeta(s.App.Settings.PublicURL) + `/(join|portal)\S*`)
	for i, message := range slices.Backward(s.Inbox.Messages("")) {
		reader := profileOf(cast, message.To)
		if letters = append(letters, letter{message, i + 1, cmp.Or(reader.Name, reader.Email), link.FindString(message.Text)}); len(letters) == mailShown {
			break
		}
	}
	return letters
}

func (s *Sandbox) showMail(w http.ResponseWriter, r *http.Request) error {
	if s.Inbox == nil {
		return errRealMail
	}
	messages := s.Inbox.Messages("")
	number, err := strconv.Atoi(r.PathValue("number"))
	if err != nil || number < 1 || number > len(messages) {
		return errors.New("the inbox has no such mail")
	}
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; img-src *; form-action 'none'; frame-ancestors 'none'")
	_, err = io.WriteString(w, messages[number-1].HTML)
	return err
}
