// Package browser_test drives the hosted pages in headless Chromium.
//
// The tests are the *.test.js files beside this one. This file starts Seatshare for them, and runs
// each as a subtest: go test ./e2e/browser -run /invite. With SEATSHARE_SCREENSHOTS=DIR, the tour
// also saves a picture of every page, dialog and mail there. The files named team*.test.js get the
// programs of the catalog templates, and the others get the built-in programs.
package browser_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func TestMain(m *testing.M) { harness.Main(m) }

func TestInBrowser(t *testing.T) {
	chromium, missing := tools()
	if missing != nil {
		require.Empty(t, os.Getenv("CI"), "CI must run the browser tests, but %v", missing)
		t.Skipf("the browser tests are skipped: %v", missing)
	}
	brand := func(o *sandbox.Options) { o.Settings.BrandName = "Lumen" }
	builtIn, teams := harness.New(t, brand), harness.New(t, brand, harness.Catalog(t, joinTemplates(t, catalog.TemplateNames...)))

	files, err := filepath.Glob("*.test.js")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	t.Cleanup(func() { assert.NotContains(t, builtIn.Log.String()+teams.Log.String(), "a page failed") })
	for _, file := range files {
		t.Run(strings.TrimSuffix(file, ".test.js"), func(t *testing.T) {
			source, err := os.ReadFile(file)
			require.NoError(t, err)
			if !bytes.Contains(source, []byte("setFaults")) { // one that breaks the mail server or Stripe runs alone
				t.Parallel()
			}
			stack := builtIn
			if strings.HasPrefix(file, "team") {
				stack = teams
			}
			info, err := json.Marshal(stack.Info)
			require.NoError(t, err)
			node := exec.CommandContext(t.Context(), "node", "--test-reporter=spec", file)
			node.Env = append(os.Environ(), "SEATSHARE_CHROMIUM="+chromium, "SEATSHARE_SANDBOX="+string(info))
			output, err := node.CombinedOutput()
			t.Log("\n" + string(output))
			require.NoError(t, err)
		})
	}
}

// joinTemplates returns a catalog with the programs of all the named templates.
func joinTemplates(t *testing.T, names ...string) string {
	joined := "currency: usd\nprograms:\n"
	for _, name := range names {
		source, err := catalog.TemplateYAML(name)
		require.NoError(t, err)
		_, programs, found := strings.Cut(string(source), "\nprograms:\n")
		require.True(t, found, name)
		joined += programs
	}
	return joined
}

// tools finds the browser, or says what the tests lack.
func tools() (chromium string, missing error) {
	if _, err := exec.LookPath("node"); err != nil {
		return "", errors.New("node is not on PATH")
	}
	if _, err := os.Stat("../../node_modules/playwright-core"); err != nil {
		return "", errors.New("their packages are not installed: run npm ci")
	}
	if chosen := os.Getenv("SEATSHARE_CHROMIUM"); chosen != "" {
		return chosen, nil
	}
	// The headless shell is the same engine without a browser's interface, and needs half the processor time.
	for _, name := range []string{"chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Chromium is on PATH: install it, or set SEATSHARE_CHROMIUM to its path")
}
