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

func (s *Simulator) registerAPIRoutes() {
	for pattern, e := range map[string]endpoint{
		"POST /v1/customers":                          withParams(s.createCustomer),
		"GET /v1/customers":                           withParams(s.listCustomers),
		"GET /v1/customers/{id}":                      withObject(s, s.retrieveCustomer),
		"POST /v1/customers/{id}":                     withObject(s, s.updateCustomer),
		"DELETE /v1/customers/{id}":                   withObject(s, s.deleteCustomer),
		"POST /v1/payment_methods/{id}/attach":        withID(s.attachPaymentMethod),
		"POST /v1/products":                           withParams(s.createProduct),
		"GET /v1/products/{id}":                       withObject(s, retrieve[*product]),
		"POST /v1/products/{id}":                      withObject(s, s.updateProduct),
		"POST /v1/prices":                             withParams(s.createPrice),
		"GET /v1/prices":                              withParams(s.listPrices),
		"POST /v1/prices/{id}":                        withObject(s, s.updatePrice),
		"POST /v1/checkout/sessions":                  withParams(s.createCheckout),
		"GET /v1/checkout/sessions":                   withParams(s.listCheckouts),
		"GET /v1/checkout/sessions/{id}":              withObject(s, retrieve[*checkoutSession]),
		"POST /v1/checkout/sessions/{id}/expire":      withObject(s, s.expireCheckout),
		"POST /v1/subscriptions":                      withParams(s.createSubscription),
		"GET /v1/subscriptions":                       withParams(s.listSubscriptions),
		"GET /v1/subscriptions/{id}":                  withObject(s, retrieve[*subscription]),
		"POST /v1/subscriptions/{id}":                 withObject(s, s.updateSubscription),
		"DELETE /v1/subscriptions/{id}":               withObject(s, s.cancelSubscription),
		"GET /v1/invoices":                            withParams(s.listInvoices),
		"GET /v1/invoices/upcoming":                   withParams(s.retrieveUpcomingInvoice),
		"GET /v1/invoices/upcoming/lines":             withParams(s.listUpcomingLines),
		"GET /v1/invoices/{id}":                       withObject(s, retrieve[*invoice]),
		"POST /v1/invoices/{id}/pay":                  withObject(s, s.payInvoice),
		"POST /v1/invoices/{id}/void":                 withObject(s, s.voidInvoice),
		"GET /v1/invoiceitems":                        withParams(s.listInvoiceItems),
		"POST /v1/billing_portal/configurations":      withParams(s.createPortalConfiguration),
		"GET /v1/billing_portal/configurations":       withParams(s.listPortalConfigurations),
		"POST /v1/billing_portal/configurations/{id}": withObject(s, s.updatePortalConfiguration),
		"POST /v1/billing_portal/sessions":            withParams(s.createPortalSession),
		"/v1/":                                        rejectUnknownURL,
	} {
		s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) { s.serveAPI(w, r, e) })
	}
}

// An endpoint decodes a request's parameters and returns the action that they ask for. The two steps
// are separate so that a request whose parameters cannot be decoded does not use up its idempotency
// key.
type endpoint func(id string, form url.Values) (action, error)

// An action carries out a request, and returns the object to respond with.
type action func() (any, error)

// withID returns an endpoint that passes act the id in the path and the decoded parameters.
func withID[P any](act func(id string, params P) (any, error)) endpoint {
	return func(id string, form url.Values) (action, error) {
		var params P
		err := decodeParams(form, &params)
		return func() (any, error) { return act(id, params) }, err
	}
}

// withParams returns an endpoint that passes act the decoded parameters.
func withParams[P any](act func(params P) (any, error)) endpoint {
	return withID(func(_ string, params P) (any, error) { return act(params) })
}

// withObject returns an endpoint that passes act the object whose id is in the path, and the decoded
// parameters. The response is 404 if there is no such object.
func withObject[T object, P any](s *Simulator, act func(o T, params P) (any, error)) endpoint {
	return withID(func(id string, params P) (any, error) {
		o, err := getObject[T](s.db, "id", id)
		if err != nil {
			return nil, err
		}
		return act(o, params)
	})
}

func retrieve[T object](o T, _ noParams) (any, error) { return o, nil }

func rejectUnknownURL(string, url.Values) (action, error) {
	return nil, invalidRequest("", "Unrecognized request URL. The simulator serves only a part of Stripe's API.").withStatus(http.StatusNotFound)
}

type apiResponse struct {
	Status   int             `json:"status"`
	Body     json.RawMessage `json:"body"`
	replayed bool
}

// idempotencyRecord stores the response to the first request that used an idempotency key. In the
// state file, its kind is "replay".
type idempotencyRecord struct {
	header
	RequestHash string      `json:"request"`
	Response    apiResponse `json:"reply"`
}

func (r *idempotencyRecord) expired() bool { return realTime() >= r.Created+day }

func (s *Simulator) serveAPI(w http.ResponseWriter, r *http.Request, e endpoint) {
	form, err := parseForm(r)
	if err != nil {
		writeResponse(w, errorResponse(invalidRequest("", "The request is not valid form encoding.")), false)
		return
	}
	var (
		response apiResponse
		fault    writeFault
	)
	err = s.transact(func() error {
		response, fault = s.handleRequest(r, form, e)
		return nil
	})
	if err != nil {
		response = errorResponse(err)
	}
	if fault.hold != nil {
		fault.hold(r.Context())
	}
	writeResponse(w, response, fault.loseReply)
}

// handleRequest authenticates an API request and runs it. It returns the response and the fault that
// was injected into the request, if any. The caller must hold s.mu.
func (s *Simulator) handleRequest(r *http.Request, form url.Values, e endpoint) (apiResponse, writeFault) {
	user, _, _ := r.BasicAuth()
	switch {
	case s.faults.api == faultDown:
		return errorResponse(serverError(http.StatusServiceUnavailable)), writeFault{}
	case user != s.cfg.Key && r.Header.Get("Authorization") != "Bearer "+s.cfg.Key:
		return errorResponse(invalidRequest("", "Invalid API Key provided.").withStatus(http.StatusUnauthorized)), writeFault{}
	}
	var fault writeFault
	if r.Method != http.MethodGet {
		fault = s.faults.takeNext()
	}
	if fault.status == http.StatusTooManyRequests {
		return errorResponse(invalidRequest("", "Too many requests.").withCode("rate_limit").withStatus(fault.status)), fault
	}
	requestHash := fmt.Sprintf("%x", sha256.Sum256([]byte(r.URL.Path+"?"+form.Encode())))
	expand := extractExpand(form)
	act, err := e(r.PathValue("id"), form)
	if err != nil {
		return errorResponse(err), fault
	}
	run := func() apiResponse {
		var response apiResponse
		if fault.status == 0 || fault.afterActing {
			response = s.runAction(act, expand)
		}
		if fault.status != 0 {
			response = errorResponse(serverError(fault.status))
		}
		return response
	}
	if key := r.Header.Get("Idempotency-Key"); key != "" && r.Method == http.MethodPost {
		return s.runIdempotently(key, requestHash, run), fault
	}
	return run(), fault
}

// runIdempotently calls run for the first request with an idempotency key, and replays that response
// for 24 hours, even if it was a card decline or a 500. A different request with the same key gets an
// idempotency_error.
func (s *Simulator) runIdempotently(key, requestHash string, run func() apiResponse) apiResponse {
	id := "replay " + key
	record := findObject[*idempotencyRecord](s.db, id)
	if record != nil && record.expired() {
		s.db.remove(record)
		record = nil
	}
	switch {
	case record == nil:
		record = &idempotencyRecord{header{ID: id, Object: "replay", Created: realTime()}, requestHash, run()}
		s.db.save(record)
		return record.Response
	case record.RequestHash != requestHash:
		return errorResponse(&apiError{
			status: http.StatusBadRequest, Type: "idempotency_error",
			Message: "An idempotency key can only be used again with the parameters that it was first used with.",
		})
	}
	return apiResponse{Status: record.Response.Status, Body: record.Response.Body, replayed: true}
}

func (s *Simulator) runAction(act action, expand []string) apiResponse {
	result, err := act()
	if err != nil {
		return errorResponse(err)
	}
	tree, err := s.render(result, expand...)
	if err != nil {
		return errorResponse(err)
	}
	return jsonResponse(http.StatusOK, tree)
}

// extractExpand removes the expand[] parameters from the form and returns their values.
func extractExpand(form url.Values) (paths []string) {
	maps.DeleteFunc(form, func(key string, values []string) bool {
		found := strings.HasPrefix(key, "expand[")
		if found {
			paths = append(paths, values...)
		}
		return found
	})
	return paths
}

// parseForm returns the parameters in the query and the body. It parses every request as a POST,
// because net/http ignores the body of a DELETE and stripe-go sends parameters there.
func parseForm(r *http.Request) (url.Values, error) {
	asPost := r.Clone(r.Context())
	asPost.Method = http.MethodPost
	err := asPost.ParseForm()
	return asPost.Form, err
}

func serverError(status int) *apiError {
	return &apiError{status: status, Type: "api_error", Message: "Something went wrong on Stripe's end."}
}

// errorResponse returns err in Stripe's error format. Any error but an *apiError is logged and becomes
// a 500.
func errorResponse(err error) apiResponse {
	apiErr, ok := errors.AsType[*apiError](err)
	if !ok {
		slog.Error("the Stripe simulator failed", "error", err)
		apiErr = serverError(http.StatusInternalServerError)
	}
	return jsonResponse(apiErr.status, map[string]any{"error": apiErr})
}

func jsonResponse(status int, body any) apiResponse {
	encoded, err := json.Marshal(body)
	if err != nil {
		return errorResponse(err)
	}
	return apiResponse{Status: status, Body: encoded}
}

// writeResponse writes the response, or only its headers if dropBody is set, which simulates a lost
// response. The headers are still sent because Go's HTTP transport silently repeats a request if the
// connection closes before any byte has arrived.
func writeResponse(w http.ResponseWriter, response apiResponse, dropBody bool) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Length", strconv.Itoa(len(response.Body)))
	w.Header().Set("Request-Id", newID("req"))
	if response.replayed {
		w.Header().Set("Idempotent-Replayed", "true")
	}
	w.WriteHeader(response.Status)
	if !dropBody {
		writeBody(w, response.Body)
	}
}

func writeBody(w http.ResponseWriter, body []byte) {
	if _, err := w.Write(body); err != nil {
		slog.Debug("the Stripe simulator's caller has gone", "error", err)
	}
}
