package app

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/webhook"
)

// Verdict is how a check ended.
type Verdict string

// The verdicts. Doubtful is for what may be as intended, or mends itself once the servers run.
const (
	Passed   Verdict = "ok"
	Doubtful Verdict = "warn"
	Failed   Verdict = "FAIL"
)

// Finding is the result of one check.
type Finding struct {
	Subject string
	Verdict Verdict
	Text    string
	// Advice says how to mend it.
	Advice string
}

func passed(subject, format string, args ...any) Finding {
	return Finding{Subject: subject, Verdict: Passed, Text: fmt.Sprintf(format, args...)}
}

func doubtful(subject string, text any, advice string) Finding {
	return Finding{Subject: subject, Verdict: Doubtful, Text: fmt.Sprint(text), Advice: advice}
}

func failed(subject string, text any, advice string) Finding {
	return Finding{Subject: subject, Verdict: Failed, Text: fmt.Sprint(text), Advice: advice}
}

// doctor builds each part on its own, so that one bad setting hides no other fault. What could not
// be built is nil, and the checks that need it are left out.
type doctor struct {
	Settings
	catalog  *catalog.Catalog
	messages *locale.Bundle
	keyring  *auth.Keyring
}

// Diagnose checks the settings, and every service that they name. It changes nothing.
func Diagnose(ctx context.Context, s Settings) []Finding {
	s.tidy()
	d := &doctor{Settings: s}
	local := []Finding{d.checkSettings(), d.checkCatalog()}

	ctx, cancel := context.WithTimeout(ctx, 30*time.Second)
	defer cancel()
	checks := []func(context.Context) []Finding{d.checkPostgres, d.checkTemporal, d.checkStripe, d.checkMail, d.checkSignIn, d.checkPublicURL}
	remote := make([][]Finding, len(checks))
	var all sync.WaitGroup
	for i, check := range checks {
		all.Go(func() { remote[i] = check(ctx) })
	}
	all.Wait()
	return append(local, slices.Concat(remote...)...)
}

func (d *doctor) checkSettings() Finding {
	var badSecrets error
	if len(d.Secrets) > 0 {
		d.keyring, badSecrets = auth.NewKeyring(d.Secrets)
	}
	_, badEndpoints := webhook.ParseEndpoints(d.WebhookEndpoints)
	_, _, badRate := d.limiter()
	err := errors.Join(d.Check(Halves{API: true, Worker: true}),
		about("SEATSHARE_SECRETS", badSecrets), about("SEATSHARE_WEBHOOK_ENDPOINTS", badEndpoints), badRate)
	if err != nil {
		return failed("Settings", err, "")
	}
	return passed("Settings", "The API and the worker have what they need.")
}

func about(variable string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", variable, err)
}

func (d *doctor) checkCatalog() Finding {
	var err error
	if d.catalog, d.messages, err = d.Load(); err != nil {
		return failed("Catalog", err, "Mend the file that SEATSHARE_CATALOG names.")
	}
	return passed("Catalog", "Programs: %d.", len(d.catalog.Programs))
}
