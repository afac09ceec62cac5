package app

import (
	"cmp"
	"net/http"
	netmail "net/mail"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/api/pages"
)

// withPages returns a handler that serves the hosted pages on their paths and the API on all others.
// The pages have the same brand name and colour as the mail.
func (a *App) withPages(server *api.Server) (http.Handler, error) {
	s := &a.Settings
	config := pages.Config{
		BrandName: s.BrandName, BrandLogoURL: s.BrandLogoURL, BrandColor: s.BrandColor,
		AppURL: s.AppURL, SignInURL: s.SignInURL, SignUpURL: s.SignUpURL, SandboxURL: a.SandboxURL,
	}
	if sender, err := netmail.ParseAddress(s.MailFrom); err == nil {
		config.BrandName = cmp.Or(config.BrandName, sender.Name)
	}
	hosted, err := pages.New(server, config)
	if err != nil {
		return nil, err
	}
	// An http.ServeMux is not used here, because it would clean the paths before the API sees them.
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if pages.Serves(r.URL.Path) {
			hosted.ServeHTTP(w, r)
		} else {
			server.ServeHTTP(w, r)
		}
	}), nil
}
