package locale

import (
	"strings"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Args are the fields of a message's template. An integer under the key "Count" also selects the
// plural form.
type Args = map[string]any

// Translator renders messages in one language, with one program's wording. It returns plain text,
// never markup.
type Translator struct {
	bundle   *Bundle
	language string
	// program is nil if the translator is not for any program.
	program *catalog.Program
	// currency is empty if amounts are in the catalog's currency.
	currency string
}

// Language returns the translator's language, which is one of Languages.
func (t Translator) Language() string { return t.language }

// Text returns a catalog text in the translator's language.
func (t Translator) Text(text catalog.Text) string { return text.In(t.language) }

// T renders the message with that id. It returns the id itself if there is no such message.
func (t Translator) T(id string, args Args) string { return t.render(id, args, args["Count"]) }

// Has reports whether there is a message with that id.
func (t Translator) Has(id string) bool { return t.bundle.builtIn[t.language].messages[id] != nil }

// withProgram returns a copy of t that uses that program's wording and names. It returns t
// unchanged if the catalog has no such program.
func (t Translator) withProgram(program string) Translator {
	if p := t.bundle.catalog.Program(program); p != nil {
		t.program = p
	}
	return t
}

// pairingSuffix ends the id of a message that replaces another in programs where two people pair up, and so
// do not think of themselves as a group.
const pairingSuffix = ".in_pairing"

// render uses the program's wording if it has any for the message, and otherwise the built-in text.
func (t Translator) render(id string, data, count any) string {
	var wording *messageSet
	ids := []string{id}
	if t.program != nil {
		wording = t.bundle.wording[t.program.Key][t.language]
		if t.program.Features.OnePairingPerPerson {
			ids = []string{id + pairingSuffix, id}
		}
	}
	for _, set := range []*messageSet{wording, t.bundle.builtIn[t.language]} {
		for _, candidate := range ids {
			if text, ok := set.render(candidate, data, count); ok {
				return strings.TrimSpace(text)
			}
		}
	}
	return id
}

// Stored data can refer to a plan, role or service that has since been removed from the catalog, so
// the next three functions fall back to the key.

func (t Translator) planName(key string) string {
	if t.program != nil && t.program.Plan(key) != nil {
		return t.Text(t.program.Plan(key).Name)
	}
	return key
}

func (t Translator) roleName(key string) string {
	if t.program != nil && t.program.Role(key) != nil {
		return t.Text(t.program.Role(key).Name)
	}
	return key
}

func (t Translator) serviceName(key string) string {
	if t.program != nil && t.program.Service(key) != nil {
		return t.Text(t.program.Service(key).Name)
	}
	return key
}

func (t Translator) programName() string {
	if t.program == nil {
		return ""
	}
	return t.Text(t.program.Name)
}
