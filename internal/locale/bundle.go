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
	// builtIn holds the built-in messages by language.
	builtIn map[string]*messageSet
	// wording holds the programs' replacement messages, by program key and then by language.
	wording map[string]map[string]*messageSet
	// formats holds the number and currency formats by language.
	formats map[string]*formats
}

// New returns the bundle for a catalog. It checks the catalog's wording against the built-in
// messages, and returns any mistakes as catalog.Problems.
func New(c *catalog.Catalog) (*Bundle, error) {
	builtIn, err := loadBuiltInMessages()
	if err != nil {
		return nil, err
	}
	b := &Bundle{catalog: c, builtIn: builtIn, wording: map[string]map[string]*messageSet{}, formats: map[string]*formats{}}
	for _, lang := range Languages {
		if b.formats[lang], err = newFormats(lang, c.Currency); err != nil {
			return nil, err
		}
	}
	var problems catalog.Problems
	for _, program := range c.Programs {
		problems = append(problems, checkWording(program, builtIn)...)
		if b.wording[program.Key], err = newMessageSets(wordingOf(program)); err != nil {
			return nil, err
		}
	}
	if err := problems.Err(); err != nil {
		return nil, err
	}
	return b, nil
}

// For returns the translator for a language or locale and a program's key. Pass "" as the program
// for messages that belong to none.
func (b *Bundle) For(lang, program string) Translator {
	if b.builtIn[lang] == nil {
		lang = Match(lang)
	}
	return Translator{bundle: b, language: lang}.withProgram(program)
}

var loadBuiltInMessages = sync.OnceValues(func() (map[string]*messageSet, error) {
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
	return newMessageSets(messages)
})

// messageSet holds messages in one language. Each template is parsed once, on first use.
type messageSet struct {
	messages  map[string]*i18n.Message
	localizer *i18n.Localizer
}

func newMessageSets(byLanguage map[string][]*i18n.Message) (map[string]*messageSet, error) {
	sets := map[string]*messageSet{}
	for lang, messages := range byLanguage {
		if lang == "fr" {
			for _, message := range messages {
				message.One, message.Other = markElisions(message.One), markElisions(message.Other)
			}
		}
		tag := language.Make(lang)
		bundle := i18n.NewBundle(tag)
		if err := bundle.AddMessages(tag, messages...); err != nil {
			return nil, fmt.Errorf("add %s messages: %w", lang, err)
		}
		set := &messageSet{messages: map[string]*i18n.Message{}, localizer: i18n.NewLocalizer(bundle)}
		for _, message := range messages {
			if set.messages[message.ID] != nil {
				return nil, fmt.Errorf("message %s is defined twice in %s", message.ID, lang)
			}
			set.messages[message.ID] = message
		}
		sets[lang] = set
	}
	return sets, nil
}

func (s *messageSet) ids() []string { return slices.Sorted(maps.Keys(s.messages)) }

// render executes the message with that id. It reports false if the set is nil, has no such
// message, or the message's template fails.
func (s *messageSet) render(id string, data, count any) (string, bool) {
	if s == nil || s.messages[id] == nil {
		return "", false
	}
	if s.messages[id].One == "" {
		count = nil // The message has no plural forms to choose from.
	}
	text, err := s.localizer.Localize(&i18n.LocalizeConfig{MessageID: id, TemplateData: data, PluralCount: count})
	if err != nil {
		// Localize can return a usable fallback with its error, as when a plural form is missing.
		return elide(text), text != ""
	}
	return elide(text), true
}
