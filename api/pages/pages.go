// Package pages serves the hosted pages: joining, the group, the subscription and the dashboard.
//
// A page is a client of the API. It calls that in the same process with the visitor's own token, so
// it cannot differ from it in a rule, a permission or a refusal's wording.
package pages

import (
	"cmp"
	"fmt"
	"html/template"
	"net/http"
	"net/url"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/weburl"
)

// Config is how the pages fit in with the host. Every field is optional.
type Config struct {
	BrandName, BrandLogoURL string
	// BrandColor is #rrggbb or #rgb.
	BrandColor string
	// AppURL is where the pages lead back to.
	AppURL string
	// SignInURL and SignUpURL are the host's own pages. They are given return_to.
	SignInURL, SignUpURL string
	// SandboxURL marks every page as part of a sandbox, and leads back to its home.
	SandboxURL string
}

// Pages is an http.Handler for the paths that Serves reports.
type Pages struct {
	config Config
	api    *api.Server
	// root is the path of the public URL: empty, unless a proxy serves Seatshare under a prefix.
	root   string
	secure bool
	policy string
	assets *assets
	views  map[audience]*template.Template
	mux    *http.ServeMux
}

// New checks the configuration and prepares the templates.
func New(server *api.Server, config Config) (*Pages, error) {
	public, err := url.Parse(server.PublicURL)
	if err != nil {
		return nil, fmt.Errorf("the public URL: %w", err)
	}
	config.BrandName = cmp.Or(config.BrandName, "Seatshare")
	p := &Pages{
		config: config, api: server, root: public.EscapedPath(), secure: public.Scheme == "https", mux: http.NewServeMux(),
		// Members' photos are wherever the host keeps them. Nothing else comes from another origin.
		policy: "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; form-action 'self'; " +
			"base-uri 'none'; frame-ancestors 'none'; img-src 'self' data: https: " + weburl.Origin(config.BrandLogoURL),
	}
	if p.assets, err = loadAssets(config.BrandColor); err != nil {
		return nil, err
	}
	if p.views, err = p.parseViews(); err != nil {
		return nil, err
	}
	p.routes()
	return p, nil
}

const answerJoinPattern = "POST /join/{token}"

func (p *Pages) routes() {
	p.mux.Handle("GET /portal/assets/{version}/{name}", p.assets)
	p.handle("/portal/", (*visit).showNothing)
	p.handle("/join/", (*visit).showNothing)

	p.handle("GET /portal/sign-in", (*visit).signIn)
	p.handle("POST /portal/sign-out", (*visit).signOut)
	p.handle("GET /join/{token}", (*visit).showJoin)
	p.handle(answerJoinPattern, (*visit).answerJoin)
	p.handle("GET /portal", signedIn((*visit).enter))
	p.handle("GET /portal/{$}", signedIn((*visit).enter))
	p.handle("GET /portal/groups", signedIn((*visit).showGroups))
	p.handle("POST /portal/groups", signedIn((*visit).createGroup))

	for _, route := range []struct {
		method, path string
		handler      handler
	}{
		{"GET", "", (*visit).showGroup},
		{"GET", "/close", (*visit).confirmClose},
		{"POST", "/close", (*visit).closeGroup},
		{"GET", "/members/{user}/part", (*visit).confirmParting},
		{"POST", "/members/{user}/part", (*visit).part},

		{"GET", "/invite", (*visit).showInvite},
		{"GET", "/invite/seats", (*visit).recheckSeats},
		{"POST", "/invite", (*visit).invite},
		{"GET", "/lists/{bulk}", (*visit).watchBulk},
		{"POST", "/invitations/{invitation}/resend", (*visit).resend},
		{"POST", "/invitations/{invitation}/revoke", (*visit).revoke},

		{"GET", "/subscription", (*visit).showSubscription},
		{"POST", "/checkout", (*visit).checkout},
		{"GET", "/plan", (*visit).confirmPlan},
		{"POST", "/plan", (*visit).changePlan},
		{"GET", "/billing", (*visit).confirmBilling},
		{"POST", "/billing", (*visit).openBilling},

		{"GET", "/seats", (*visit).showQuote},
		{"POST", "/seats", (*visit).buyOrRelease},
		{"GET", "/purchases/{purchase}", (*visit).watchPurchase},
		{"POST", "/purchases/{purchase}/cancel", (*visit).cancelPurchase},

		{"GET", "/dashboard", (*visit).showDashboard},
		{"GET", "/members/{user}", (*visit).showDashboard},
		{"POST", "/members/{user}/services", (*visit).setServices},
		{"POST", "/members/{user}/preferences", (*visit).setPreferences},
		{"POST", "/members/{user}/watchlist", (*visit).changeWatchlist},
	} {
		p.handle(route.method+" /portal/groups/{group}"+route.path, signedIn(inGroup(route.handler)))
	}
}

// Serves reports whether a path is one of the pages', and not the API's.
func Serves(path string) bool {
	return path == "/portal" || strings.HasPrefix(path, "/portal/") || strings.HasPrefix(path, "/join/")
}

func (p *Pages) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", p.policy)
	header.Set("Referrer-Policy", "no-referrer") // the address of a page may hold a token
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("X-Robots-Tag", "noindex")
	header.Set("Cache-Control", "no-store")
	p.mux.ServeHTTP(w, r)
}
