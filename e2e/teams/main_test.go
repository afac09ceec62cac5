// Package teams_test uses the features of team products through the API: free plans, a subscription for each
// group, prices by the seat, roles, transfers, entitlements and join links.
package teams_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

type JSON = harness.JSON

func TestMain(m *testing.M) { harness.Main(m) }

const (
	forbidden = http.StatusForbidden
	notFound  = http.StatusNotFound
	conflict  = http.StatusConflict
	invalid   = http.StatusUnprocessableEntity
)

// teamCatalog gives a stack the programs of testdata/catalog.yaml.
func teamCatalog(o *sandbox.Options) { o.Settings.Catalog = "testdata/catalog.yaml" }

// shared returns the stack with teamCatalog that tests share. They must not switch its faults.
var shared = harness.Share(teamCatalog)

// stripe reaches the simulator through Stripe's own API.
func stripe(s *harness.Stack) harness.Client { return s.Bearer(s.StripeKey).At(s.StripeURL) }

// awaitSubject returns a user's mail with that subject, once it has come.
func awaitSubject(t *testing.T, s *harness.Stack, to harness.User, subject string) (found inbox.Message) {
	t.Helper()
	harness.Eventually(t, func() string {
		var subjects []string
		for _, found = range s.Inbox.ListMessages(to.Email) {
			if found.Subject == subject {
				return ""
			}
			subjects = append(subjects, found.Subject)
		}
		return fmt.Sprintf("%q is not among %q", subject, subjects)
	})
	return found
}

// awaitBill waits until the items of the group's newest Stripe subscription come to that amount in each period.
func awaitBill(t *testing.T, s *harness.Stack, g harness.Group, want int64) {
	t.Helper()
	path := "/v1/subscriptions?customer=" + g.Customer()
	harness.Eventually(t, func() string {
		var total int64
		for _, item := range stripe(s).Get(path).OK().Get("data.0.items.data").Array() {
			total += item.Get("price.unit_amount").Int() * item.Get("quantity").Int()
		}
		if total != want {
			return fmt.Sprintf("Stripe bills %d, not %d", total, want)
		}
		return ""
	})
}
