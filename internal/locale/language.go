package locale

import (
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Languages are those that every message exists in, the default first.
var Languages = catalog.Languages

// maxPreferenceLength is more than any browser sends.
const maxPreferenceLength = 512

// Match returns the language to answer in. Each preference is an Accept-Language value or a locale
// such as fr-CA or fr_CA, and the first that names a supported language decides.
func Match(preferences ...string) string {
	for _, preference := range preferences {
		var best string
		var bestWeight float32
		// Each choice is parsed alone, so that a malformed one does not spoil the rest.
		for choice := range strings.SplitSeq(preference[:min(len(preference), maxPreferenceLength)], ",") {
			tags, weights, err := language.ParseAcceptLanguage(choice)
			if err != nil || len(tags) == 0 {
				continue
			}
			if base, _, _ := tags[0].Raw(); weights[0] > bestWeight && slices.Contains(Languages, base.String()) {
				best, bestWeight = base.String(), weights[0]
			}
		}
		if best != "" {
			return best
		}
	}
	return catalog.DefaultLanguage
}
