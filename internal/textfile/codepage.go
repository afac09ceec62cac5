package textfile

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// CodePage returns the encoding with that IANA or HTML name, and whether the name is known. A name
// of Unicode or ASCII gives nil: those are told from the bytes, and clients claim them out of habit.
func CodePage(name string) (encoding.Encoding, bool) {
	name = strings.ToLower(strings.TrimSpace(name))
	if name == "" || strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return nil, true
	}
	page, err := htmlindex.Get(name)
	if err != nil {
		page, _ = ianaindex.IANA.Encoding(name)
	}
	return page, page != nil
}

const accented = `[À-ÖØ-öø-ÿŠšŽžŒœŸ]`

// garbled matches what other code pages look like when read as Windows-1252, and western European
// text does not. Pages that differ from it only by one accented letter for another cannot be told.
var garbled = regexp.MustCompile(strings.Join([]string{
	accented + `{4}|(?:^|\PL)` + accented + `{3}(?:\PL|$)`, // Cyrillic, Greek, Hebrew, Arabic
	`\p{Ll}[À-ÖØ-ÞŠŽŒŸ]`,                                   // Mac and DOS: a capital inside a word
	`[ƒ‚†‡ˆ‰˜¤¦¨¬¯¸]\pL|\pL[ƒ‚‡ˆ‰˜¤¦¨¬¯¸]`,                 // DOS and East Asian: a rare sign against a letter
	`\pL[„“”•™›‹¡¢£¥§©®°±²³¶¹¼½¾¿×÷]\p{Ll}`,                // any: a sign inside a word
	`[^\x00-\x7f\pZ]{6}`, // East Asian
}, "|"))
