package stripesim

import (
	"bytes"
	"embed"
	"errors"
	"html/template"
	"log/slog"
	"net/http"
	"strings"

	"github.com/bojanz/currency"
)

//go:embed pages
var pageFiles embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"money": money,
	"date":  func(t stamp) string { return t.time().Format("2 January 2006") },
	"words": func(status string) string { return strings.ReplaceAll(status, "_", " ") },
}).ParseFS(pageFiles, "pages/*.html"))

func money(minor int64, code string) (string, error) {
	amount, err := currency.NewAmountFromInt64(minor, strings.ToUpper(code))
	return currency.NewFormatter(currency.NewLocale("en")).Format(amount), err
}

// view is a page to show, or a redirect.
type view struct {
	template string
	redirect string

	Title string
	// Notice reports what was done, and Problem what was not.
	Notice  string
	Problem string
	Back    ref
	Card    string
	Data    any
}

func (s *Simulator) routePages() {
	s.mux.HandleFunc("GET /sandbox.css", func(w http.ResponseWriter, r *http.Request) {
		http.ServeFileFS(w, r, pageFiles, "pages/sandbox.css")
	})
	s.mux.Handle("GET /checkout/{id}", pageOf(s, s.showCheckout))
	s.mux.Handle("POST /checkout/{id}", pageOf(s, s.submitCheckout))
	s.mux.Handle("GET /invoice/{id}", pageOf(s, s.showInvoice))
	s.mux.Handle("POST /invoice/{id}", pageOf(s, s.submitInvoice))
	s.mux.Handle("GET /portal/{id}", pageOf(s, s.showPortal))
	s.mux.HandleFunc("POST /portal/{id}", s.submitPortal)
	s.mux.Handle("/", pageOf(s, s.showPortal)) // With no id, this is the page for an unknown link.
}

// pageOf serves the page of the object in the path. As at Stripe, knowing the link is the permission.
func pageOf[T object](s *Simulator, build func(T, *http.Request) view) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := r.ParseForm(); err != nil {
			http.Error(w, "The form could not be read.", http.StatusBadRequest)
			return
		}
		var (
			body   bytes.Buffer
			v      = view{template: "message.html", Title: "Nothing here", Data: "This link is not one that the Stripe simulator gave out."}
			status = http.StatusNotFound
		)
		err := s.transact(func() error {
			if o, ok := s.db.objects[r.PathValue("id")].(T); ok && !s.ownerOf(o).Deleted {
				v, status = build(o, r), http.StatusOK
				v.Card = s.ownerOf(o).Private.Card
			}
			if v.redirect != "" {
				return nil
			}
			return templates.ExecuteTemplate(&body, v.template, v)
		})
		switch {
		case err != nil:
			pageFailed(w, err)
		case v.redirect != "":
			http.Redirect(w, r, v.redirect, http.StatusSeeOther)
		default:
			w.Header().Set("Content-Type", "text/html; charset=utf-8")
			w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'self'; img-src data:; frame-ancestors 'none'")
			w.Header().Set("Referrer-Policy", "no-referrer")
			w.Header().Set("Cache-Control", "no-store")
			w.WriteHeader(status)
			write(w, body.Bytes())
		}
	})
}

func pageFailed(w http.ResponseWriter, err error) {
	if errors.Is(err, ErrInvalid) || errors.Is(err, ErrNotFound) {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	slog.Error("the Stripe simulator cannot show a page", "error", err)
	http.Error(w, "The Stripe simulator failed. Its log says why.", http.StatusInternalServerError)
}
