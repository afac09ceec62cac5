package locale

import (
	"regexp"
	"strings"
)

// French drops the e of "de" and "que" before a vowel: "de Bob", but "d’Anne". A message cannot know what its
// fields will hold, so the space between such a word and a field is marked when the message is loaded, and
// settled once it is rendered. Nothing inside a field is touched.

// elisionMark is a code point that Unicode reserves for a program's own use.
const elisionMark = "\uFDD0"

var (
	beforeField = regexp.MustCompile(`((?:^|[^\pL])(?:[Dd]e|[Qq]ue)) \{\{`)
	// An h may be aspirated, and "de" is never wrong before it in a name. A y is a vowel in Yves but not in Yann.
	beforeVowel = regexp.MustCompile(`e` + elisionMark + `((?i)[aeiouàâäæéèêëîïôöœùûü]|y[b-df-hj-np-tv-xz])`)
)

// markElisions prepares the template of a French message for elide.
func markElisions(source string) string {
	return beforeField.ReplaceAllString(source, "${1}"+elisionMark+"{{")
}

// elide settles the marks in a rendered message.
func elide(text string) string {
	if !strings.Contains(text, elisionMark) {
		return text
	}
	return strings.ReplaceAll(beforeVowel.ReplaceAllString(text, "’$1"), elisionMark, " ")
}
