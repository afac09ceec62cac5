package textfile

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// LookupCodePage returns the encoding with that IANA or HTML name, and reports whether the name is known.
// For an empty name or a name of Unicode or ASCII it returns nil and true: those encodings are
// detected from the bytes, and clients often declare them for files that are in another.
func LookupCodePage(name string) (encoding.Encoding, bool) {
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

// garbledPattern matches sequences that appear when text in another code page is decoded as
// Windows-1252, and that western European text does not contain. It cannot detect a code page that
// only has different accented letters in the same positions.
var garbledPattern = regexp.MustCompile(strings.Join([]string{
	// Cyrillic, Greek, Hebrew and Arabic turn into runs of accented letters.
	accented + `{4}|(?:^|\PL)` + accented + `{3}(?:\PL|$)`,
	// Mac and DOS code pages put an accented capital inside a word.
	`\p{Ll}[À-ÖØ-ÞŠŽŒŸ]`,
	// DOS and East Asian code pages put a rare symbol next to a letter.
	`[ƒ‚†‡ˆ‰˜¤¦¨¬¯¸]\pL|\pL[ƒ‚‡ˆ‰˜¤¦¨¬¯¸]`,
	// Any code page can put a symbol inside a word.
	`\pL[„“”•™›‹¡¢£¥§©®°±²³¶¹¼½¾¿×÷]\p{Ll}`,
	// East Asian code pages turn into long runs of non-ASCII characters.
	`[^\x00-\x7f\pZ]{6}`,
}, "|"))
