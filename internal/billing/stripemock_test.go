package billing_test

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// The simulator is part of this project, so it cannot prove by itself that Stripe accepts our
// requests. This test sends a copy of each request to stripe-mock, which validates it against
// Stripe's own specification. It also checks that every stripe-go call in the package's source was
// made.
func TestStripeMockTakesEveryRequest(t *testing.T) {
	t.Parallel()
	mock := startStripeMock(t)
	sim, cfg := startSimulator(t)
	next, unmade := cfg.HTTPClient.Transport, callSites(t)
	require.NotEmpty(t, unmade)
	cfg.HTTPClient = &http.Client{Transport: transport(func(r *http.Request) (*http.Response, error) {
		delete(unmade, callSite())
		status, reply := copyTo(t, mock, r)
		assert.Equal(t, http.StatusOK, status, "%s %s: %s", r.Method, r.URL, reply)
		return next.RoundTrip(r)
	})}

	makeEveryRequest(t, newFixture(t, cfg, sim))
	assert.Empty(t, unmade, "add these calls to makeEveryRequest")

	wrong := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/v1/prices?no_such_parameter=1", nil)
	wrong.Header.Set("Authorization", "Bearer "+cfg.SecretKey)
	status, _ := copyTo(t, mock, wrong)
	assert.Equal(t, http.StatusBadRequest, status, "stripe-mock can refuse")
}

func makeEveryRequest(t *testing.T, f *fixture) {
	t.Helper()
	ctx := t.Context()
	_, err := f.ListMissingEvents(ctx, "https://example.com/webhooks/stripe")
	require.ErrorContains(t, err, "404", "the simulator has no endpoints to list; stripe-mock still saw the request")
	f.allowPlanSwitching()
	f.account.Program.Name["en"] = "Renamed"
	f.sync()
	_, err = f.CreatePortalURL(ctx, f.account, "https://example.com/back", "fr")
	require.NoError(t, err)

	f.sim.FailNext(http.StatusInternalServerError, true)
	_, err = f.CreateCustomer(ctx, "key", "ours", owner)
	require.Error(t, err)
	_, err = f.CreateCustomer(ctx, "key", "ours", owner)
	require.NoError(t, err)
	renamed := domain.User{Email: "new@example.com", Name: "New", Locale: "de"}
	require.NoError(t, f.UpdateCustomer(ctx, f.account, []domain.User{owner, {}}, renamed))

	require.True(t, domain.HasCode(f.checkoutWhilePaying(), domain.AlreadySubscribed))
	endTrial := domain.Change{Items: monthly("large", 0, 0), Proration: domain.AtOnce, EndTrial: true}
	f.quote(endTrial)
	require.NoError(t, f.ApplyChange(ctx, newKey(), f.account, endTrial))
	f.fillNextInvoice()
	f.quote(domain.Change{Items: monthly("small", 0, 0), Proration: domain.OnNextInvoice})
	require.NoError(t, f.apply(monthly("small", 0, 0), domain.NotProrated))

	yearly := monthly("small", 0, 1)
	yearly.Interval = catalog.Year
	require.NoError(t, f.apply(yearly, domain.OnNextInvoice))
	require.NoError(t, f.apply(monthly("small", 0, 0), domain.NotProrated))

	f.useCard(declinedCard)
	quote := f.quote(domain.Change{Items: monthly("small", 1, 0), Proration: domain.AtOnce})
	require.NoError(t, f.BuyAddOn(ctx, newKey(), f.account, "guest", 1, &quote.ProrationDate))
	state := f.read()
	require.NotNil(t, state.Pending)
	for range 2 {
		require.NoError(t, f.VoidInvoice(ctx, state.Pending.InvoiceID))
		require.NoError(t, f.CancelSubscription(ctx, state.StripeSubscriptionID, true))
	}
	f.read()
	_, _, err = f.ListSubscriptions(ctx, state.StripeSubscriptionID)
	require.NoError(t, err)
}

// callSites finds each call of the form api.Resource.Method(…) in the package, by file and line.
func callSites(t *testing.T) map[string]string {
	t.Helper()
	names, err := filepath.Glob("*.go")
	require.NoError(t, err)
	sites, positions := map[string]string{}, token.NewFileSet()
	for _, name := range names {
		file, err := parser.ParseFile(positions, name, nil, 0)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			if _, method, found := strings.Cut(selector(call.Fun), ".api."); found {
				sites[fmt.Sprintf("%s:%d", name, positions.Position(call.Lparen).Line)] = method
			}
		}
	}
	return sites
}

func selector(expr ast.Expr) string {
	if s, ok := expr.(*ast.SelectorExpr); ok {
		return selector(s.X) + "." + s.Sel.Name
	}
	return ""
}

// callSite returns the file and line in the package that made the current request.
func callSite() string {
	for depth := 0; ; depth++ {
		_, file, line, ok := runtime.Caller(depth)
		if !ok || strings.HasSuffix(filepath.Dir(file), "billing") && !strings.HasSuffix(file, "_test.go") {
			return fmt.Sprintf("%s:%d", filepath.Base(file), line)
		}
	}
}

func copyTo(t *testing.T, address string, r *http.Request) (status int, reply string) {
	t.Helper()
	body, err := io.ReadAll(cmp.Or[io.ReadCloser](r.Body, http.NoBody))
	require.NoError(t, err)
	if r.Body != nil {
		r.Body = io.NopCloser(bytes.NewReader(body))
	}
	request, err := http.NewRequestWithContext(r.Context(), r.Method, "http://"+address+r.URL.RequestURI(), bytes.NewReader(body))
	require.NoError(t, err)
	request.Header = r.Header.Clone()
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer func() { assert.NoError(t, response.Body.Close()) }()
	answer, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return response.StatusCode, string(answer)
}

func startStripeMock(t *testing.T) (address string) {
	t.Helper()
	address = freeAddress(t)
	// Without both addresses stripe-mock listens on every interface.
	cmd := exec.CommandContext(t.Context(), findStripeMock(t), "-http-addr", address, "-https-addr", "127.0.0.1:0")
	require.NoError(t, cmd.Start())
	t.Cleanup(func() { assert.Error(t, cmd.Wait(), "stripe-mock runs until it is killed") })
	require.Eventually(t, func() bool {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", address)
		if err != nil {
			return false
		}
		return conn.Close() == nil
	}, time.Minute, 20*time.Millisecond, "stripe-mock did not start")
	return address
}

func findStripeMock(t *testing.T) string {
	t.Helper()
	if path := os.Getenv("SEATSHARE_STRIPE_MOCK"); path != "" {
		return path
	}
	candidates := []string{"stripe-mock"}
	if cache, err := os.UserCacheDir(); err == nil {
		candidates = append(candidates, filepath.Join(cache, "seatshare", "bin", "stripe-mock"))
	}
	for _, candidate := range candidates {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	const missing = "stripe-mock is not installed: run `go install github.com/stripe/stripe-mock@v0.162.0`, or set SEATSHARE_STRIPE_MOCK"
	require.Empty(t, os.Getenv("CI"), missing)
	t.Skip(missing)
	return ""
}

func freeAddress(t *testing.T) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}
