package api

import (
	"context"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/locale"
)

// call is one request, as far as it has been understood before its route runs.
type call struct {
	// Request has an Op only for a write.
	domain.Request
	http     *http.Request
	language string
	body     []byte
	// hasIdempotencyKey says that the request has an Idempotency-Key, and so may be a repeat.
	hasIdempotencyKey bool
	// group is set for a path under /v1/groups/{id} or /v1/seat-purchases/{id}.
	group *domain.Snapshot
	// status, if a handler sets it, replaces the route's.
	status int
}

type callKey struct{}

func callFrom(ctx context.Context) *call {
	c, _ := ctx.Value(callKey{}).(*call)
	return c
}

// beginCall returns the request's call, which it makes the first time.
func (s *Server) beginCall(g *gin.Context) *call {
	if c := callFrom(g.Request.Context()); c != nil {
		return c
	}
	c := &call{http: g.Request, language: locale.Match(g.GetHeader("Accept-Language"))}
	g.Request = g.Request.WithContext(context.WithValue(g.Request.Context(), callKey{}, c))
	g.Header("Cache-Control", "no-store")
	g.Header("X-Content-Type-Options", "nosniff")
	return c
}

// translator returns the caller's translator for a program's key, or for "".
func (s *Server) translator(c *call, program string) locale.Translator {
	return s.Messages.For(c.language, program)
}

// authenticate finds out who calls, and holds them to their rate limit. On a public route a token
// that fails counts as none.
func (s *Server) authenticate(g *gin.Context, c *call, r *route) error {
	ctx, who := g.Request.Context(), r.audience
	scheme, token, _ := strings.Cut(g.GetHeader("Authorization"), " ")
	identity, err := s.Authenticator.Authenticate(ctx, strings.TrimSpace(token))
	known := err == nil && strings.EqualFold(scheme, "Bearer") && (identity.Admin || checkUserID("sub", identity.UserID) == nil)
	if known {
		c.Actor, c.language = identity.Actor, locale.Match(g.GetHeader("Accept-Language"), identity.Locale)
	}
	if !r.noRateLimit {
		if err := s.throttle(g.Request, c.Actor); err != nil {
			return err
		}
	}
	switch {
	case !known && who == public:
	case domain.HasCode(err, domain.Unavailable):
		return err
	case !known:
		return domain.Refuse(domain.Unauthenticated)
	case who == adminOnly && !identity.Admin:
		return domain.Refuse(domain.Forbidden).Because(domain.ReasonAdminOnly)
	case who == userOnly && identity.Admin:
		return domain.Refuse(domain.Forbidden).Because(domain.ReasonUserOnly)
	case identity.Profile != nil && (who == public || g.Request.Method != http.MethodGet):
		return s.Store.SaveUser(ctx, s.userFromClaims(identity))
	}
	return nil
}

// userFromClaims keeps what is usable of a JWT's claims. A bad one is no reason to turn its holder away.
func (s *Server) userFromClaims(identity auth.Identity) domain.User {
	profile := identity.Profile
	user := domain.User{ID: identity.UserID}
	if !identity.Unverified { // a stored address is believed under any later token
		address, _ := emailaddr.Parse("email", profile.Email, s.Limits.AddressLength)
		user.Email, user.EmailKey = address.Email, address.Key
	}
	user.Name, _ = domain.CleanLine("name", profile.Name, s.Limits.NameLength)
	user.Locale, _ = domain.CleanLocale("locale", profile.Locale)
	user.PhotoURL, _ = cleanWebURL("photo_url", profile.PhotoURL)
	return user
}

// userID returns the user whom a path names, where "me" is the caller.
func (c *call) userID(id string) (string, error) {
	switch {
	case id != me:
		return id, nil
	case c.Actor.Admin:
		return "", domain.Refuse(domain.Forbidden).Because(domain.ReasonUserOnly)
	}
	return c.Actor.UserID, nil
}

// ownUserID is userID for what only that user, or an admin key, may read or spend.
func (c *call) ownUserID(id string) (string, error) {
	id, err := c.userID(id)
	if err != nil {
		return "", err
	}
	return id, c.Actor.RequireSelfOrAdmin(id)
}

// refuseUnlessRepeat passes on the refusal of a rule that was run ahead of its transaction, unless the request
// is a repeat that has had its effect. Its own effect may well be what the rule objects to.
func (s *Server) refuseUnlessRepeat(ctx context.Context, c *call, refusal error) error {
	if !c.hasIdempotencyKey || domain.AsRefusal(refusal) == nil {
		return refusal
	}
	if done, err := s.Store.FindIdempotencyRecord(ctx, c.Op, nil); err != nil || done {
		return err
	}
	return refusal
}
