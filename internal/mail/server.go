package mail

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"strconv"
	"time"

	gomail "github.com/wneessen/go-mail"
	"github.com/wneessen/go-mail/smtp"
)

// stepTimeout is how long to wait for the server at each step of the SMTP exchange.
const stepTimeout = 30 * time.Second

// server holds the address, credentials and TLS settings of an SMTP server.
type server struct {
	host        string
	port        int
	user        *url.Userinfo
	startTLS    gomail.TLSPolicy
	implicitTLS bool
	tls         *tls.Config
}

var (
	errMalformedURL = errors.New("the SMTP URL must look like smtp://user:password@host:587, with special characters percent-encoded")
	errInvalidPort  = errors.New("the SMTP URL's port must be from 1 to 65535")
)

// parseServer parses an SMTP URL in one of the forms that Config.URL lists. Its errors never quote
// the URL, which may contain a password.
func parseServer(rawURL string) (*server, error) {
	u, err := url.Parse(rawURL)
	if err != nil {
		return nil, errMalformedURL
	}
	if u.Hostname() == "" || u.RawQuery != "" || u.Fragment != "" || len(u.Path) > 1 {
		return nil, errMalformedURL
	}
	s := &server{host: u.Hostname(), port: 587, user: u.User, startTLS: gomail.NoTLS}
	s.tls = &tls.Config{ServerName: s.host, MinVersion: tls.VersionTLS12}
	switch u.Scheme {
	case "smtp":
		if s.host != "localhost" && !net.ParseIP(s.host).IsLoopback() {
			s.startTLS = gomail.TLSMandatory
		}
	case "smtp+starttls":
		s.startTLS = gomail.TLSMandatory
	case "smtps":
		s.port, s.implicitTLS = 465, true
	case "smtp+insecure":
		s.port = 25
	default:
		return nil, errors.New("the SMTP URL must start with smtp://, smtp+starttls://, smtps:// or smtp+insecure://")
	}
	if u.Port() != "" {
		s.port, err = strconv.Atoi(u.Port())
		if err != nil {
			return nil, errInvalidPort
		}
		if s.port < 1 || s.port > 65535 {
			return nil, errInvalidPort
		}
	}
	return s, nil
}

// withConnection connects to the server, signs in, calls use and disconnects. If ctx ends first,
// the connection is closed at once.
func (s *server) withConnection(ctx context.Context, use func(*gomail.Client, *smtp.Client) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	options := []gomail.Option{
		gomail.WithPort(s.port), gomail.WithTimeout(stepTimeout), gomail.WithTLSPolicy(s.startTLS), gomail.WithTLSConfig(s.tls),
		// If RSET failed after the server had accepted the message, the send would be reported as
		// failed and the message sent twice.
		gomail.WithoutRset(), gomail.WithoutNoop(),
		gomail.WithDialContextFunc(func(dialCtx context.Context, network, address string) (net.Conn, error) {
			conn, err := new(net.Dialer).DialContext(dialCtx, network, address)
			if err != nil {
				return nil, err
			}
			// The error is ignored, because the connection is already closed after a clean QUIT.
			context.AfterFunc(ctx, func() { _ = conn.Close() })
			if s.implicitTLS {
				return tls.Client(conn, s.tls), nil
			}
			return conn, nil
		}),
	}
	if s.user != nil {
		password, _ := s.user.Password()
		// The mechanisms that work without encryption are allowed, because the URL's scheme has
		// already decided whether the connection is encrypted.
		options = append(options, gomail.WithUsername(s.user.Username()), gomail.WithPassword(password),
			gomail.WithOpportunisticSMTPAuth(gomail.SMTPAuthPlainNoEnc, gomail.SMTPAuthLoginNoEnc, gomail.SMTPAuthSCRAMSHA256, gomail.SMTPAuthCramMD5))
	}
	client, err := gomail.NewClient(s.host, options...)
	if err != nil {
		return fmt.Errorf("set up the SMTP client: %w", err)
	}
	conn, err := client.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return errors.Join(sanitizeConnectError(err), ctx.Err())
	}
	if err := use(client, conn); err != nil {
		return errors.Join(err, ctx.Err())
	}
	if err := client.CloseWithSMTPClient(conn); err != nil {
		slog.DebugContext(ctx, "the mail server did not answer QUIT")
	}
	return nil
}
