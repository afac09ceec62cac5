package emailaddr

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/idna"

	"github.com/seatshare/seatshare/internal/domain"
)

// maxDomainBytes is far more than any spelling of a domain takes. A longer text is refused before it is parsed.
const maxDomainBytes = 2048

var hostNames = idna.New(idna.MapForLookup(), idna.BidiRule(), idna.VerifyDNSLength(true))

// ParseDomains reads a list of at most maxCount domains, each with or without a leading @. It returns each
// one once, in the form that it has in an Address's Key. The refusal names the item of field that is at fault.
func ParseDomains(field string, raw []string, maxCount int) ([]string, error) {
	if len(raw) > maxCount {
		return nil, &domain.Error{Code: domain.TooLarge, Field: field, Limit: &maxCount}
	}
	keys := []string{}
	for i, text := range raw {
		key, ok := domainKey(strings.TrimPrefix(strings.TrimFunc(text, invisible), "@"))
		if !ok {
			return nil, domain.Invalid(fmt.Sprintf("%s[%d]", field, i), domain.ReasonDomain)
		}
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys, nil
}

// DisplayDomain returns a domain from ParseDomains as people write it: bücher.example for
// xn--bcher-kva.example.
func DisplayDomain(key string) string {
	text, err := hostNames.ToUnicode(key)
	if err != nil {
		return key
	}
	return text
}

// domainKey returns the form in which domains are compared, which is lower-case ASCII. It reports false for
// a text that is not a host name, has no dot, or is an IP address.
func domainKey(host string) (key string, ok bool) {
	if len(host) > maxDomainBytes {
		return "", false
	}
	key, err := hostNames.ToASCII(host)
	if err != nil {
		return "", false
	}
	dot := strings.LastIndexByte(key, '.')
	return key, dot >= 0 && strings.Trim(key[dot+1:], "0123456789") != ""
}
