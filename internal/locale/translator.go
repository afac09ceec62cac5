package locale

import (
	"strings"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Args are the fields of a message's template. Count, an integer, also picks the plural form.
type Args = map[string]any

// Translator words things for one reader. What it returns is plain text, never markup.
type Translator struct {
	bundle   *Bundle
	language string
	// program is nil outside any program.
	program *catalog.Program
}

// Language returns one of Languages.
func (t Translator) Language() string { return t.language }

// Text picks the reader's language from a text of the catalog.
func (t Translator) Text(text catalog.Text) string { return text.In(t.language) }

// T returns the message with that id, or the id if there is none.
func (t Translator) T(id string, args Args) string { return t.render(id, args, args["Count"]) }

// Has reports whether there is a message with that id.
func (t Translator) Has(id string) bool { return t.bundle.builtIn[t.language].messages[id] != nil }

// in returns the translator for that program, or t if the catalog has no such program.
func (t Translator) in(program string) Translator {
	if p := t.bundle.catalog.Program(program); p != nil {
		t.program = p
	}
	return t
}

func (t Translator) render(id string, data, count any) string {
	if t.program != nil {
		if text, ok := t.bundle.wording[t.program.Key][t.language].render(id, data, count); ok {
			return strings.TrimSpace(text)
		}
	}
	if text, ok := t.bundle.builtIn[t.language].render(id, data, count); ok {
		return strings.TrimSpace(text)
	}
	return id
}

// Things outlive their entry in the catalog, so each of these names falls back to the key.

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
