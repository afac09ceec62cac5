package pages

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// cookie returns the session's cookie, which holds the visitor's user token. Over HTTPS its name
// keeps a neighbouring subdomain from planting one.
func (p *Pages) cookie(token string, lifetime time.Duration) *http.Cookie {
	name := "seatshare"
	if p.secure {
		name = "__Host-" + name
	}
	return &http.Cookie{
		Name: name, Value: token, Path: "/", MaxAge: int(lifetime.Seconds()),
		HttpOnly: true, Secure: p.secure, SameSite: http.SameSiteLaxMode,
	}
}

// resume finds out who visits. A cookie that fails counts as none.
func (v *visit) resume() error {
	cookies := v.r.CookiesNamed(v.cookie("", 0).Name)
	if len(cookies) == 0 {
		return nil
	}
	ctx, token := v.r.Context(), cookies[0].Value
	identity, err := v.api.Authenticator.Authenticate(ctx, token)
	if err != nil || identity.Admin {
		return nil
	}
	user, err := v.api.Store.GetUser(ctx, identity.UserID)
	if domain.HasCode(err, domain.NotFound) {
		return nil
	} else if err != nil {
		return err
	}
	v.token, v.user, v.language = token, user, locale.Match(v.r.Header.Get("Accept-Language"), user.Locale)
	return nil
}

const csrfPurpose = "csrf"

// csrf is what every POST must carry. It names the user and outlasts their session by a day, so
// that a tab which was left open works again once they have signed in anew.
func (v *visit) csrf() string {
	if v.user == nil {
		return ""
	}
	return v.api.Keyring.Sign(csrfPurpose, v.user.ID, time.Now().Add(v.api.TokenLifetime+24*time.Hour))
}

func (v *visit) checkCSRF() error {
	given := cmp.Or(v.r.Header.Get("X-CSRF-Token"), v.r.PostFormValue("csrf"))
	if userID, ok := v.api.Keyring.Verify(csrfPurpose, given, time.Now()); !ok || v.user == nil || userID != v.user.ID {
		return v.sessionEnded(http.StatusForbidden)
	}
	return nil
}

func (v *visit) sessionEnded(status int) error {
	return &api.Problem{Status: status, Code: domain.Unauthenticated, Detail: v.t("page.session.ended")}
}

// signedIn sends a signed-out visitor to the host, who sends them back.
func signedIn(next handler) handler {
	return func(v *visit) error {
		switch {
		case v.user != nil:
			return next(v)
		case v.scripted():
			return v.sessionEnded(http.StatusUnauthorized)
		case v.config.SignInURL != "":
			return v.goTo(v.atHost(v.config.SignInURL, v.r.URL.RequestURI()))
		}
		return v.showSignedOut(http.StatusUnauthorized, "page.session.required")
	}
}

// atHost returns the address of one of the host's pages, which is to lead back to that path.
// It is empty if the host has no such page.
func (p *Pages) atHost(page, back string, more ...string) string {
	u, err := url.Parse(page)
	if page == "" || err != nil {
		return ""
	}
	added := query(append(more, "return_to", p.api.PublicURL+back)...)[1:]
	u.RawQuery = strings.TrimPrefix(u.RawQuery+"&"+added, "&")
	return u.String()
}

func (v *visit) signIn() error {
	if v.r.Method == http.MethodHead {
		return nil // a link checker must not use the ticket up
	}
	token, err := v.api.Redeem(v.r.Context(), v.r.FormValue("ticket"))
	if domain.HasCode(err, domain.Unauthenticated) {
		return v.showSignedOut(http.StatusUnauthorized, "page.session.ticket")
	} else if err != nil {
		return err
	}
	http.SetCookie(v.w, v.cookie(token.Token, time.Until(token.ExpiresAt)))
	return v.goTo(token.URL)
}

func (v *visit) signOut() error {
	http.SetCookie(v.w, v.cookie("", -time.Second))
	v.token, v.user = "", nil
	return v.showSignedOut(http.StatusOK, "page.session.signed_out")
}

func (v *visit) showSignedOut(status int, title string) error {
	m := message{Tone: "info", Title: v.t(title), Text: v.t("page.session.how", "Brand", v.config.BrandName)}
	m.Link, m.LinkLabel = v.atHost(v.config.SignInURL, "/portal"), v.t("page.session.sign_in")
	return v.showMessage(status, m)
}
