package auth

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base32"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// These uses cannot meet a caller's purpose, which always follows "sign " or "seal ".
const (
	useLink = "link"
	useUser = "user"
)

const (
	userTokenPrefix = "ssu_"
	signatureBytes  = 20
)

var (
	// Signatures are letters and digits, so that a mail reader takes a link to its very end.
	signatureEncoding = base32.NewEncoding("abcdefghijklmnopqrstuvwxyz234567")

	linkToken    = regexp.MustCompile(`inv_[a-z0-9]+_[a-z2-7]{32}`)
	strippedLink = regexp.MustCompile(`\x00inv_[a-z0-9]+\x00`)
)

// LinkToken returns the token in an invitation's link. It is derived, so it need not be stored.
func (k *Keyring) LinkToken(invitationID string) string { return k.sign(useLink, invitationID) }

// ParseLink returns the invitation that a link's token stands for.
func (k *Keyring) ParseLink(token string) (invitationID string, ok bool) {
	return k.verify(useLink, token)
}

// StripLinks takes the link tokens out of a JSON text, so that it can be stored. Their places are
// marked with NUL bytes: JSON holds none, so no text of a user's can pass for a mark and get signed.
func (k *Keyring) StripLinks(jsonBody []byte) []byte {
	return linkToken.ReplaceAllFunc(jsonBody, func(token []byte) []byte {
		if id, ok := k.ParseLink(string(token)); ok {
			return []byte("\x00" + id + "\x00")
		}
		return token
	})
}

// RestoreLinks undoes StripLinks.
func (k *Keyring) RestoreLinks(stripped []byte) []byte {
	return strippedLink.ReplaceAllFunc(stripped, func(mark []byte) []byte {
		return []byte(k.LinkToken(string(mark[1 : len(mark)-1])))
	})
}

// IssueUserToken returns a bearer token for that user.
func (k *Keyring) IssueUserToken(userID, locale string, expires time.Time) string {
	return userTokenPrefix + k.signUntil(useUser, url.QueryEscape(locale)+" "+userID, expires)
}

func (k *Keyring) parseUserToken(token string, now time.Time) (identity Identity, ok bool) {
	value, ok := k.verifyAt(useUser, strings.TrimPrefix(token, userTokenPrefix), now)
	escaped, userID, _ := strings.Cut(value, " ")
	locale, err := url.QueryUnescape(escaped)
	identity.UserID, identity.Locale = userID, locale
	return identity, ok && err == nil && userID != ""
}

// Sign returns a token, fit for a URL or a cookie, that proves value until it expires. The value
// is not hidden.
func (k *Keyring) Sign(purpose, value string, expires time.Time) string {
	return k.signUntil("sign "+purpose, value, expires)
}

// Verify returns the value that was signed for that purpose, unless the token has expired.
func (k *Keyring) Verify(purpose, token string, now time.Time) (value string, ok bool) {
	return k.verifyAt("sign "+purpose, token, now)
}

func (k *Keyring) signUntil(use, value string, expires time.Time) string {
	return k.sign(use, base64URL.EncodeToString([]byte(strconv.FormatInt(expires.UnixMilli(), 10)+" "+value)))
}

func (k *Keyring) verifyAt(use, token string, now time.Time) (value string, ok bool) {
	encoded, ok := k.verify(use, token)
	if !ok {
		return "", false
	}
	payload, err := base64URL.DecodeString(encoded)
	if err != nil {
		return "", false
	}
	expiry, value, _ := strings.Cut(string(payload), " ")
	if expires, err := strconv.ParseInt(expiry, 10, 64); err != nil || now.UnixMilli() >= expires {
		return "", false
	}
	return value, true
}

func (k *Keyring) sign(use, message string) string {
	return message + "_" + k.secrets[0].signature(use, message)
}

// verify compares signatures as text, so that a token has exactly one spelling.
func (k *Keyring) verify(use, token string) (message string, ok bool) {
	cut := strings.LastIndexByte(token, '_')
	if cut < 0 {
		return "", false
	}
	for _, s := range k.secrets {
		if hmac.Equal([]byte(token[cut+1:]), []byte(s.signature(use, token[:cut]))) {
			return token[:cut], true
		}
	}
	return "", false
}

func (s *secret) signature(use, message string) string {
	mac := hmac.New(sha256.New, s.subkey(use))
	mac.Write([]byte(message))
	return signatureEncoding.EncodeToString(mac.Sum(nil)[:signatureBytes])
}
