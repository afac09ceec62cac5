package pages

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnyJSONBecomesLabelledValues(t *testing.T) {
	t.Parallel()
	type details = []alertDetail
	for reported, want := range map[string]details{
		``:                             nil,
		`null`:                         nil,
		`{"a":null,"b":[],"c":""}`:     nil,
		`"a note"`:                     {{Text: "a note"}},
		`[12345678901234567890,false]`: {{Text: "12345678901234567890"}, {Flag: "no"}},
		`{"first_seen":"2030","dataTypes":["password"],"bob@example.org":{"IP":true}}`: {
			{Label: "bob@example.org", Parts: details{{Label: "IP", Flag: "yes"}}},
			{Label: "Data types", Parts: details{{Text: "password"}}},
			{Label: "First seen", Text: "2030"},
		},
	} {
		assert.Equal(t, want, alertDetails(json.RawMessage(reported)), reported)
	}
}

func TestDeepDetailsStopBeingIndented(t *testing.T) {
	t.Parallel()
	details := alertDetails(json.RawMessage(strings.Repeat("[", 5000) + `"deep"` + strings.Repeat("]", 5000)))
	for range maxDetailDepth {
		details = details[0].Parts
	}
	assert.Equal(t, []alertDetail{{Text: "deep"}}, details)
}
