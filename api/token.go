package api

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
	"github.com/seatshare/seatshare/internal/weburl"
)

const (
	ticketPurpose  = "sign-in"
	ticketLifetime = 10 * time.Minute
)

// UserToken lets a user call the API, and lets their browser open the hosted pages.
type UserToken struct {
	Token     string    `json:"token" example:"TOKEN"`
	ExpiresAt time.Time `json:"expires_at"`
	URL       string    `json:"url" doc:"Signs a browser in to the hosted pages, once, within 10 minutes." example:"https://seats.example.com/portal/sign-in?ticket=TICKET"`
}

// TokenRequest asks for a user's token.
type TokenRequest struct {
	User     Profile `json:"user"`
	ReturnTo string  `json:"return_to,omitempty" doc:"Where url leads once signed in: a path of the hosted pages, or a URL on an allowed origin."`
}

func (s *Server) tokenRoutes() {
	handle(s, route{
		pattern: "POST /v1/user-tokens", id: "createUserToken", audience: adminOnly, status: http.StatusCreated,
		summary: "Create or update a user, and issue their token",
	}, s.createUserToken)
}

func (s *Server) createUserToken(ctx context.Context, c *call, in *struct{ Body TokenRequest }) (*UserToken, error) {
	user, err := s.parseProfile("user", in.Body.User)
	if err != nil {
		return nil, err
	}
	returnTo, err := s.ReturnURL(in.Body.ReturnTo, "/portal")
	if err != nil {
		return nil, err
	}
	saved, issuedAt, err := transactions.SaveUserForToken(ctx, s.Store, c.Actor, user)
	if err != nil {
		return nil, err
	}
	token := s.issueUserToken(saved, issuedAt)
	ticket := url.Values{"op": {c.Op}, "user": {user.ID}, "to": {returnTo}, "at": {issuedAt.UTC().Format(time.RFC3339Nano)}}.Encode()
	token.URL = s.PublicURL + "/portal/sign-in?ticket=" + s.Keyring.Sign(ticketPurpose, ticket, time.Now().Add(ticketLifetime))
	return token, nil
}

func (s *Server) issueUserToken(user *domain.User, issuedAt time.Time) *UserToken {
	expires := time.Now().Add(s.TokenLifetime).UTC().Truncate(time.Second)
	return &UserToken{Token: s.Keyring.IssueUserToken(user.ID, user.Locale, issuedAt, expires), ExpiresAt: expires}
}

// Redeem exchanges the sign-in ticket in a UserToken's URL for a token. A ticket works once. The URL of
// the result is where to send the browser next.
func (s *Server) Redeem(ctx context.Context, ticket string) (*UserToken, error) {
	signed, ok := s.Keyring.Verify(ticketPurpose, ticket, time.Now())
	if !ok {
		return nil, domain.Refuse(domain.Unauthenticated)
	}
	values, err := url.ParseQuery(signed)
	if err != nil {
		return nil, domain.Refuse(domain.Unauthenticated)
	}
	first := false
	if _, err := store.Idempotently(ctx, s.Store, values.Get("op")+"/ticket", func(*store.Store) (none, error) {
		first = true
		return none{}, nil
	}); err != nil {
		return nil, err
	}
	if !first {
		return nil, domain.Refuse(domain.Unauthenticated) // The ticket has been used before.
	}
	user, err := s.Store.GetUser(ctx, values.Get("user"))
	if domain.HasCode(err, domain.NotFound) {
		return nil, domain.Refuse(domain.Unauthenticated) // The user has been deleted since.
	}
	if err != nil {
		return nil, err
	}
	// The token is dated like its ticket, so that a deletion ends both alike. A ticket from release 0.1.0
	// has no date, which gives the zero time.
	issuedAt, _ := time.Parse(time.RFC3339Nano, values.Get("at"))
	if err := s.Store.CheckTokenIsCurrent(ctx, user.ID, issuedAt); err != nil {
		return nil, err
	}
	token := s.issueUserToken(user, issuedAt)
	token.URL = values.Get("to")
	return token, nil
}

// ReturnURL validates a return_to and makes it absolute. It must be a path under PublicURL or a URL on
// an allowed origin. If it is empty, the fallback path is used.
func (s *Server) ReturnURL(returnTo, fallback string) (string, error) {
	if returnTo == "" {
		returnTo = fallback
	}
	if strings.HasPrefix(returnTo, "/") && !strings.HasPrefix(returnTo, "//") && !strings.Contains(returnTo, `\`) {
		returnTo = s.PublicURL + returnTo
	}
	returnTo, err := cleanWebURL("return_to", returnTo)
	if err != nil {
		return "", err
	}
	if origin := weburl.Origin(returnTo); origin != weburl.Origin(s.PublicURL) && !slices.Contains(s.AllowedOrigins, origin) {
		return "", domain.Invalid("return_to", domain.ReasonOrigin)
	}
	return returnTo, nil
}
