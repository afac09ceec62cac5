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

// Brand is the host's branding. Every field is optional.
type Brand struct {
	// Name defaults to the name in From.
	Name    string
	LogoURL string
	// Color is the color of the button, as #rrggbb or #rgb.
	Color string
}

// Mailer sends messages, each on its own connection. It is safe for concurrent use. Its errors
// never contain an email address, so they are safe to log.
type Mailer struct {
	server      *server
	from        *mail.Address
	brand       Brand
	buttonColor color.RGB
	bundle      *locale.Bundle
}

var errMalformedSender = errors.New(`the sender must look like "Example <billing@example.com>"`)

// New validates the configuration and returns a Mailer. It does not connect to the server.
func New(config Config, bundle *locale.Bundle) (*Mailer, error) {
	server, err := parseServer(config.URL)
	if err != nil {
		return nil, err
	}
	from, err := mail.ParseAddress(config.From)
	if err != nil {
		return nil, errMalformedSender
	}
	from.Address, err = withASCIIDomain(from.Address)
	if err != nil {
		return nil, errMalformedSender
	}
	brand := config.Brand
	from.Name = cmp.Or(from.Name, brand.Name)
	brand.Name = cmp.Or(brand.Name, from.Name)
	buttonColor, err := color.Parse(brand.Color)
	if err != nil {
		return nil, err
	}
	if brand.LogoURL != "" && weburl.Origin(brand.LogoURL) == "" {
		return nil, fmt.Errorf("the brand logo must be a full http or https URL, not %q", brand.LogoURL)
	}
	return &Mailer{server: server, from: from, brand: brand, buttonColor: buttonColor, bundle: bundle}, nil
}

// Send returns nil once the server has accepted the message. After an error, sending again may
// succeed unless IsRejected reports true for it.
func (m *Mailer) Send(ctx context.Context, message Message) error {
	to, err := withASCIIDomain(message.To)
	if err != nil {
		return fmt.Errorf("%w: the address is not valid", errRejected)
	}
	return m.server.withConnection(ctx, func(client *gomail.Client, conn *smtp.Client) error {
		if international, _ := conn.Extension("SMTPUTF8"); !international && !isASCII(to) {
			return fmt.Errorf("%w: the mail server does not take international addresses (SMTPUTF8)", errRejected)
		}
		if !isASCII(to) {
			// The local part needs SMTPUTF8 anyway, so the domain can stay in its readable form.
			to = message.To
		}
		msg, err := m.compose(message, to)
		if err != nil {
			return err
		}
		if err := client.SendWithSMTPClient(conn, msg); err != nil {
			return sanitizeSendError(err)
		}
		return nil
	})
}

// Ping connects to the server and signs in, without sending a message.
func (m *Mailer) Ping(ctx context.Context) error {
	return m.server.withConnection(ctx, func(*gomail.Client, *smtp.Client) error { return nil })
}
