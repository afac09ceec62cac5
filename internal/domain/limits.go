package domain

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Limits are the operator's bounds on what one request may ask.
type Limits struct {
	BodyBytes         int
	NameLength        int
	AddressLength     int
	PageSize          int
	BulkRows          int
	InvitationsPerDay int
	ResendsPerDay     int
	SeatsPerPurchase  int
}

// DefaultLimits returns the limits that apply unless settings change them.
func DefaultLimits() Limits {
	return Limits{
		BodyBytes: 1 << 20, NameLength: 200, AddressLength: 254, PageSize: 100, BulkRows: 1000,
		InvitationsPerDay: 2000, ResendsPerDay: 5, SeatsPerPurchase: 1000,
	}
}

// Line trims a one-line text and refuses one that is too long or holds control characters.
func Line(field, text string, maxLength int) (string, error) {
	text = strings.TrimSpace(text)
	if utf8.RuneCountInString(text) > maxLength {
		err := Invalid(field, "too_long")
		err.Limit = &maxLength
		return "", err
	}
	if !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
		return "", Invalid(field, "text")
	}
	return text, nil
}

// RequiredLine is Line for a text that cannot be empty.
func RequiredLine(field, text string, maxLength int) (string, error) {
	text, err := Line(field, text, maxLength)
	if err == nil && text == "" {
		return "", Invalid(field, "required")
	}
	return text, err
}

// LocaleTag takes any locale. One that Seatshare does not speak falls back when it is used.
func LocaleTag(field, tag string) (string, error) {
	const longest = 35
	return Line(field, tag, longest)
}

// InRange refuses a number outside least..most.
func InRange(field string, n, least, most int) error {
	if least <= n && n <= most {
		return nil
	}
	err := Invalid(field, "out_of_range")
	err.Least, err.Limit = least, &most
	return err
}
