package api

import (
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/transactions"
)

// call holds what is known about a request before its handler runs.
type call struct {
	// Request has an Op only if the method is not GET.
	domain.Request
	http     *http.Request
	language string
	body     []byte
	// tokenIssuedAt is zero if the caller's token does not say when it was issued.
	tokenIssuedAt time.Time
	// hasIdempotencyKey is true if the request has an Idempotency-Key, and so may be a repeat.
	hasIdempotencyKey bool
	// group is the snapshot of the group that the path names. It is set for paths under /v1/groups/{id}
	// and /v1/seat-purchases/{id}.
	group *domain.Snapshot
	// status replaces the route's success status if the handler sets it.
	status int
}

type callKey struct{}

func callFrom(ctx context.Context) *call {
	c, _ := ctx.Value(callKey{}).(*call)
	return c
}

// beginCall returns the request's call. The first time, it creates the call and sets the headers that
// every response has.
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

// translator returns the translator for the caller's language and a program's wording. With an empty
// program it uses the built-in wording.
func (s *Server) translator(c *call, program string) locale.Translator {
	return s.Messages.For(c.language, program)
}

// authenticate identifies the caller, applies their rate limit and checks that the route is open to
// them. On a public route, an invalid token is treated as no token.
func (s *Server) authenticate(g *gin.Context, c *call, r *route) error {
	ctx := g.Request.Context()
	identity, err := s.identify(ctx, g.GetHeader("Authorization"))
	if err == nil {
		c.Actor, c.language = identity.Actor, locale.Match(g.GetHeader("Accept-Language"), identity.Locale)
		c.tokenIssuedAt = identity.IssuedAt
	}
	if !r.noRateLimit {
		if err := s.throttle(g.Request, c.Actor); err != nil {
			return err
		}
	}
	if err == nil && !identity.Admin && !r.checksDeletion {
		// This reads the database, so it comes after the rate limit.
		usesProfile := r.audience == public || (r.audience != adminOnly && g.Request.Method != http.MethodGet)
		err = s.admitUser(ctx, identity, usesProfile)
	}
	switch {
	case err != nil && domain.AsRefusal(err) == nil:
		return err
	case err != nil && r.audience == public:
		c.Actor = domain.Actor{}
	case domain.HasCode(err, domain.Unavailable):
		return err
	case err != nil:
		return domain.Refuse(domain.Unauthenticated)
	case r.audience == adminOnly && !identity.Admin:
		return domain.Refuse(domain.Forbidden).Because(domain.ReasonAdminOnly)
	case r.audience == userOnly && identity.Admin:
		return domain.Refuse(domain.Forbidden).Because(domain.ReasonUserOnly)
	}
	return nil
}

// admitUser refuses a user's token that dates from before their deletion. If saveProfile is set and the
// token is one of the host's JWTs, it also saves the user's profile from the claims.
func (s *Server) admitUser(ctx context.Context, identity auth.Identity, saveProfile bool) error {
	if err := s.Store.CheckTokenIsCurrent(ctx, identity.UserID, identity.IssuedAt); err != nil {
		return err
	}
	if !saveProfile || identity.Profile == nil {
		return nil
	}
	return transactions.SaveUserFromJWT(ctx, s.Store, s.userFromClaims(identity), identity.IssuedAt)
}

// identify returns the caller whom an Authorization header stands for, or an error if it is not valid.
func (s *Server) identify(ctx context.Context, header string) (auth.Identity, error) {
	scheme, token, _ := strings.Cut(header, " ")
	identity, err := s.Authenticator.Authenticate(ctx, strings.TrimSpace(token))
	if err != nil {
		return auth.Identity{}, err
	}
	if !strings.EqualFold(scheme, "Bearer") {
		return auth.Identity{}, domain.Refuse(domain.Unauthenticated)
	}
	if identity.Admin {
		return identity, nil
	}
	return identity, checkUserID("sub", identity.UserID)
}

// userFromClaims builds a user from a JWT's claims. An invalid claim is left out, since it is no reason
// to refuse the request.
func (s *Server) userFromClaims(identity auth.Identity) domain.User {
	profile := identity.Profile
	user := domain.User{ID: identity.UserID}
	if !identity.Unverified {
		// An unverified address is not stored, because a stored address is trusted under any later
		// token.
		address, _ := emailaddr.Parse("email", profile.Email, s.Limits.AddressLength)
		user.Email, user.EmailKey = address.Email, address.Key
	}
	user.Name, _ = domain.CleanLine("name", profile.Name, s.Limits.NameLength)
	user.Locale, _ = domain.CleanLocale("locale", profile.Locale)
	user.PhotoURL, _ = cleanWebURL("photo_url", profile.PhotoURL)
	return user
}

// userID returns the user id that a path names. The id "me" stands for the caller, and is refused for
// an admin key.
func (c *call) userID(id string) (string, error) {
	switch {
	case id != me:
		return id, nil
	case c.Actor.Admin:
		return "", domain.Refuse(domain.Forbidden).Because(domain.ReasonUserOnly)
	}
	return c.Actor.UserID, nil
}

// ownUserID is like userID, but refuses a caller who is neither that user nor an admin key.
func (c *call) ownUserID(id string) (string, error) {
	id, err := c.userID(id)
	if err != nil {
		return "", err
	}
	return id, c.Actor.RequireSelfOrAdmin(id)
}

// refuseUnlessRepeat takes the result of a rule that was checked before the request's transaction, and
// returns it. The exception is a refusal of a repeated request whose first attempt has committed. That
// refusal is dropped, because it may be caused by the first attempt itself: a repeated invitation would
// be refused as already_invited.
func (s *Server) refuseUnlessRepeat(ctx context.Context, c *call, refusal error) error {
	if !c.hasIdempotencyKey || domain.AsRefusal(refusal) == nil {
		return refusal
	}
	committed, err := s.Store.FindIdempotencyRecord(ctx, c.Op, nil)
	if err != nil {
		return err
	}
	if committed {
		return nil
	}
	return refusal
}
