package pages

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// visit is one request from a browser.
type visit struct {
	*Pages
	w        http.ResponseWriter
	r        *http.Request
	language string
	// token and user are empty for a visitor who is signed out.
	token string
	user  *domain.User
	// program chooses the wording, and is nil outside any.
	program *catalog.Program
	// place is set under /portal/groups/{group}.
	place *place
}

// handler answers a visit. An error that it returns is shown to the visitor.
type handler func(*visit) error

func (p *Pages) handle(pattern string, h handler) {
	p.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		v := &visit{Pages: p, w: w, r: r, language: locale.Match(r.Header.Get("Accept-Language"))}
		err := v.resume()
		if err == nil {
			err = v.count()
		}
		if err == nil && r.Method == http.MethodPost {
			err = v.readForm()
		}
		// A signed-out answer to an invitation changes nothing, and only leads back to its page.
		if err == nil && r.Method == http.MethodPost && (v.user != nil || pattern != answerJoinPattern) {
			err = v.checkCSRF()
		}
		if err == nil {
			err = h(v)
		}
		if err != nil {
			v.fail(err)
		}
	})
}

// count holds the visitor to their rate limit, once for all the API's calls that the page makes.
func (v *visit) count() error {
	ctx, err := v.api.CountVisit(v.r, domain.Actor{UserID: orEmpty(v.user).ID})
	if refusal := domain.AsRefusal(err); refusal != nil {
		v.w.Header().Set("Retry-After", api.RetryAfter(refusal.RetryIn))
		return v.refusal(http.StatusTooManyRequests, refusal)
	}
	v.r = v.r.WithContext(ctx)
	return err
}

// readForm reads a form within the API's limit.
func (v *visit) readForm() error {
	const envelope = 8 << 10 // what a form adds around a file
	limit := v.api.Limits.BodyBytes
	v.r.Body = http.MaxBytesReader(v.w, v.r.Body, int64(limit+envelope))
	err := errors.Join(v.r.ParseForm(), v.r.ParseMultipartForm(int64(limit+envelope)))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return v.refusal(http.StatusRequestEntityTooLarge, &domain.Error{Code: domain.TooLarge, Limit: &limit})
	}
	if err != nil && !errors.Is(err, http.ErrNotMultipart) {
		return v.refusal(http.StatusBadRequest, domain.Invalid("", domain.ReasonMalformed))
	}
	return nil
}

func (v *visit) words() locale.Translator {
	if v.program == nil {
		return v.api.Messages.For(v.language, "")
	}
	return v.api.Messages.For(v.language, v.program.Key)
}

// t words a message, whose fields are given as names and values in turn.
func (v *visit) t(id string, fields ...any) string {
	return wording{Translator: v.words()}.t(id, fields...)
}

// number reads a whole number from the form, and is nil if there is none.
func (v *visit) number(field string) *int {
	n, err := strconv.Atoi(v.r.FormValue(field))
	if err != nil {
		return nil
	}
	return &n
}

// refusal words a refusal that the pages make before the API is asked.
func (v *visit) refusal(status int, refusal *domain.Error) *api.Problem {
	return &api.Problem{Status: status, Code: refusal.Code, Detail: v.words().Error(refusal)}
}

// problemOf returns the refusal in err. Any other error is a fault, which is logged and not shown.
func (v *visit) problemOf(err error) *api.Problem {
	if problem, ok := errors.AsType[*api.Problem](err); ok {
		return problem
	}
	if v.r.Context().Err() == nil {
		v.api.Log.ErrorContext(v.r.Context(), "a page failed", "route", v.r.Pattern, "error", err)
	}
	return v.refusal(http.StatusServiceUnavailable, domain.Refuse(domain.Unavailable))
}

// refused reports whether err is the API's refusal with that code.
func refused(err error, code domain.Code) bool {
	problem, ok := errors.AsType[*api.Problem](err)
	return ok && problem.Code == code
}

func (v *visit) fail(err error) {
	problem := v.problemOf(err)
	if v.scripted() {
		v.writeUpdate(problem.Status, v.updateFor(problem))
		return
	}
	m := message{Tone: "error", Title: v.t("page.problem.title"), Text: problem.Detail}
	if problem.Code == domain.NotFound {
		m.Tone, m.Title = "info", v.t("page.problem.not_found")
	}
	if err := v.showMessage(problem.Status, m); err != nil {
		http.Error(v.w, v.problemOf(err).Detail, http.StatusInternalServerError)
	}
}

func (v *visit) showNothing() error {
	return v.refusal(http.StatusNotFound, domain.Refuse(domain.NotFound))
}

// goTo leads to another of the hosted pages.
func (v *visit) goTo(path string) error {
	if v.scripted() {
		return v.update(update{Location: path})
	}
	http.Redirect(v.w, v.r, path, http.StatusSeeOther)
	return nil
}

// goToStripe does without a redirect, which after a form the content security policy would stop.
func (v *visit) goToStripe(url string) error {
	if v.scripted() {
		return v.update(update{Location: url})
	}
	v.w.Header().Set("Refresh", "0; url="+url)
	return v.showMessage(http.StatusOK, message{Tone: "info", Title: v.t("page.billing.leaving"), Link: url, LinkLabel: v.t("page.billing.continue")})
}
