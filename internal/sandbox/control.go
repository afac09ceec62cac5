package sandbox

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
)

// routes puts the sandbox's controls beside the product.
func (s *Sandbox) routes(product http.Handler) http.Handler {
	controls := http.NewServeMux()
	controls.Handle("GET /sandbox/mail", control(s.mail))
	controls.Handle("PUT /sandbox/faults", control(s.setFaults))
	controls.Handle("POST /sandbox/customers/{id}/{action}", control(s.actAsCustomer))
	s.homeRoutes(controls)

	// The controls take no key, so no other site's page may reach them, by a form or by its own DNS name.
	guarded := http.NewCrossOriginProtection().Handler(controls)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch _, pattern := controls.Handler(r); {
		case pattern == "":
			product.ServeHTTP(w, r)
		case !loopback(r.Host):
			http.Error(w, "The sandbox answers only to localhost.", http.StatusForbidden)
		default:
			guarded.ServeHTTP(w, r)
		}
	})
}

func loopback(hostPort string) bool {
	name, _, err := net.SplitHostPort(hostPort)
	if err != nil {
		name = hostPort
	}
	return strings.EqualFold(name, "localhost") || net.ParseIP(name).IsLoopback()
}

// control answers with JSON. An error is the caller's mistake, and is shown as it is.
type control func(*http.Request) (any, error)

func (c control) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	answer, err := c(r)
	w.Header().Set("Content-Type", "application/json")
	if err != nil {
		status, code := http.StatusUnprocessableEntity, domain.InvalidRequest
		if errors.Is(err, stripesim.ErrNotFound) {
			status, code = http.StatusNotFound, domain.NotFound
		}
		answer = map[string]any{"title": http.StatusText(status), "status": status, "code": code, "detail": err.Error()}
		w.Header().Set("Content-Type", "application/problem+json")
		w.WriteHeader(status)
	}
	_ = json.NewEncoder(w).Encode(answer)
}

func decode(r *http.Request, into any) error {
	decoder := json.NewDecoder(io.LimitReader(r.Body, 1<<16))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("read the body: %w", err)
	}
	return nil
}

var (
	errRealMail   = errors.New("mail goes to a real server, not to the sandbox's inbox")
	errRealStripe = errors.New("this sandbox uses Stripe's test mode, not the simulator")
)

func (s *Sandbox) mail(r *http.Request) (any, error) {
	if s.Inbox == nil {
		return nil, errRealMail
	}
	// An address holds no space, so one here is a plus that was not escaped.
	to := strings.ReplaceAll(strings.TrimSpace(r.URL.Query().Get("to")), " ", "+")
	return map[string]any{"data": s.Inbox.Messages(to), "next_cursor": nil}, nil
}

// Faults are the switches that make the sandbox's services fail. An empty one stays as it is.
type Faults struct {
	Mail     string `json:"mail,omitempty"`
	Stripe   string `json:"stripe,omitempty"`
	Webhooks string `json:"webhooks,omitempty"`
}

// SetFaults throws the switches.
func (s *Sandbox) SetFaults(f Faults) (err error) {
	switch {
	case f.Mail != "" && s.Inbox == nil:
		return errRealMail
	case f.Stripe+f.Webhooks != "" && s.Stripe == nil:
		return errRealStripe
	}
	if f.Mail != "" {
		err = s.Inbox.SetFault(f.Mail)
	}
	if f.Stripe != "" {
		err = errors.Join(err, s.Stripe.SetFault(f.Stripe))
	}
	if f.Webhooks != "" {
		err = errors.Join(err, s.Stripe.SetWebhooks(f.Webhooks))
	}
	return err
}

func (s *Sandbox) setFaults(r *http.Request) (any, error) {
	var faults Faults
	if err := decode(r, &faults); err != nil {
		return nil, err
	}
	return faults, s.SetFaults(faults)
}

func (s *Sandbox) actAsCustomer(r *http.Request) (any, error) {
	if s.Stripe == nil {
		return nil, errRealStripe
	}
	var in struct {
		Outcome string `json:"outcome"`
		At      string `json:"at"`
		Days    int    `json:"days"`
	}
	if err := decode(r, &in); err != nil {
		return nil, err
	}
	id, done := r.PathValue("id"), map[string]bool{"ok": true}
	switch r.PathValue("action") {
	case "pay-checkout":
		return done, s.Stripe.PayCheckout(id)
	case "card":
		return done, s.Stripe.SetCard(id, in.Outcome)
	case "pay-invoice":
		return done, s.Stripe.PayInvoice(id)
	case "cancel":
		return done, s.Stripe.Cancel(id, in.At)
	case "advance":
		return done, s.Stripe.Advance(id, in.Days)
	}
	return nil, fmt.Errorf("%w: the controls are pay-checkout, card, pay-invoice, cancel and advance", stripesim.ErrNotFound)
}
