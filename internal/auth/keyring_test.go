package auth_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/auth"
)

const invitationID = "inv_abcdefghijklmnopqrstuv2345"

var oldSecret, newSecret = strings.Repeat("o", 32), strings.Repeat("n", 32)

func keyring(t testing.TB, secrets ...string) *auth.Keyring {
	t.Helper()
	k, err := auth.NewKeyring(secrets)
	require.NoError(t, err)
	return k
}

func TestWeakSecretsAreRefusedWithoutBeingQuoted(t *testing.T) {
	t.Parallel()
	_, err := auth.NewKeyring(nil)
	require.ErrorContains(t, err, "a secret is required")
	_, err = auth.NewKeyring([]string{newSecret, "short"})
	assert.EqualError(t, err, "secret 2 has 5 characters and needs at least 32")
}

func TestRotationKeepsWhatTheOldSecretMadeUntilItIsDropped(t *testing.T) {
	t.Parallel()
	before, during, after := keyring(t, oldSecret), keyring(t, newSecret, oldSecret), keyring(t, newSecret)
	sealed, link := before.Seal("alert", []byte("private")), before.LinkToken(invitationID)

	plain, err := during.Open("alert", sealed)
	require.NoError(t, err)
	assert.Equal(t, "private", string(plain))
	assert.Equal(t, []string{sealed[:strings.IndexByte(sealed, '.')+1]}, during.OlderPrefixes())
	assert.Empty(t, keyring(t, newSecret, newSecret).OlderPrefixes())
	_, err = after.Open("alert", during.Seal("alert", plain))
	require.NoError(t, err)
	id, _ := during.ParseLink(link)
	assert.Equal(t, invitationID, id)

	_, err = after.Open("alert", sealed)
	require.ErrorContains(t, err, "not configured")
	_, ok := after.ParseLink(link)
	assert.False(t, ok)
}

func TestSealedValueOpensOnlyWholeAndForItsPurpose(t *testing.T) {
	t.Parallel()
	k := keyring(t, newSecret)
	sealed := k.Seal("alert", []byte("private"))
	assert.NotEqual(t, sealed, k.Seal("alert", []byte("private")))
	_, err := k.Open("watchlist", sealed)
	require.Error(t, err)
	for length := range len(sealed) {
		_, err = k.Open("alert", sealed[:length])
		require.Error(t, err)
	}
}

// Links are in people's inboxes, so their derivation must never change.
func TestLinkTokenIsStable(t *testing.T) {
	t.Parallel()
	assert.Equal(t, invitationID+"_l3abbrzbtcvepxxoe7zvqd5mknt2kxrg", keyring(t, newSecret).LinkToken(invitationID))
}

func TestSignedValueHoldsForItsPurposeUntilItExpires(t *testing.T) {
	t.Parallel()
	k, expires := keyring(t, newSecret), time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	token := k.Sign("session", "zoé _ 1", expires)
	value, ok := k.Verify("session", token, expires.Add(-time.Second))
	assert.True(t, ok)
	assert.Equal(t, "zoé _ 1", value)
	_, ok = k.Verify("session", token, expires)
	assert.False(t, ok)
	_, ok = k.Verify("sign-in", token, expires.Add(-time.Second))
	assert.False(t, ok)
}

func TestStoredResponseHoldsNoTokenAndSignsNothingNew(t *testing.T) {
	t.Parallel()
	k := keyring(t, newSecret)
	token, lookalike := k.LinkToken(invitationID), "inv_other_"+strings.Repeat("a", 32)
	body := fmt.Sprintf(`{"token":%q,"url":"https://example.com/join/%s","name":"%s \u0000inv_other\u0000"}`, token, token, lookalike)

	stripped := k.StripLinks([]byte(body))
	assert.NotContains(t, string(stripped), strings.TrimPrefix(token, invitationID))
	assert.Equal(t, body, string(k.RestoreLinks(stripped)))
}
