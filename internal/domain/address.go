package domain

import (
	"net/mail"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/idna"
	"golang.org/x/text/unicode/norm"
)

// Address is an e-mail address.
type Address struct {
	// Email is the bare address as it was typed.
	Email string
	// Key is equal for every spelling of one address.
	Key string
	// Name is the Ann of "Ann <ann@example.com>", or empty.
	Name string
}

// maxNameBytes bounds the parser's work on whatever surrounds the address.
const maxNameBytes = 1024

var hostNames = idna.New(idna.MapForLookup(), idna.BidiRule(), idna.VerifyDNSLength(true))

// ParseAddress reads one address of at most maxLength characters, with or without a name. It
// refuses lists, anything that could break out of a mail header, and forms that mail providers do
// not take: a quoted local part, or a domain that is an IP address or has no dot.
func ParseAddress(field, raw string, maxLength int) (Address, error) {
	malformed, tooLong := Invalid(field, "address"), Invalid(field, "too_long")
	tooLong.Limit = &maxLength

	raw = strings.TrimFunc(raw, invisible)
	if len(raw) > maxLength*utf8.UTFMax+maxNameBytes {
		return Address{}, tooLong
	}
	// A final semicolon closes a group, "Team: ann@example.com;", which the parser would unwrap.
	if strings.ContainsFunc(raw, unicode.IsControl) || strings.HasSuffix(raw, ";") {
		return Address{}, malformed
	}
	parsed, err := mail.ParseAddress(raw)
	if err != nil {
		return Address{}, malformed
	}
	if utf8.RuneCountInString(parsed.Address) > maxLength {
		return Address{}, tooLong
	}
	key, ok := addressKey(parsed.Address)
	// An encoded word in the name can hide a line break.
	if !ok || strings.ContainsFunc(parsed.Name, unicode.IsControl) {
		return Address{}, malformed
	}
	return Address{Email: parsed.Address, Key: key, Name: parsed.Name}, nil
}

func addressKey(email string) (key string, ok bool) {
	if bare, err := mail.ParseAddress(email); err != nil || bare.Address != email {
		return "", false // it is an address only inside quotes
	}
	local, host, _ := strings.Cut(email, "@")
	host, err := hostNames.ToASCII(host)
	dot := strings.LastIndexByte(host, '.')
	if err != nil || dot < 0 || strings.Trim(host[dot+1:], "0123456789") == "" {
		return "", false
	}
	const kelvinSign = '\u212a' // normalizing would turn it into an ASCII K
	if strings.ContainsFunc(local, invisible) || strings.ContainsRune(local, kelvinSign) {
		return "", false
	}
	return norm.NFC.String(strings.Map(foldCase, norm.NFC.String(local))) + "@" + host, true
}

// foldCase folds letter by letter. Full folding would make one mailbox of "maß" and "mass", and
// no letter may fold into ASCII, or a look-alike address could accept another's invitation.
func foldCase(r rune) rune {
	folded := unicode.ToLower(unicode.ToUpper(r))
	if r > unicode.MaxASCII && folded <= unicode.MaxASCII {
		return r
	}
	return folded
}

func invisible(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }
