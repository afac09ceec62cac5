package locale

import (
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Languages are the languages that every built-in message exists in, the default first.
var Languages = catalog.Languages

// maxPreferenceLength is how many bytes of a preference are parsed. It is more than any browser
// sends.
const maxPreferenceLength = 512

// Match returns the language to respond in. Each preference is an Accept-Language value or a locale
// such as fr-CA or fr_CA. The first preference that names a supported language decides, and if none
// does, Match returns the default language.
func Match(preferences ...string) string {
	for _, preference := range preferences {
		var best string
		var bestWeight float32
		// Each choice is parsed alone, so that a malformed one does not spoil the rest.
		for choice := range strings.SplitSeq(preference[:min(len(preference), maxPreferenceLength)], ",") {
			tags, weights, err := language.ParseAcceptLanguage(choice)
			if err != nil {
				continue
			}
			if len(tags) == 0 {
				continue
			}
			base, _, _ := tags[0].Raw()
			if weights[0] > bestWeight && slices.Contains(Languages, base.String()) {
				best, bestWeight = base.String(), weights[0]
			}
		}
		if best != "" {
			return best
		}
	}
	return catalog.DefaultLanguage
}
