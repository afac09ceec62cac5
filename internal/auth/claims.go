package auth

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"
)

// Profile is how a host's JWT describes its user. Any field may be empty, and none is validated.
type Profile struct{ Email, Name, Locale, PhotoURL string }

// claims are those of a verified JWT. One of an unexpected type counts as absent.
type claims map[string]any

func (c claims) identity() (identity Identity, ok bool) {
	identity.UserID, _ = c["sub"].(string)
	if identity.UserID == "" || strings.ContainsFunc(identity.UserID, unicode.IsControl) {
		return Identity{}, false
	}
	c.addNamespaced()
	// Supabase lets users edit user_metadata, so it never gives the address and never vouches for it.
	metadata, _ := c["user_metadata"].(map[string]any)
	own := claims(metadata)

	identity.Unverified = c.denies("email_verified") || c["email_verified"] == nil && own.denies("email_verified")
	identity.Locale = cmp.Or(c.text("locale"), own.text("locale"))
	identity.Profile = &Profile{
		Email:    c.text("email", "primary_email", "email_address"),
		Name:     cmp.Or(c.name(), own.name()),
		Locale:   identity.Locale,
		PhotoURL: cmp.Or(c.text("picture", "image_url", "avatar_url"), own.text("avatar_url", "picture")),
	}
	return identity, true
}

// addNamespaced reads Auth0's "https://example.com/email" as "email", unless that is set too.
func (c claims) addNamespaced() {
	for _, name := range slices.Sorted(maps.Keys(c)) {
		if short := path.Base(name); c[short] == nil && (strings.HasPrefix(name, "https://") || strings.HasPrefix(name, "http://")) {
			c[short] = c[name]
		}
	}
}

func (c claims) name() string {
	parts := c.text("given_name", "first_name") + " " + c.text("family_name", "last_name")
	return cmp.Or(c.text("name", "full_name"), strings.TrimSpace(parts))
}

// text returns the first of those claims that holds some.
func (c claims) text(names ...string) string {
	for _, name := range names {
		if s, _ := c[name].(string); strings.TrimSpace(s) != "" {
			return strings.TrimSpace(s)
		}
	}
	return ""
}

func (c claims) denies(name string) bool {
	value, isBool := c[name].(bool)
	return isBool && !value || strings.EqualFold(c.text(name), "false")
}
