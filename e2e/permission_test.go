package e2e_test

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/catalog"
)

// Who may use a route. The names are those of scene.callers.
const (
	mayAdmin    = "admin"
	mayOwner    = mayAdmin + " owner"
	mayManagers = mayOwner + " manager"
	mayBilling  = mayOwner + " accountant"
	mayEither   = mayManagers + " accountant" // managers, and those with billing rights
	mayMembers  = mayEither + " member"
	maySignedIn = mayMembers + " outsider removed"
	mayAnyone   = maySignedIn + " anonymous forger"
	maySelf     = mayAdmin + " member" // paths name the member
)

type permission struct {
	may  string
	body any
	// program defaults to advisor_seats, the one with every kind of caller.
	program string
	// answer is what those who may get. The default is "ok".
	answer string
	// spoils says that the route cannot be used twice in one scene.
	spoils bool
	// hidden says that the other members must not learn that the thing exists.
	hidden bool
}

var (
	oneSeat = JSON{"role": "personal_advisor", "quantity": 1}
	aScore  = JSON{"score": 10}
)

var permissions = map[string]permission{
	"GET /healthz":          {may: mayAnyone},
	"GET /readyz":           {may: mayAnyone, answer: "ok unavailable"}, // a busy machine can miss its deadline
	"POST /webhooks/stripe": {may: mayAnyone, answer: "invalid_request"},
	"GET /v1/programs":      {may: maySignedIn},

	"POST /v1/user-tokens":         {may: mayAdmin, body: JSON{"user": JSON{"id": "any", "email": "any@example.com"}}},
	"DELETE /v1/users/{id}":        {may: mayAdmin, spoils: true},
	"POST /v1/address-erasures":    {may: mayAdmin, body: JSON{"email": "nobody@example.com"}},
	"GET /v1/users/{id}/access":    {may: maySelf},
	"GET /v1/users/{id}/meters":    {may: maySelf, program: "couple"},
	"GET /v1/users/{id}/usage":     {may: maySelf, program: "couple"},
	"POST /v1/users/{id}/usage":    {may: maySelf, program: "couple", body: JSON{"program": "couple", "meter": "games", "amount": 1}},
	"PUT /v1/users/{id}/score":     {may: mayAdmin, program: "family", body: aScore},
	"POST /v1/users/{id}/alerts":   {may: mayAdmin, program: "family", body: JSON{"type": "spam", "severity": "info", "summary": "Spam"}},
	"GET /v1/events":               {may: mayAdmin},
	"POST /v1/reconciliations":     {may: mayAdmin},
	"GET /v1/reconciliations/{id}": {may: mayAdmin, answer: "not_found"},

	"GET /v1/users":                  {may: mayAdmin, answer: "invalid_request"},
	"GET /v1/users/{id}":             {may: mayAdmin},
	"GET /v1/users/{id}/invitations": {may: maySelf},
	"GET /v1/invitations":            {may: mayAdmin, answer: "invalid_request"},

	"GET /v1/webhook-endpoints":               {may: mayAdmin},
	"GET /v1/webhook-endpoints/{id}/webhooks": {may: mayAdmin, answer: "not_found"},
	"POST /v1/webhook-endpoints/{id}/replays": {may: mayAdmin, answer: "not_found", body: JSON{"event_id": "evt_1"}},

	"POST /v1/groups":              {may: maySignedIn, answer: "invalid_request", body: JSON{"program": "none"}},
	"GET /v1/groups":               {may: maySignedIn},
	"GET /v1/groups/{id}":          {may: mayMembers},
	"PATCH /v1/groups/{id}":        {may: mayManagers, body: JSON{"name": "Other"}},
	"DELETE /v1/groups/{id}":       {may: mayOwner, spoils: true},
	"GET /v1/groups/{id}/events":   {may: mayManagers},
	"GET /v1/groups/{id}/seats":    {may: mayEither},
	"PUT /v1/groups/{id}/grant":    {may: mayAdmin, body: JSON{"plan": "base"}, spoils: true},
	"DELETE /v1/groups/{id}/grant": {may: mayAdmin},

	"GET /v1/groups/{id}/subscription":          {may: mayEither},
	"POST /v1/groups/{id}/subscription/refresh": {may: mayEither},
	"POST /v1/groups/{id}/subscription/cancel":  {may: mayBilling},
	"POST /v1/groups/{id}/subscription/resume":  {may: mayBilling},
	"DELETE /v1/subscriptions/{id}/customer":    {may: mayAdmin, answer: "not_found"},

	"GET /v1/groups/{id}/bill":     {may: mayBilling},
	"GET /v1/groups/{id}/invoices": {may: mayBilling},

	"POST /v1/groups/{id}/checkout":       {may: mayBilling, body: JSON{"plan": "base"}, answer: "already_subscribed"},
	"POST /v1/groups/{id}/billing-portal": {may: mayBilling},
	"POST /v1/groups/{id}/plan-changes":   {may: mayBilling, body: JSON{"plan": "base"}},
	"POST /v1/groups/{id}/quotes":         {may: mayEither, body: oneSeat},
	"POST /v1/groups/{id}/seat-purchases": {may: mayEither, body: oneSeat},
	"POST /v1/groups/{id}/seat-releases":  {may: mayEither, body: oneSeat},
	"GET /v1/seat-purchases/{id}":         {may: mayEither},
	"POST /v1/seat-purchases/{id}/cancel": {may: mayEither},

	"POST /v1/groups/{id}/invitations":      {may: mayManagers, body: JSON{"role": "relative", "email": "open@example.com"}, answer: "already_invited"},
	"POST /v1/groups/{id}/invitations/bulk": {may: mayManagers, body: []JSON{{"role": "relative", "email": "open@example.com"}}},
	"GET /v1/bulk-invitations/{id}":         {may: mayManagers},
	"GET /v1/groups/{id}/invitations":       {may: mayManagers},
	"GET /v1/invitations/{id}":              {may: mayManagers},
	"POST /v1/invitations/{id}/resend":      {may: mayManagers},
	"POST /v1/invitations/{id}/revoke":      {may: mayManagers, spoils: true},
	"GET /v1/join/{token}":                  {may: mayAnyone},
	"POST /v1/join/{token}/accept":          {may: "manager accountant member outsider removed owner", answer: "wrong_recipient own_invitation"},
	"POST /v1/join/{token}/decline":         {may: "manager accountant member outsider removed owner", answer: "wrong_recipient own_invitation"},

	"POST /v1/groups/{id}/join-links":          {may: mayManagers, body: JSON{"role": "relative"}},
	"GET /v1/groups/{id}/join-links":           {may: mayManagers},
	"DELETE /v1/groups/{id}/join-links/{link}": {may: mayManagers, spoils: true},

	"POST /v1/groups/{id}/transfer":        {may: mayOwner, body: JSON{"user_id": "nobody"}, answer: "invalid_request"},
	"GET /v1/groups/{id}/transfer":         {may: mayOwner + " member", hidden: true},
	"DELETE /v1/groups/{id}/transfer":      {may: mayOwner + " member", hidden: true, spoils: true},
	"GET /v1/groups/{id}/transfer/quote":   {may: "member", hidden: true},
	"POST /v1/groups/{id}/transfer/accept": {may: "member", hidden: true, answer: "subscription_required"},

	"PATCH /v1/groups/{id}/members/{user}":  {may: mayManagers, body: JSON{"role": "relative"}},
	"GET /v1/groups/{id}/members":           {may: mayMembers},
	"GET /v1/groups/{id}/members/{user}":    {may: mayMembers},
	"DELETE /v1/groups/{id}/members/{user}": {may: mayManagers + " member", spoils: true},
	"POST /v1/groups/{id}/unlink":           {may: mayMembers, program: "couple", body: JSON{"confirm": "goodbye"}, spoils: true},

	"GET /v1/groups/{id}/dashboard":                        {may: mayMembers, program: "family"},
	"PUT /v1/groups/{id}/score":                            {may: mayAdmin, program: "family", body: aScore},
	"PUT /v1/groups/{id}/members/{user}/services":          {may: mayOwner, program: "family", body: JSON{"services": []string{"darkwatch"}}},
	"GET /v1/groups/{id}/members/{user}/alerts":            {may: mayMembers, program: "family"},
	"GET /v1/groups/{id}/members/{user}/watchlist":         {may: "member", program: "family"},
	"PUT /v1/groups/{id}/members/{user}/watchlist":         {may: "member", program: "family", body: JSON{"items": []JSON{}}},
	"GET /v1/groups/{id}/members/{user}/alert-preferences": {may: mayOwner + " member", program: "family"},
	"PUT /v1/groups/{id}/members/{user}/alert-preferences": {may: maySelf, program: "family", body: JSON{"disabled_types": []string{}}},
}

// scene is a paid group with one of everything, and each kind of caller.
type scene struct {
	harness.Group
	callers map[string]harness.Client
	paths   *strings.Replacer
}

func newScene(s *harness.Stack, program string, furnished bool) scene {
	cast := map[string][2]string{"advisor_seats": {"base", "relative"}, "family": {"guard", "adult"}, "couple": {"standard", "partner"}}[program]
	plan, role := cast[0], cast[1]
	g := s.Group(program)
	if furnished {
		g.Subscribe(plan)
	} else {
		g.Grant(plan, 0)
	}
	removed := g.Add(role)
	s.Admin().Do("DELETE "+g.Path+"/members/"+removed.ID, nil).OK()
	member := g.Add(role)
	callers := map[string]harness.Client{
		"anonymous": s.Anonymous(), "forger": s.Bearer(g.Owner.Token + "a"), "outsider": s.Group(program).Owner.Client,
		"removed": removed.Client, "member": member.Client, "owner": g.Owner.Client, "admin": s.Admin(),
	}
	var invitation, purchase, bulk, link harness.Reply
	if program == "advisor_seats" {
		callers["manager"] = g.Add("council").Client
		callers["accountant"] = g.Add("accountant").Client
		link = g.Owner.Post(g.Path+"/join-links", JSON{"role": role}).OK()
		g.Owner.Post(g.Path+"/transfer", JSON{"user_id": member.ID}).OK()
		invitation = g.Invite(role, "open@example.com").OK()
		g.Owner.Await(pathOf(invitation), JSON{"status": "pending"})
		if furnished {
			purchase = g.Owner.Post(g.Path+"/seat-purchases", JSON{"role": "personal_advisor", "quantity": 3}).OK()
			bulk = g.Owner.Post(g.Path+"/invitations/bulk", []JSON{{"role": role, "email": "open@example.com"}}).OK()
		}
	}
	query := "?program=" + program
	return scene{Group: g, callers: callers, paths: strings.NewReplacer(
		"/v1/groups/{id}", g.Path, "/users/{id}", "/users/"+member.ID, "{user}", member.ID, "{token}", invitation.Text("token"), "{link}", link.Text("id"),
		"/invitations/{id}", "/invitations/"+invitation.Text("id"), "/seat-purchases/{id}", "/seat-purchases/"+purchase.Text("id"),
		"/bulk-invitations/{id}", "/bulk-invitations/"+bulk.Text("id"), "{id}", "none",
		"/access", "/access"+query, "/meters", "/meters"+query, "/usage", "/usage"+query+"&meter=games",
	)}
}

func TestEveryRouteAsEveryCaller(t *testing.T) {
	t.Parallel()
	// The program advisor_seats gets join links and a role that only pays.
	yaml := strings.NewReplacer(
		"  - key: advisor_seats\n", "  - key: advisor_seats\n    invitations: {join_links: true}\n",
		"      - {key: relative,", "      - {key: accountant, billing: true}\n      - {key: relative,",
	).Replace(string(catalog.DefaultYAML()))
	s := harness.New(t, harness.Catalog(t, yaml))
	var routes []string
	for path, operations := range s.Anonymous().Get("/openapi.json").OK().Get("paths").Map() {
		for method := range operations.Map() {
			routes = append(routes, strings.ToUpper(method)+" "+path)
		}
	}
	assert.ElementsMatch(t, routes, slices.Collect(maps.Keys(permissions)), "every route needs a row")
	slices.Sort(routes)
	scenes := map[string]scene{}
	for _, program := range []string{"advisor_seats", "family", "couple"} {
		scenes[program] = newScene(s, program, true)
	}
	eachCall := func(allowed bool, try func(route, caller string, p permission, sc scene)) {
		for _, route := range routes {
			p := permissions[route]
			sc := scenes[cmp.Or(p.program, "advisor_seats")]
			for caller := range sc.callers {
				if slices.Contains(strings.Fields(p.may), caller) == allowed {
					try(route, caller, p, sc)
				}
			}
		}
	}

	family := scenes["family"] // whose bill follows its members a moment later, and before any change
	family.Owner.Post(family.Path+"/plan-changes", JSON{}).OK()
	before := s.Admin().Get("/v1/events").OK().Body
	eachCall(false, func(route, caller string, p permission, sc scene) {
		want := http.StatusForbidden
		switch {
		case caller == "anonymous" || caller == "forger":
			want = http.StatusUnauthorized
		case (caller == "outsider" || caller == "removed") && p.may != mayAdmin && !strings.Contains(route, "/users/"):
			want = http.StatusNotFound
		case p.hidden && caller != "admin" && caller != "owner":
			want = http.StatusNotFound
		}
		reply := sc.callers[caller].Do(sc.paths.Replace(route), p.body)
		assert.Equal(t, want, reply.Status, "as %s, %s", caller, reply)
	})
	assert.Equal(t, before, s.Admin().Get("/v1/events").Has(JSON{"next_cursor": nil}).Body, "a refused call changed something")

	eachCall(true, func(route, caller string, p permission, sc scene) {
		if p.spoils {
			sc = newScene(s, sc.Program, false)
		}
		reply := sc.callers[caller].Do(sc.paths.Replace(route), p.body)
		assert.Contains(t, strings.Fields(cmp.Or(p.answer, "ok")), reply.Code(), "as %s, %s", caller, reply)
	})
}

func TestNobodyRemovesTheOwnerAndAMemberRemovesNoOneElse(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization").Grant("pro", 0)
	manager, member := g.Add("admin"), g.Add("member")

	for _, caller := range []harness.Client{s.Admin(), g.Owner.Client, manager.Client, member.Client} {
		caller.Do("DELETE "+g.Path+"/members/"+g.Owner.ID, nil).Refused(http.StatusForbidden, "forbidden")
	}
	member.Do("DELETE "+g.Path+"/members/"+manager.ID, nil).Refused(http.StatusForbidden, "forbidden")
	member.Post("/v1/groups", JSON{"program": "couple", "owner": JSON{"id": "x", "email": "x@example.com"}}).Refused(http.StatusForbidden, "forbidden")
	member.Get("/v1/groups?user_id="+manager.ID).Refused(http.StatusForbidden, "forbidden")
	s.User("Eve").Get("/v1/groups").Has(JSON{"data": []any{}})
}
