package domain

import (
	"net/url"
	"strings"
)

// Origin returns the origin of a full http or https URL as browsers spell it, or "" for anything else.
func Origin(raw string) string {
	u, err := url.Parse(raw)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "" {
		return ""
	}
	return strings.ToLower(u.Scheme + "://" + u.Host)
}
