package telemetry

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/domain"
)

func TestRedactTakesOutWhatIsPrivateAndLeavesIDs(t *testing.T) {
	t.Parallel()
	keyring, err := auth.NewKeyring([]string{strings.Repeat("s", auth.MinSecretLength)})
	require.NoError(t, err)
	id := domain.NewID("inv")
	for text, want := range map[string]string{
		"Key (email)=(o'hara+x@mail.example.com) exists": "Key (email)=((address)) exists",
		"550 <zoé@exämple.fr>: unknown":                  "550 <(address)>: unknown",
		"用户@例子.公司":                                       "(address)",
		"GET /join/" + keyring.LinkToken(id) + " failed": "GET /join/(secret) failed",
		"sk_live_abc123 and whsec_a+b/c=":                "(secret) and (secret)",
		"invitation/" + id:                               "invitation/" + id,
		"gin@v1.12.0/context.go:12":                      "gin@v1.12.0/context.go:12",
	} {
		assert.Equal(t, want, Redact(text))
	}
}
