package pages

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// A page shows a missing message as its id, and only in the state that uses the message. The browser
// tests may never reach that state, so this test looks for the ids in the source.
func TestEveryMessageThatAPageNamesExists(t *testing.T) {
	t.Parallel()
	c, err := catalog.Load("")
	require.NoError(t, err)
	bundle, err := locale.New(c)
	require.NoError(t, err)

	var ids []string
	for _, pattern := range []string{"*.go", "templates/*.html"} {
		files, err := filepath.Glob(pattern)
		require.NoError(t, err)
		for _, file := range files {
			source, err := os.ReadFile(file)
			require.NoError(t, err)
			for _, match := range regexp.MustCompile(`"((?:page|error|seats|noun)\.[a-z_.]*[a-z])"`).FindAllSubmatch(source, -1) {
				ids = append(ids, string(match[1]))
			}
		}
	}
	require.NotEmpty(t, ids)
	for _, status := range []domain.InvitationStatus{domain.Accepted, domain.Declined, domain.Revoked, domain.Expired, domain.Failed} {
		ids = append(ids, "page.join."+string(status)+".title", "page.join."+string(status)+".text")
	}
	for _, status := range []domain.InvitationStatus{domain.AwaitingPayment, domain.PendingSend, domain.Pending, domain.Expired, domain.Failed} {
		ids = append(ids, "page.delivery."+string(status))
	}
	for _, status := range []domain.Status{domain.StatusTrialing, domain.StatusActive, domain.StatusPastDue, domain.StatusSuspended, domain.StatusCanceled} {
		ids = append(ids, "page.status."+string(status))
	}
	for _, status := range []domain.JoinLinkStatus{domain.JoinLinkActive, domain.JoinLinkUsedUp, domain.JoinLinkExpired, domain.JoinLinkRevoked, domain.JoinLinkDisabled} {
		ids = append(ids, "page.links.status."+string(status))
	}
	for _, id := range ids {
		assert.True(t, bundle.For("en", "").Has(id), id)
	}
}

func TestInitialsAreTheFirstLettersOfTheFirstAndLastWords(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{"Ann": "A", "émile de la Tour": "ÉT", "山田 太郎": "山太", "(bob) 2": "B", "🙂": ""} {
		assert.Equal(t, want, initials(name), name)
	}
}

func TestDomainsCanBeTypedLoosely(t *testing.T) {
	t.Parallel()
	assert.Equal(t, []string{"a.com", "b.org", "c.net", "ann@d.io"}, splitDomains(" a.com,@b.org ;\nc.net ann@d.io,"))
	assert.Empty(t, splitDomains(" , "))
}
