package api

import (
	"cmp"
	"context"
	"net/http"
	"regexp"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humagin"
	"github.com/gin-gonic/gin"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/telemetry"
)

// route declares an operation.
type route struct {
	// pattern is the method and the path: "GET /v1/groups/{id}".
	pattern  string
	id       string
	summary  string
	audience audience
	// status is that of success. The default is 200.
	status int
	// otherStatuses describes the other statuses with which the same body is sent.
	otherStatuses map[int]string
	// rawBody hands the body over as it came. Any other is read as JSON, whatever its Content-Type.
	rawBody bool
	// noRateLimit spares the route the rate limit.
	noRateLimit bool
	// refuses lists the codes that are the route's own, for the OpenAPI document. See refusals.
	refuses codes
}

// audience says who may call a route. What they may do there is the domain's to say.
type audience int

const (
	signedIn audience = iota
	adminOnly
	userOnly
	public
)

// The security schemes in the OpenAPI document.
const adminScheme, userScheme = "adminKey", "userToken"

func (a audience) security() []map[string][]string {
	admin, user := map[string][]string{adminScheme: {}}, map[string][]string{userScheme: {}}
	return map[audience][]map[string][]string{signedIn: {admin, user}, adminOnly: {admin}, userOnly: {user}, public: {}}[a]
}

// none is the input of a route that takes nothing, and the answer of one whose status is 204.
type none struct{}

type response[Body any] struct {
	Status int
	Body   *Body
}

// handle registers a route. An error from the handler becomes a Problem.
func handle[In, Out any](s *Server, r route, handler func(context.Context, *call, *In) (*Out, error)) {
	method, path, _ := strings.Cut(r.pattern, " ")
	op := huma.Operation{
		OperationID: r.id, Method: method, Path: path, Summary: r.summary, Security: r.audience.security(),
		DefaultStatus: cmp.Or(r.status, http.StatusOK),
		MaxBodyBytes:  -1, // readBody has applied the limit
		Tags:          []string{sectionOf(path)},
		Responses:     problemResponses(s.OpenAPI().Components.Schemas, r.refusals(method, path)),
		Middlewares: huma.Middlewares{func(ctx huma.Context, next func(huma.Context)) {
			s.serve(humagin.Unwrap(ctx), &r, func() { next(ctx) })
		}},
	}
	if method == http.MethodPost && r.audience != public {
		op.Parameters = []*huma.Param{idempotencyParam}
	}
	huma.Register(s.huma, op, func(ctx context.Context, in *In) (*response[Out], error) {
		c := callFrom(ctx)
		out, err := handler(ctx, c, in)
		if err != nil {
			return nil, s.toProblem(ctx, c, err)
		}
		return &response[Out]{Status: cmp.Or(c.status, op.DefaultStatus), Body: out}, nil
	})
	for status, description := range r.otherStatuses {
		op.Responses[strconv.Itoa(status)] = &huma.Response{Description: description, Content: op.Responses[strconv.Itoa(op.DefaultStatus)].Content}
	}
	if empty := op.Responses["204"]; empty != nil {
		empty.Content = nil
	}
}

// nameRoute sets the request's Pattern, as http.ServeMux would. Unlike the URL, that is fit for a log.
func (s *Server) nameRoute(g *gin.Context) {
	g.Request.Pattern = s.patterns[ginRoute{g.Request.Method, g.FullPath()}]
}

type ginRoute struct{ method, path string }

func patternsOf(router *gin.Engine) map[ginRoute]string {
	placeholder, patterns := regexp.MustCompile(`:(\w+)`), map[ginRoute]string{}
	for _, r := range router.Routes() {
		patterns[ginRoute{r.Method, r.Path}] = r.Method + " " + placeholder.ReplaceAllString(r.Path, "{$1}")
	}
	return patterns
}

// serve does what every route has in common, and then runs the route's own part.
func (s *Server) serve(g *gin.Context, r *route, own func()) {
	c := s.beginCall(g)
	if err := s.prepareCall(g, c, r); err != nil {
		s.writeProblem(g, err)
		return
	}
	run := func() {
		if c.Op != "" {
			telemetry.AddLogField(g.Request.Context(), "op", c.Op)
		}
		if err := s.loadGroup(g, c); err != nil {
			s.writeProblem(g, err)
			return
		}
		own()
	}
	if key := g.GetHeader(idempotencyHeader); key != "" && g.Request.Method == http.MethodPost && r.audience != public {
		s.serveIdempotently(g, c, key, run)
	} else {
		run()
	}
}

func (s *Server) prepareCall(g *gin.Context, c *call, r *route) error {
	if err := s.authenticate(g, c, r); err != nil {
		return err
	}
	if err := unescapeParams(g); err != nil || g.Request.Method == http.MethodGet {
		return err
	}
	c.Op = domain.NewID("op")
	if err := s.readBody(g, c, r.rawBody); err != nil || r.audience == public { // Stripe's is decoded only once its signature holds
		return err
	}
	return s.checkJSONSize(c.body)
}

// loadGroup reads the group that a path under /v1/groups/{id} names. It comes before the body is
// looked at, so that to an outsider every request there is not_found.
func (s *Server) loadGroup(g *gin.Context, c *call) (err error) {
	if !strings.HasPrefix(g.FullPath(), "/v1/groups/:id") {
		return nil
	}
	ctx := g.Request.Context()
	if c.group, err = s.Store.GetSnapshot(ctx, g.Param("id"), c.Actor); err != nil {
		return err
	}
	telemetry.AddLogField(ctx, "group", c.group.Group.ID)
	return s.refuseUnlessRepeat(ctx, c, c.group.RequireMember())
}
