package emailaddr

import (
	"net/mail"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/seatshare/seatshare/internal/domain"
)

// Address is an e-mail address.
type Address struct {
	// Email is the bare address as it was typed.
	Email string
	// Key is equal for every spelling of one address.
	Key string
	// Name is the display name, such as Ann in "Ann <ann@example.com>". It may be empty.
	Name string
}

// maxNameBytes limits the text around an address, so that a huge input is refused before it is parsed.
const maxNameBytes = 1024

// Parse reads one address of at most maxLength characters, with or without a display name. It
// refuses lists, anything that could break out of a mail header, and forms that mail providers do
// not take: a quoted local part, or a domain that is an IP address or has no dot. The refusal is an
// invalid_request that names field.
func Parse(field, raw string, maxLength int) (Address, error) {
	malformed, tooLong := domain.Invalid(field, domain.ReasonAddress), domain.Invalid(field, domain.ReasonTooLong)
	tooLong.Limit = &maxLength

	raw = strings.TrimFunc(raw, invisible)
	if len(raw) > maxLength*utf8.UTFMax+maxNameBytes {
		return Address{}, tooLong
	}
	// A final semicolon marks an address group, such as "Team: ann@example.com;". It is refused here
	// because net/mail would return the address inside it.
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
	// The name is checked again after decoding, because a MIME encoded word can hide a line break.
	if !ok || strings.ContainsFunc(parsed.Name, unicode.IsControl) {
		return Address{}, malformed
	}
	return Address{Email: parsed.Address, Key: key, Name: parsed.Name}, nil
}

// ParseRequired is like Parse, but refuses a blank text as a missing field.
func ParseRequired(field, raw string, maxLength int) (Address, error) {
	if strings.TrimSpace(raw) == "" {
		return Address{}, domain.Invalid(field, domain.ReasonRequired)
	}
	return Parse(field, raw, maxLength)
}

// addressKey returns the form in which addresses are compared: the local part case-folded and
// normalized, and the host in ASCII. It reports false for an address that Parse must refuse.
func addressKey(email string) (key string, ok bool) {
	// The parser has removed any quotes. An address that needs them no longer parses to itself.
	bare, err := mail.ParseAddress(email)
	if err != nil {
		return "", false
	}
	if bare.Address != email {
		return "", false
	}
	local, host, _ := strings.Cut(email, "@")
	if host, ok = domainKey(host); !ok {
		return "", false
	}
	const kelvinSign = '\u212a' // Normalizing would turn it into an ASCII K.
	if strings.ContainsFunc(local, invisible) || strings.ContainsRune(local, kelvinSign) {
		return "", false
	}
	return norm.NFC.String(strings.Map(foldCase, norm.NFC.String(local))) + "@" + host, true
}

// foldCase folds the case of one letter. Unicode's full folding is not used, because it would treat
// "maß" and "mass" as the same mailbox. A letter outside ASCII never folds into ASCII, or someone
// with a look-alike address could accept another person's invitation.
func foldCase(r rune) rune {
	folded := unicode.ToLower(unicode.ToUpper(r))
	if r > unicode.MaxASCII && folded <= unicode.MaxASCII {
		return r
	}
	return folded
}

func invisible(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }
