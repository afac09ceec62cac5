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

// templateKey selects the set of templates for one language and one program. program is nil for a page
// that belongs to no program.
type templateKey struct {
	language string
	program  *catalog.Program
}

// parseTemplates returns a set of templates for each language and program. Each set has its own
// translator bound into its functions, so that templates need not pass one to each other.
func (p *Pages) parseTemplates() (map[templateKey]*template.Template, error) {
	parsed, err := template.New("").Funcs(templateFuncs{}.funcMap()).ParseFS(templateFiles, "templates/*.html")
	if err != nil {
		return nil, fmt.Errorf("parse the pages' templates: %w", err)
	}
	templates := map[templateKey]*template.Template{}
	for _, language := range locale.Languages {
		for _, program := range append([]*catalog.Program{nil}, p.api.Catalog.Programs...) {
			bound, err := parsed.Clone()
			if err != nil {
				return nil, err
			}
			pr := pageRequest{Pages: p, language: language, program: program}
			templates[templateKey{language, program}] = bound.Funcs(pr.funcs().funcMap())
		}
	}
	return templates, nil
}

func (pr *pageRequest) render(name string, data any) (template.HTML, error) {
	var html strings.Builder
	err := pr.templates[templateKey{pr.language, pr.program}].ExecuteTemplate(&html, name, data)
	return template.HTML(html.String()), err
}

// pageOptions says how the layout frames a page's content.
type pageOptions struct {
	Title string
	// Tab names the selected tab. If it is set, the page has its group's heading and tabs.
	Tab string
	// Switcher lists the groups that the heading offers to switch to.
	Switcher []groupLink
	// Narrow is for a page that holds a single card.
	Narrow bool
}

// layout is the data of the layout template, which surrounds a page's own content.
type layout struct {
	pageOptions
	Config
	Language, Root, Assets, CSRF string
	User                         *domain.User
	Scope                        *groupScope
	Content                      template.HTML
}

// showPage responds with a whole HTML page, which is the named template inside the layout.
func (pr *pageRequest) showPage(status int, options pageOptions, name string, data any) error {
	content, err := pr.render(name, data)
	if err != nil {
		return err
	}
	page, err := pr.render("layout", layout{
		pageOptions: options, Config: pr.config, Language: pr.language, Root: pr.root, Assets: pr.root + "/portal/assets/" + pr.assets.version,
		CSRF: pr.csrfToken(), User: pr.user, Scope: pr.scope, Content: content,
	})
	if err != nil {
		return err
	}
	pr.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	pr.w.WriteHeader(status)
	_, _ = io.WriteString(pr.w, string(page)) // A write fails only if the client has disconnected.
	return nil
}

// messageView is the data of a page that shows only a title, a short text and a button.
type messageView struct {
	Tone, Title, Text string
	// Link is where the button leads. For a signed-in visitor, it defaults to their list of groups.
	Link, LinkLabel string
}

func (pr *pageRequest) showMessage(status int, m messageView) error {
	if m.Link == "" && pr.user != nil {
		m.Link, m.LinkLabel = pr.root+"/portal/groups", pr.t("page.groups.title")
	}
	return pr.showPage(status, pageOptions{Title: m.Title, Narrow: true}, "message", m)
}

// orZero returns the value of a field that the API may send as null, or the zero value if it is nil.
func orZero[T any](field *T) T { return *cmp.Or(field, new(T)) }
