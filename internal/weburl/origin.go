package weburl

import (
	"net/url"
	"strings"
)

// Origin returns the scheme and host of an absolute http or https URL in lower case, as a browser
// sends them in its Origin header. It returns "" for any other text.
func Origin(raw string) string {
	u, err := url.Parse(raw)
	if err != nil {
		return ""
	}
	if (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "" {
		return ""
	}
	return strings.ToLower(u.Scheme + "://" + u.Host)
}
