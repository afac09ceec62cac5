package stripesim

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"net/http"
	"net/url"
	"strconv"
	"strings"
)

func (s *Simulator) routeAPI() {
	for pattern, e := range map[string]endpoint{
		"POST /v1/customers":                          takes(s.createCustomer),
		"GET /v1/customers":                           takes(s.listCustomers),
		"GET /v1/customers/{id}":                      on(s, s.readCustomer),
		"POST /v1/customers/{id}":                     on(s, s.updateCustomer),
		"DELETE /v1/customers/{id}":                   on(s, s.deleteCustomer),
		"POST /v1/payment_methods/{id}/attach":        takesID(s.attachPaymentMethod),
		"POST /v1/products":                           takes(s.createProduct),
		"GET /v1/products/{id}":                       on(s, read[*product]),
		"POST /v1/products/{id}":                      on(s, s.updateProduct),
		"POST /v1/prices":                             takes(s.createPrice),
		"GET /v1/prices":                              takes(s.listPrices),
		"POST /v1/prices/{id}":                        on(s, s.updatePrice),
		"POST /v1/checkout/sessions":                  takes(s.createCheckout),
		"GET /v1/checkout/sessions":                   takes(s.listCheckouts),
		"GET /v1/checkout/sessions/{id}":              on(s, read[*checkoutSession]),
		"POST /v1/checkout/sessions/{id}/expire":      on(s, s.expireCheckout),
		"POST /v1/subscriptions":                      takes(s.createSubscription),
		"GET /v1/subscriptions":                       takes(s.listSubscriptions),
		"GET /v1/subscriptions/{id}":                  on(s, read[*subscription]),
		"POST /v1/subscriptions/{id}":                 on(s, s.updateSubscription),
		"DELETE /v1/subscriptions/{id}":               on(s, s.cancelSubscription),
		"GET /v1/invoices":                            takes(s.listInvoices),
		"GET /v1/invoices/upcoming":                   takes(s.upcomingInvoice),
		"GET /v1/invoices/upcoming/lines":             takes(s.upcomingLines),
		"GET /v1/invoices/{id}":                       on(s, read[*invoice]),
		"POST /v1/invoices/{id}/pay":                  on(s, s.payInvoice),
		"POST /v1/invoices/{id}/void":                 on(s, s.voidInvoice),
		"GET /v1/invoiceitems":                        takes(s.listInvoiceItems),
		"POST /v1/billing_portal/configurations":      takes(s.createPortalConfiguration),
		"GET /v1/billing_portal/configurations":       takes(s.listPortalConfigurations),
		"POST /v1/billing_portal/configurations/{id}": on(s, s.updatePortalConfiguration),
		"POST /v1/billing_portal/sessions":            takes(s.createPortalSession),
		"/v1/":                                        unrecognized,
	} {
		s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) { s.serveAPI(w, r, e) })
	}
}

// An endpoint checks a request's parameters, and returns the action that they ask for.
type endpoint func(id string, form url.Values) (action, error)

type action func() (any, error)

func takesID[P any](act func(id string, params P) (any, error)) endpoint {
	return func(id string, form url.Values) (action, error) {
		var params P
		err := decode(form, &params)
		return func() (any, error) { return act(id, params) }, err
	}
}

func takes[P any](act func(params P) (any, error)) endpoint {
	return takesID(func(_ string, params P) (any, error) { return act(params) })
}

// on is an endpoint that acts on the object in its path.
func on[T object, P any](s *Simulator, act func(o T, params P) (any, error)) endpoint {
	return takesID(func(id string, params P) (any, error) {
		o, err := find[T](s.db, "id", id)
		if err != nil {
			return nil, err
		}
		return act(o, params)
	})
}

func read[T object](o T, _ none) (any, error) { return o, nil }

func unrecognized(string, url.Values) (action, error) {
	return nil, invalid("", "Unrecognized request URL. The simulator serves only a part of Stripe's API.").withStatus(http.StatusNotFound)
}

type reply struct {
	Status   int             `json:"status"`
	Body     json.RawMessage `json:"body"`
	replayed bool
}

// replay is the first reply given under an idempotency key.
type replay struct {
	header
	Request string `json:"request"`
	Reply   reply  `json:"reply"`
}

func (r *replay) lapsed() bool { return realTime() >= r.Created+day }

func (s *Simulator) serveAPI(w http.ResponseWriter, r *http.Request, e endpoint) {
	form, err := formOf(r)
	if err != nil {
		send(w, refusal(invalid("", "The request is not valid form encoding.")), false)
		return
	}
	var (
		answer reply
		trip   mishap
	)
	err = s.transact(func() error {
		answer, trip = s.answer(r, form, e)
		return nil
	})
	if err != nil {
		answer = refusal(err)
	}
	if trip.hold != nil {
		trip.hold(r.Context())
	}
	send(w, answer, trip.loseReply)
}

func (s *Simulator) answer(r *http.Request, form url.Values, e endpoint) (reply, mishap) {
	user, _, _ := r.BasicAuth()
	switch {
	case s.faults.api == faultDown:
		return refusal(outage(http.StatusServiceUnavailable)), mishap{}
	case user != s.cfg.Key && r.Header.Get("Authorization") != "Bearer "+s.cfg.Key:
		return refusal(invalid("", "Invalid API Key provided.").withStatus(http.StatusUnauthorized)), mishap{}
	}
	var trip mishap
	if r.Method != http.MethodGet {
		trip = s.faults.take()
	}
	if trip.status == http.StatusTooManyRequests {
		return refusal(invalid("", "Too many requests.").coded("rate_limit").withStatus(trip.status)), trip
	}
	request := fmt.Sprintf("%x", sha256.Sum256([]byte(r.URL.Path+"?"+form.Encode())))
	expand := takeExpand(form)
	act, err := e(r.PathValue("id"), form)
	if err != nil {
		return refusal(err), trip
	}
	run := func() reply {
		var answer reply
		if trip.status == 0 || trip.afterActing {
			answer = s.perform(act, expand)
		}
		if trip.status != 0 {
			answer = refusal(outage(trip.status))
		}
		return answer
	}
	if key := r.Header.Get("Idempotency-Key"); key != "" && r.Method == http.MethodPost {
		return s.once(key, request, run), trip
	}
	return run(), trip
}

// once gives a key's first reply again for a day, be it a decline or a 500.
func (s *Simulator) once(key, request string, run func() reply) reply {
	id := "replay " + key
	first := get[*replay](s.db, id)
	if first != nil && first.lapsed() {
		s.db.remove(first)
		first = nil
	}
	switch {
	case first == nil:
		first = &replay{header{ID: id, Object: "replay", Created: realTime()}, request, run()}
		s.db.save(first)
		return first.Reply
	case first.Request != request:
		return refusal(&apiError{
			status: http.StatusBadRequest, Type: "idempotency_error",
			Message: "An idempotency key can only be used again with the parameters that it was first used with.",
		})
	}
	return reply{first.Reply.Status, first.Reply.Body, true}
}

func (s *Simulator) perform(act action, expand []string) reply {
	result, err := act()
	if err != nil {
		return refusal(err)
	}
	tree, err := s.render(result, expand...)
	if err != nil {
		return refusal(err)
	}
	return replyWith(http.StatusOK, tree)
}

func takeExpand(form url.Values) (paths []string) {
	maps.DeleteFunc(form, func(key string, values []string) bool {
		found := strings.HasPrefix(key, "expand[")
		if found {
			paths = append(paths, values...)
		}
		return found
	})
	return paths
}

// formOf reads the query and the body. net/http reads no body of a DELETE, where stripe-go sends one.
func formOf(r *http.Request) (url.Values, error) {
	asPost := r.Clone(r.Context())
	asPost.Method = http.MethodPost
	err := asPost.ParseForm()
	return asPost.Form, err
}

func outage(status int) *apiError {
	return &apiError{status: status, Type: "api_error", Message: "Something went wrong on Stripe's end."}
}

func refusal(err error) reply {
	refused, ok := errors.AsType[*apiError](err)
	if !ok {
		slog.Error("the Stripe simulator failed", "error", err)
		refused = outage(http.StatusInternalServerError)
	}
	return replyWith(refused.status, map[string]any{"error": refused})
}

func replyWith(status int, body any) reply {
	encoded, err := json.Marshal(body)
	if err != nil {
		return refusal(err)
	}
	return reply{Status: status, Body: encoded}
}

// send writes a reply, or loses it. A lost one has its headers and no body: on a connection that
// closes before any byte, Go's transport would quietly send the request again.
func send(w http.ResponseWriter, answer reply, lose bool) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Length", strconv.Itoa(len(answer.Body)))
	w.Header().Set("Request-Id", newID("req"))
	if answer.replayed {
		w.Header().Set("Idempotent-Replayed", "true")
	}
	w.WriteHeader(answer.Status)
	if !lose {
		write(w, answer.Body)
	}
}

func write(w http.ResponseWriter, body []byte) {
	if _, err := w.Write(body); err != nil {
		slog.Debug("the Stripe simulator's caller has gone", "error", err)
	}
}
