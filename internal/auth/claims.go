package auth

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"
)

// Profile holds the user's details from a host's JWT. Any field may be empty, and none is
// validated.
type Profile struct{ Email, Name, Locale, PhotoURL string }

// claims holds the claims of a verified JWT. A claim of an unexpected type counts as absent.
type claims map[string]any

// toIdentity returns the user that the claims describe. ok is false if the subject is missing or
// contains control characters.
func (c claims) toIdentity() (identity Identity, ok bool) {
	identity.UserID, _ = c["sub"].(string)
	if identity.UserID == "" || strings.ContainsFunc(identity.UserID, unicode.IsControl) {
		return Identity{}, false
	}
	c.copyNamespacedClaims()
	// Supabase lets users edit their user_metadata, so the email address is never taken from it. It
	// can mark the address as unverified, but cannot override a claim that says so.
	metadata, _ := c["user_metadata"].(map[string]any)
	userMetadata := claims(metadata)

	identity.Unverified = c.isFalse("email_verified") || c["email_verified"] == nil && userMetadata.isFalse("email_verified")
	identity.Locale = cmp.Or(c.firstString("locale"), userMetadata.firstString("locale"))
	identity.Profile = &Profile{
		Email:    c.firstString("email", "primary_email", "email_address"),
		Name:     cmp.Or(c.fullName(), userMetadata.fullName()),
		Locale:   identity.Locale,
		PhotoURL: cmp.Or(c.firstString("picture", "image_url", "avatar_url"), userMetadata.firstString("avatar_url", "picture")),
	}
	return identity, true
}

// copyNamespacedClaims copies each claim that is named by a URL, as Auth0's custom claims are, to
// its short name: "https://example.com/email" to "email". It does not overwrite a claim that is
// set.
func (c claims) copyNamespacedClaims() {
	for _, name := range slices.Sorted(maps.Keys(c)) {
		if short := path.Base(name); c[short] == nil && (strings.HasPrefix(name, "https://") || strings.HasPrefix(name, "http://")) {
			c[short] = c[name]
		}
	}
}

func (c claims) fullName() string {
	parts := c.firstString("given_name", "first_name") + " " + c.firstString("family_name", "last_name")
	return cmp.Or(c.firstString("name", "full_name"), strings.TrimSpace(parts))
}

// firstString returns the trimmed value of the first named claim that is a non-blank string, or "".
func (c claims) firstString(names ...string) string {
	for _, name := range names {
		if s, _ := c[name].(string); strings.TrimSpace(s) != "" {
			return strings.TrimSpace(s)
		}
	}
	return ""
}

// isFalse reports whether the claim is the boolean false or the string "false". An absent claim is
// not false.
func (c claims) isFalse(name string) bool {
	value, isBool := c[name].(bool)
	return isBool && !value || strings.EqualFold(c.firstString(name), "false")
}
