package api

import (
	"context"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// codes is a list of the refusal codes that a route can respond with.
type codes []domain.Code

func (c codes) with(more ...domain.Code) codes { return slices.Concat(c, more) }

// These are the codes of the rules that several routes share.
var (
	subscriptionCodes = codes{domain.SubscriptionRequired, domain.SubscriptionExpired, domain.TrialExpired, domain.SubscriptionPastDue}
	seatCodes         = subscriptionCodes.with(domain.UpgradeRequired, domain.SeatLimitReached, domain.GroupLimitReached)
	inviteCodes       = seatCodes.with(domain.OwnInvitation, domain.AlreadyMember, domain.AlreadyInvited, domain.AlreadyLinked)
	answerCodes       = codes{domain.InvitationExpired, domain.InvitationClosed, domain.OwnInvitation, domain.WrongRecipient}
	billingCodes      = subscriptionCodes.with(domain.PurchaseInProgress, domain.CustomerUnknown, domain.UnsupportedSubscription)
)

// refusals lists all the codes of a route: its own, and those that follow from its method, path and
// audience.
func (r *route) refusals(method, path string) codes {
	all := slices.Clone(r.refuses)
	if !strings.HasPrefix(path, "/v1/") {
		return all
	}
	all = all.with(domain.InvalidRequest, domain.RateLimited, domain.Unavailable)
	if r.audience != public {
		all = all.with(domain.Unauthenticated, domain.Forbidden)
	}
	if strings.Contains(path, "{") {
		all = all.with(domain.NotFound)
	}
	if method != http.MethodGet {
		all = all.with(domain.TooLarge)
	}
	return all
}

// problemResponses returns the OpenAPI responses for a route's refusals, by HTTP status. A status with
// only one code refers to that code's shared response.
func problemResponses(schemas huma.Registry, refusals codes) map[string]*huma.Response {
	byStatus := map[int]codes{}
	for _, code := range refusals {
		status := statusOf(domain.Refuse(code))
		byStatus[status] = byStatus[status].with(code)
	}
	responses := map[string]*huma.Response{"default": {Ref: "#/components/responses/other"}}
	for status, statusCodes := range byStatus {
		statusCodes = slices.Compact(slices.Sorted(slices.Values(statusCodes)))
		response := &huma.Response{Ref: "#/components/responses/" + string(statusCodes[0])}
		if len(statusCodes) > 1 {
			response = problemResponse(schemas, statusCodes...)
		}
		responses[strconv.Itoa(status)] = response
	}
	return responses
}

func problemResponse(schemas huma.Registry, statusCodes ...domain.Code) *huma.Response {
	content := &huma.MediaType{Schema: schemas.Schema(reflect.TypeFor[Problem](), true, ""), Examples: map[string]*huma.Example{}}
	for _, code := range statusCodes {
		content.Examples[string(code)] = &huma.Example{Ref: "#/components/examples/" + string(code)}
	}
	names := strings.Join(slices.Sorted(maps.Keys(content.Examples)), "`, `")
	return &huma.Response{Description: "`" + names + "`", Content: map[string]*huma.MediaType{problemType: content}}
}

// describeProblems adds every code to the OpenAPI document: as an enum value of Problem, as a shared
// response and as an example.
func (s *Server) describeProblems(doc *huma.OpenAPI) {
	shared := doc.Components
	other := problemResponse(shared.Schemas, domain.InvalidRequest)
	other.Description = "Any other refusal, such as 400 `invalid_request` for a body that cannot be read"
	other.Content[problemType].Examples = nil
	shared.Responses, shared.Examples = map[string]*huma.Response{"other": other}, map[string]*huma.Example{}

	field := shared.Schemas.Map()["Problem"].Properties["code"]
	every := codes{domain.Unavailable}
	for _, some := range statuses {
		every = every.with(some...)
	}
	for _, code := range slices.Sorted(slices.Values(every)) {
		field.Enum = append(field.Enum, string(code))
		shared.Responses[string(code)] = problemResponse(shared.Schemas, code)
		shared.Examples[string(code)] = &huma.Example{Value: s.toProblem(context.Background(), &call{language: catalog.DefaultLanguage}, sampleRefusal(code))}
	}
	field.PrecomputeMessages()
}

// sampleRefusal returns an example of a refusal, with sample values for the fields that its message
// uses.
func sampleRefusal(code domain.Code) *domain.Error {
	switch code {
	case domain.InvalidRequest:
		return domain.Invalid("email", domain.ReasonAddress)
	case domain.SeatLimitReached:
		seats := &domain.Seats{State: domain.SeatsLimitReached, Used: 4, Pending: 1, Held: 1, Limit: 5}
		return &domain.Error{Code: code, Used: &seats.Used, Limit: seats.Limit.Count(), Seats: seats}
	case domain.UsageLimitReached:
		return &domain.Error{Code: code, Used: new(5), Limit: new(5)}
	case domain.NoFreeSlot:
		return &domain.Error{Code: code, Service: "voiceprint", Used: new(1), Limit: new(1)}
	}
	return domain.Refuse(code)
}
