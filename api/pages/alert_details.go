package pages

import (
	"bytes"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/seatshare/seatshare/internal/locale"
)

// alertDetail is one value in the details that the host reported with an alert. Only one of Text, Flag and Parts is set.
type alertDetail struct {
	// Label is made from the value's key. It is empty for an item of a list.
	Label string
	Text  string
	// Flag is "yes" or "no" for a boolean.
	Flag string
	// Parts are the fields of an object, or the items of a list.
	Parts []alertDetail
}

// maxDetailDepth is how many levels of details are indented. Deeper values are listed on the last level.
const maxDetailDepth = 4

// alertDetails turns the JSON that the host reported with an alert into labelled values. An object's keys are
// sorted. Values that are null or empty are left out.
func alertDetails(reported json.RawMessage) []alertDetail {
	decoder := json.NewDecoder(bytes.NewReader(reported))
	decoder.UseNumber() // A long number, such as that of an account, must keep its digits.
	var value any
	if err := decoder.Decode(&value); err != nil {
		return nil // The API sends valid JSON or nothing.
	}
	return appendDetail(nil, "", value, 0)
}

// appendDetail appends a decoded JSON value to the details of a level.
func appendDetail(details []alertDetail, label string, value any, depth int) []alertDetail {
	detail := alertDetail{Label: label}
	switch value := value.(type) {
	case string:
		detail.Text = value
	case json.Number:
		detail.Text = value.String()
	case bool:
		detail.Flag = map[bool]string{true: "yes", false: "no"}[value]
	default:
		if depth == 0 || depth > maxDetailDepth {
			return appendParts(details, value, depth+1)
		}
		detail.Parts = appendParts(nil, value, depth+1)
	}
	if detail.Text == "" && detail.Flag == "" && detail.Parts == nil {
		return details
	}
	return append(details, detail)
}

// appendParts appends the fields of an object, or the items of a list.
func appendParts(details []alertDetail, value any, depth int) []alertDetail {
	switch value := value.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			details = appendDetail(details, detailLabel(key), value[key], depth)
		}
	case []any:
		for _, item := range value {
			details = appendDetail(details, "", item, depth)
		}
	}
	return details
}

var (
	identifier = regexp.MustCompile(`^\pL[\pL\d_]*$`)
	camelHump  = regexp.MustCompile(`\p{Ll}\p{Lu}\p{Ll}`)
)

// detailLabel turns a key such as breach_date or breachDate into "Breach date". A key that is no identifier, such as
// an address, stays as it is.
func detailLabel(key string) string {
	if !identifier.MatchString(key) {
		return key
	}
	spaced := camelHump.ReplaceAllStringFunc(key, func(hump string) string {
		letters := []rune(strings.ToLower(hump))
		return string(letters[:1]) + " " + string(letters[1:])
	})
	return locale.Capitalize(strings.ReplaceAll(spaced, "_", " "))
}
