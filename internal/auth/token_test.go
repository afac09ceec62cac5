package auth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/auth"
	"github.com/seatshare/seatshare/internal/domain"
)

func TestATokenWithoutAnIssueTimeIsStillAccepted(t *testing.T) {
	t.Parallel()
	// This token has the format of release 0.1.0, and expires in the year 2200.
	const token = "ssu_NzI1ODExODQwMDAwMCBmci1DQSBhdXRoMHxhLDEgYg_uzn6dycfcgkkojdmyhtu4pxf3fmio5bt"
	a := authenticator(t, auth.Config{Keyring: keyring(t, "the secret of every recorded database")})

	identity, err := a.Authenticate(t.Context(), token)

	require.NoError(t, err)
	assert.Equal(t, auth.Identity{Actor: domain.Actor{UserID: "auth0|a,1 b"}, Locale: "fr-CA"}, identity)
}

func TestAJoinLinksTokenIsNotStoredAndOutlivesARotation(t *testing.T) {
	t.Parallel()
	const oldSecret, newSecret = "the secret that was in use until today", "the secret that is in use from today on"
	before, after := keyring(t, oldSecret), keyring(t, newSecret, oldSecret)
	id := domain.NewID(domain.JoinLinkPrefix)
	token := before.LinkToken(id)

	parsed, ok := after.ParseLink(token)
	require.True(t, ok)
	assert.Equal(t, id, parsed)

	stored := before.StripLinks([]byte(`"` + token + `"`))
	assert.NotContains(t, string(stored), token)
	assert.Equal(t, `"`+after.LinkToken(id)+`"`, string(after.RestoreLinks(stored)))
}
