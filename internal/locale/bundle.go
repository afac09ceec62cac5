// Package locale words every message in the reader's language and in the program's own nouns.
//
// The built-in messages are the files in messages/<language>/. A program's wording replaces any of
// them by id.
package locale

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"sync"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"

	"github.com/seatshare/seatshare/internal/catalog"
)

//go:embed messages
var files embed.FS

// Bundle holds the messages for one catalog. It is safe for concurrent use.
type Bundle struct {
	catalog *catalog.Catalog
	builtIn map[string]*phrasebook            // by language
	wording map[string]map[string]*phrasebook // by program, then language
	formats map[string]*formats               // by language
}

// New checks the catalog's wording against the built-in messages. A mistake in it is reported as
// catalog.Problems.
func New(c *catalog.Catalog) (*Bundle, error) {
	builtIn, err := builtInMessages()
	if err != nil {
		return nil, err
	}
	b := &Bundle{catalog: c, builtIn: builtIn, wording: map[string]map[string]*phrasebook{}, formats: map[string]*formats{}}
	for _, lang := range Languages {
		if b.formats[lang], err = newFormats(lang, c.Currency); err != nil {
			return nil, err
		}
	}
	var problems catalog.Problems
	for _, program := range c.Programs {
		problems = append(problems, checkWording(program, builtIn)...)
		if b.wording[program.Key], err = phrasebooks(wordingOf(program)); err != nil {
			return nil, err
		}
	}
	if err := problems.Err(); err != nil {
		return nil, err
	}
	return b, nil
}

// For returns the translator for a language or locale, and for a program's key or "".
func (b *Bundle) For(lang, program string) Translator {
	if b.builtIn[lang] == nil {
		lang = Match(lang)
	}
	return Translator{bundle: b, language: lang}.in(program)
}

var builtInMessages = sync.OnceValues(func() (map[string]*phrasebook, error) {
	messages := map[string][]*i18n.Message{}
	for _, lang := range Languages {
		paths, err := fs.Glob(files, "messages/"+lang+"/*.yaml")
		if err != nil {
			return nil, fmt.Errorf("list messages: %w", err)
		}
		for _, path := range paths {
			data, err := files.ReadFile(path)
			if err != nil {
				return nil, fmt.Errorf("read %s: %w", path, err)
			}
			file, err := i18n.ParseMessageFileBytes(data, path, map[string]i18n.UnmarshalFunc{"yaml": yaml.Unmarshal})
			if err != nil {
				return nil, fmt.Errorf("parse %s: %w", path, err)
			}
			messages[lang] = append(messages[lang], file.Messages...)
		}
	}
	return phrasebooks(messages)
})

// phrasebook is a set of messages in one language. Each template is parsed once, on first use.
type phrasebook struct {
	messages  map[string]*i18n.Message
	localizer *i18n.Localizer
}

func phrasebooks(byLanguage map[string][]*i18n.Message) (map[string]*phrasebook, error) {
	books := map[string]*phrasebook{}
	for lang, messages := range byLanguage {
		tag := language.Make(lang)
		bundle := i18n.NewBundle(tag)
		if err := bundle.AddMessages(tag, messages...); err != nil {
			return nil, fmt.Errorf("add %s messages: %w", lang, err)
		}
		book := &phrasebook{messages: map[string]*i18n.Message{}, localizer: i18n.NewLocalizer(bundle)}
		for _, message := range messages {
			if book.messages[message.ID] != nil {
				return nil, fmt.Errorf("message %s is defined twice in %s", message.ID, lang)
			}
			book.messages[message.ID] = message
		}
		books[lang] = book
	}
	return books, nil
}

func (p *phrasebook) ids() []string { return slices.Sorted(maps.Keys(p.messages)) }

// render reports false if the book, which may be nil, lacks the message or its template fails.
func (p *phrasebook) render(id string, data, count any) (string, bool) {
	if p == nil || p.messages[id] == nil {
		return "", false
	}
	if p.messages[id].One == "" {
		count = nil // it has one form for every count
	}
	text, err := p.localizer.Localize(&i18n.LocalizeConfig{MessageID: id, TemplateData: data, PluralCount: count})
	return text, err == nil || text != ""
}
