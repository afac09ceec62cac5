package browser_test

import (
	"io"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

// These tests look at what a browser hides, so they speak plain HTTP and need none.

const public = "https://seats.example.com/team"

// behindProxy is a stack as a host would set it up: on HTTPS, under a prefix, with their own look.
func behindProxy(o *sandbox.Options) {
	s := &o.Settings
	s.PublicURL, s.AppURL, s.AllowedOrigins = public, "https://app.example.com", []string{"https://other.example.com"}
	s.SignInURL, s.SignUpURL = "https://app.example.com/login?via=seats", "https://app.example.com/register"
	s.BrandName, s.BrandLogoURL, s.BrandColor = "Lumen", "https://app.example.com/logo.svg", "#fc0"
}

// agent keeps one cookie and follows no redirect. It reaches the public URL at the stack, as the proxy would.
type agent struct {
	t      *testing.T
	stack  *harness.Stack
	cookie *http.Cookie
}

type answer struct {
	status int
	header http.Header
	body   string
}

func (a *agent) do(method, address string, form url.Values) answer {
	a.t.Helper()
	path := strings.TrimPrefix(address, a.stack.App.Settings.PublicURL)
	request, err := http.NewRequestWithContext(a.t.Context(), method, a.stack.APIURL+path, strings.NewReader(form.Encode()))
	require.NoError(a.t, err)
	request.Close = true
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	if a.cookie != nil {
		request.AddCookie(a.cookie)
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	require.NoError(a.t, err)
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	require.NoError(a.t, err)
	for _, cookie := range response.Cookies() {
		a.cookie = cookie
	}
	return answer{response.StatusCode, response.Header, string(body)}
}

func (a *agent) get(address string) answer { return a.do(http.MethodGet, address, nil) }

func (a *agent) find(address, pattern string) string {
	a.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(a.get(address).body)
	require.NotNil(a.t, match, pattern)
	return match[1]
}

func (a *agent) csrf() string { return a.find("/portal/groups", `data-csrf="([^"]+)"`) }

func ticket(s *harness.Stack, user harness.User, returnTo string) harness.Reply {
	return s.Admin().Post("/v1/user-tokens", harness.JSON{"user": harness.JSON{"id": user.ID, "email": user.Email}, "return_to": returnTo})
}

func signedIn(t *testing.T, s *harness.Stack, user harness.User) *agent {
	a := &agent{t: t, stack: s}
	require.Equal(t, http.StatusSeeOther, a.get(ticket(s, user, "").OK().Text("url")).status)
	return a
}

func TestSafety(t *testing.T) {
	t.Parallel()
	stack := harness.New(t, behindProxy)
	run := func(name string, test func(*testing.T, *harness.Stack)) {
		t.Run(name, func(t *testing.T) { test(t, stack.For(t)) })
	}

	run("a ticket signs one browser in, with a cookie that no script and no other site can use", func(t *testing.T, s *harness.Stack) {
		link := ticket(s, s.User("Ann"), "https://other.example.com/done").OK().Text("url")
		first, second := &agent{t: t, stack: s}, &agent{t: t, stack: s}
		second.do(http.MethodHead, link, nil)
		assert.Equal(t, "https://other.example.com/done", first.get(link).header.Get("Location"))
		require.NotNil(t, first.cookie)
		assert.Regexp(t, `^__Host-seatshare=\S+; Path=/; Max-Age=3[56]\d\d; HttpOnly; Secure; SameSite=Lax$`, first.cookie.Raw)
		assert.Equal(t, http.StatusUnauthorized, second.get(link).status)
		assert.Nil(t, second.cookie)
	})

	run("return_to leads only to allowed origins", func(_ *testing.T, s *harness.Stack) {
		for _, elsewhere := range []string{"https://example.org/", "//example.org", `/\example.org`, "https://app.example.com.example.org", "javascript:void(0)"} {
			ticket(s, s.User("Ann"), elsewhere).Refused(http.StatusUnprocessableEntity, "invalid_request")
		}
	})

	run("a cookie that is expired, an admin key or a deleted user's counts as none", func(t *testing.T, s *harness.Stack) {
		ann, deleted := s.User("Ann"), s.User("Bob")
		s.Admin().Do("DELETE /v1/users/"+deleted.ID, nil).OK()
		for _, token := range []string{s.App.Keyring.IssueUserToken(ann.ID, "", time.Now(), time.Now()), s.AdminKey, deleted.Token} {
			a := &agent{t: t, stack: s, cookie: &http.Cookie{Name: "__Host-seatshare", Value: token}}
			back := url.QueryEscape(public + "/portal/groups?cursor=1")
			assert.Equal(t, "https://app.example.com/login?via=seats&return_to="+back, a.get("/portal/groups?cursor=1").header.Get("Location"))
		}
	})

	run("a form without its own user's token changes nothing", func(t *testing.T, s *harness.Stack) {
		group, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
		link := group.Invite("member", bob.Email).OK().Text("url")
		owner, invitee := signedIn(t, s, group.Owner), signedIn(t, s, bob)
		for _, wrong := range []string{"", owner.csrf()} {
			assert.Equal(t, http.StatusForbidden, invitee.do(http.MethodPost, link, url.Values{"answer": {"accept"}, "csrf": {wrong}}).status)
		}
		nobody := &agent{t: t, stack: s}
		back := nobody.do(http.MethodPost, link, url.Values{"answer": {"accept"}, "csrf": {invitee.csrf()}})
		assert.Equal(t, http.StatusSeeOther, back.status)
		assert.Equal(t, link, "https://seats.example.com"+back.header.Get("Location"), "an ended session leads back to the invitation")
		assert.Equal(t, http.StatusForbidden, nobody.do(http.MethodPost, "/portal/sign-out", nil).status)
		assert.Equal(t, http.StatusForbidden, owner.do(http.MethodPost, "/portal/groups/"+group.ID+"/close", nil).status)
		invitee.get(link + "?answer=accept&csrf=" + invitee.csrf())
		bob.Get(harness.AccessPath("organization")).Has(harness.JSON{"has_access": false})

		assert.Equal(t, http.StatusSeeOther, invitee.do(http.MethodPost, link, url.Values{"answer": {"accept"}, "csrf": {invitee.csrf()}}).status)
		bob.Get(harness.AccessPath("organization")).Has(harness.JSON{"has_access": true})
	})

	run("a form still works after its user has signed in again", func(t *testing.T, s *harness.Stack) {
		ann := s.User("Ann")
		earlier := s.App.Keyring.IssueUserToken(ann.ID, "", time.Now(), time.Now().Add(30*time.Minute))
		tab := &agent{t: t, stack: s, cookie: &http.Cookie{Name: "__Host-seatshare", Value: earlier}}
		form := url.Values{"program": {"organization"}, "csrf": {tab.csrf()}}
		assert.Equal(t, http.StatusSeeOther, signedIn(t, s, ann).do(http.MethodPost, "/portal/groups", form).status)
	})

	run("an outsider finds nothing, a member is refused what the API refuses, and a huge form is named as such", func(t *testing.T, s *harness.Stack) {
		group := s.Group("organization").Grant("pro", 0)
		page, member, outsider := "/portal/groups/"+group.ID, signedIn(t, s, group.Add("member")), signedIn(t, s, s.User("Eve"))
		for _, path := range []string{page, page + "/subscription", page + "/invite", "/portal/groups/%00", "/portal/groups/..%2Fevents", "/portal/else"} {
			assert.Equal(t, http.StatusNotFound, outsider.get(path).status, path)
		}
		assert.Equal(t, http.StatusForbidden, member.get(page+"/invite").status)
		assert.Contains(t, member.do(http.MethodPost, page+"/close", url.Values{"csrf": {member.csrf()}}).body, "Only the owner can do this.")
		huge := url.Values{"name": {strings.Repeat("x", 1<<20+16<<10)}}
		assert.Contains(t, member.do(http.MethodPost, "/portal/groups", huge).body, "too large")
	})

	run("a page is strict about what it loads, wears the host's look, and leaves no token in the log", func(t *testing.T, s *harness.Stack) {
		invitation := s.Group("couple").Grant("standard", 0).Invite("partner", "").OK()
		a, link := &agent{t: t, stack: s}, invitation.Text("url")
		page := a.get(link)
		assert.Equal(t, "no-referrer", page.header.Get("Referrer-Policy"))
		assert.Equal(t, "no-store", page.header.Get("Cache-Control"))
		assert.Regexp(t, `^default-src 'none'; script-src 'self'; style-src 'self';.*frame-ancestors 'none'`, page.header.Get("Content-Security-Policy"))
		assert.Contains(t, page.body, `<img src="https://app.example.com/logo.svg" alt="Lumen">`)
		assert.Contains(t, page.body, `href="https://app.example.com/register?return_to=`+url.QueryEscape(link))

		style := a.get(a.find(link, `href="/team(/portal/assets/\w+/portal.css)"`))
		assert.Contains(t, style.body, "--brand: #ffcc00; --on-brand: #000000")
		assert.Contains(t, style.header.Get("Cache-Control"), "immutable")
		assert.Contains(t, s.Log.String(), "GET /join/{token}")
		assert.NotContains(t, s.Log.String(), invitation.Text("token"))
	})
}
