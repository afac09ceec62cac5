package emailaddr_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
)

func TestDomainsAreReadAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	keys, err := emailaddr.ParseDomains("domains", []string{" @Example.COM\u00a0", "example.com", "BÜCHER.example", "xn--bcher-kva.example"}, 4)
	require.NoError(t, err)
	assert.Equal(t, []string{"example.com", "xn--bcher-kva.example"}, keys)
	assert.Equal(t, "bücher.example", emailaddr.DisplayDomain(keys[1]))
}

func TestWhatIsNotOneDomainIsRefused(t *testing.T) {
	t.Parallel()
	for _, raw := range []string{
		"", "@", "com", ".example.com", "example.com.", "*.example.com", "@@example.com", "ann@example.com", "https://example.com",
		"a.example, b.example", "exa mple.com", "a..example", "127.0.0.1", "example.com\x00", strings.Repeat("a.", 1<<19) + "com",
	} {
		_, err := emailaddr.ParseDomains("domains", []string{"example.com", raw}, 2)
		assert.Equal(t, domain.Invalid("domains[1]", domain.ReasonDomain), err, "%.40q", raw)
	}
	_, err := emailaddr.ParseDomains("domains", []string{"a.example", "b.example"}, 1)
	assert.Equal(t, &domain.Error{Code: domain.TooLarge, Field: "domains", Limit: new(1)}, err)
}
