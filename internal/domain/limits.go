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

// CleanLine trims a one-line text and refuses one that is too long or holds control characters.
func CleanLine(field, text string, maxLength int) (string, error) {
	text = strings.TrimSpace(text)
	if utf8.RuneCountInString(text) > maxLength {
		err := Invalid(field, ReasonTooLong)
		err.Limit = &maxLength
		return "", err
	}
	if !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
		return "", Invalid(field, ReasonText)
	}
	return text, nil
}

// CleanRequiredLine is Line for a text that cannot be empty.
func CleanRequiredLine(field, text string, maxLength int) (string, error) {
	text, err := CleanLine(field, text, maxLength)
	if err == nil && text == "" {
		return "", Invalid(field, ReasonRequired)
	}
	return text, err
}

// CleanLocale takes any locale. One that Seatshare does not speak falls back when it is used.
func CleanLocale(field, tag string) (string, error) {
	const longest = 35
	return CleanLine(field, tag, longest)
}

// CheckRange refuses a number outside least..most.
func CheckRange(field string, n, least, most int) error {
	if least <= n && n <= most {
		return nil
	}
	err := Invalid(field, ReasonOutOfRange)
	err.Min, err.Limit = least, &most
	return err
}
