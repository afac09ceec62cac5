// Package mail writes Seatshare's mail and hands it to an SMTP server.
package mail

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/mail"

	gomail "github.com/wneessen/go-mail"
	"github.com/wneessen/go-mail/smtp"

	"github.com/seatshare/seatshare/internal/color"
	"github.com/seatshare/seatshare/internal/locale"
	"github.com/seatshare/seatshare/internal/weburl"
)

// Config says how mail is sent and how it looks.
type Config struct {
	// URL is the server, with user:password@ if it needs them:
	//
	//	smtp://host:587           STARTTLS is required, except on loopback
	//	smtp+starttls://host:587  STARTTLS is required
	//	smtps://host:465          TLS from the first byte
	//	smtp+insecure://host:25   no TLS, for a relay on a trusted network
	URL string
	// From is "billing@example.com" or "Example <billing@example.com>".
	From  string
	Brand Brand
}

// Brand is the host's look. Every field is optional.
type Brand struct {
	// Name defaults to the name in From.
	Name    string
	LogoURL string
	// Color is that of the button, as #rrggbb or #rgb.
	Color string
}

// Mailer sends letters, each on its own connection. It is safe for concurrent use. Its errors
// never hold an address, so they may be logged.
type Mailer struct {
	server   *server
	from     *mail.Address
	brand    Brand
	button   color.RGB
	messages *locale.Bundle
}

// New checks the configuration. It does not connect.
func New(config Config, messages *locale.Bundle) (*Mailer, error) {
	server, err := parseServer(config.URL)
	if err != nil {
		return nil, err
	}
	from, err := mail.ParseAddress(config.From)
	if err == nil {
		from.Address, err = withASCIIDomain(from.Address)
	}
	if err != nil {
		return nil, errors.New(`the sender must look like "Example <billing@example.com>"`)
	}
	brand := config.Brand
	from.Name = cmp.Or(from.Name, brand.Name)
	brand.Name = cmp.Or(brand.Name, from.Name)
	button, err := color.Parse(brand.Color)
	if err != nil {
		return nil, err
	}
	if brand.LogoURL != "" && weburl.Origin(brand.LogoURL) == "" {
		return nil, fmt.Errorf("the brand logo must be a full http or https URL, not %q", brand.LogoURL)
	}
	return &Mailer{server: server, from: from, brand: brand, button: button, messages: messages}, nil
}

// Send returns nil once the server has taken the letter. Unless the error is Rejected, sending
// again may succeed.
func (m *Mailer) Send(ctx context.Context, letter Message) error {
	to, err := withASCIIDomain(letter.To)
	if err != nil {
		return fmt.Errorf("%w: the address is not valid", errRejected)
	}
	return m.server.session(ctx, func(client *gomail.Client, conn *smtp.Client) error {
		if international, _ := conn.Extension("SMTPUTF8"); !international && !isASCII(to) {
			return fmt.Errorf("%w: the mail server does not take international addresses (SMTPUTF8)", errRejected)
		}
		if !isASCII(to) {
			to = letter.To // it needs SMTPUTF8 either way, so its domain can stay readable
		}
		message, err := m.compose(letter, to)
		if err != nil {
			return err
		}
		if err := client.SendWithSMTPClient(conn, message); err != nil {
			return sendFailure(err)
		}
		return nil
	})
}

// Ping connects and signs in, and sends nothing.
func (m *Mailer) Ping(ctx context.Context) error {
	return m.server.session(ctx, func(*gomail.Client, *smtp.Client) error { return nil })
}
