package pages

import (
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

//go:embed templates
var templateFiles embed.FS

// audience is whom a set of templates is worded for. program is nil outside any.
type audience struct {
	language string
	program  *catalog.Program
}

// parseViews binds the templates to each audience's words, so that no template passes those around.
func (p *Pages) parseViews() (map[audience]*template.Template, error) {
	parsed, err := template.New("").Funcs(wording{}.funcs()).ParseFS(templateFiles, "templates/*.html")
	if err != nil {
		return nil, fmt.Errorf("parse the pages' templates: %w", err)
	}
	views := map[audience]*template.Template{}
	for _, language := range locale.Languages {
		for _, program := range append([]*catalog.Program{nil}, p.api.Catalog.Programs...) {
			bound, err := parsed.Clone()
			if err != nil {
				return nil, err
			}
			v := visit{Pages: p, language: language, program: program}
			views[audience{language, program}] = bound.Funcs(wording{v.words(), program}.funcs())
		}
	}
	return views, nil
}

func (v *visit) render(name string, data any) (template.HTML, error) {
	var html strings.Builder
	err := v.views[audience{v.language, v.program}].ExecuteTemplate(&html, name, data)
	return template.HTML(html.String()), err
}

// screen is a whole page.
type screen struct {
	Title string
	// Tab puts the page under its group's heading and tabs. Narrow is for a single card.
	Tab    string
	Narrow bool
}

// layout is what surrounds a page's own content.
type layout struct {
	screen
	Config
	Language, Root, Assets, CSRF string
	User                         *domain.User
	Place                        *place
	Content                      template.HTML
}

func (v *visit) show(status int, s screen, name string, data any) error {
	content, err := v.render(name, data)
	if err != nil {
		return err
	}
	page, err := v.render("layout", layout{
		screen: s, Config: v.config, Language: v.language, Root: v.root, Assets: v.root + "/portal/assets/" + v.assets.version,
		CSRF: v.csrf(), User: v.user, Place: v.place, Content: content,
	})
	if err != nil {
		return err
	}
	v.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.w.WriteHeader(status)
	_, _ = io.WriteString(v.w, string(page)) // A visitor who has gone needs no answer.
	return nil
}

// message is a page that says one thing.
type message struct {
	Tone, Title, Text string
	// Link is the way on. For a visitor who is signed in, it defaults to their groups.
	Link, LinkLabel string
}

func (v *visit) showMessage(status int, m message) error {
	if m.Link == "" && v.user != nil {
		m.Link, m.LinkLabel = v.root+"/portal/groups", v.t("page.groups.title")
	}
	return v.show(status, screen{Title: m.Title, Narrow: true}, "message", m)
}

// orEmpty reads a field that the API may send as null.
func orEmpty[T any](field *T) T { return *cmp.Or(field, new(T)) }
