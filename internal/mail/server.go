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

// stepTimeout is how long a silent server is waited for.
const stepTimeout = 30 * time.Second

// server is an SMTP server and the way to reach it.
type server struct {
	host        string
	port        int
	user        *url.Userinfo
	startTLS    gomail.TLSPolicy
	implicitTLS bool
	tls         *tls.Config
}

// parseServer never quotes the URL in an error, since it may hold a password.
func parseServer(rawURL string) (*server, error) {
	u, err := url.Parse(rawURL)
	if err != nil || u.Hostname() == "" || u.RawQuery != "" || u.Fragment != "" || len(u.Path) > 1 {
		return nil, errors.New("the SMTP URL must look like smtp://user:password@host:587, with special characters percent-encoded")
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
		if s.port, err = strconv.Atoi(u.Port()); err != nil || s.port < 1 || s.port > 65535 {
			return nil, errors.New("the SMTP URL's port must be from 1 to 65535")
		}
	}
	return s, nil
}

// session connects, signs in and runs talk. The connection is cut as soon as ctx ends.
func (s *server) session(ctx context.Context, talk func(*gomail.Client, *smtp.Client) error) error {
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()

	options := []gomail.Option{
		gomail.WithPort(s.port), gomail.WithTimeout(stepTimeout), gomail.WithTLSPolicy(s.startTLS), gomail.WithTLSConfig(s.tls),
		// A reset that failed after the server took the letter would have it sent twice.
		gomail.WithoutRset(), gomail.WithoutNoop(),
		gomail.WithDialContextFunc(func(dialCtx context.Context, network, address string) (net.Conn, error) {
			conn, err := new(net.Dialer).DialContext(dialCtx, network, address)
			if err != nil {
				return nil, err
			}
			context.AfterFunc(ctx, func() { _ = conn.Close() }) // It is closed already after a clean QUIT.
			if s.implicitTLS {
				return tls.Client(conn, s.tls), nil
			}
			return conn, nil
		}),
	}
	if s.user != nil {
		password, _ := s.user.Password()
		// The URL's scheme has settled whether the connection is encrypted.
		options = append(options, gomail.WithUsername(s.user.Username()), gomail.WithPassword(password),
			gomail.WithOpportunisticSMTPAuth(gomail.SMTPAuthPlainNoEnc, gomail.SMTPAuthLoginNoEnc, gomail.SMTPAuthSCRAMSHA256, gomail.SMTPAuthCramMD5))
	}
	client, err := gomail.NewClient(s.host, options...)
	if err != nil {
		return fmt.Errorf("set up the SMTP client: %w", err)
	}
	conn, err := client.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return errors.Join(connectFailure(err), ctx.Err())
	}
	if err := talk(client, conn); err != nil {
		return errors.Join(err, ctx.Err())
	}
	if err := client.CloseWithSMTPClient(conn); err != nil {
		slog.DebugContext(ctx, "the mail server did not answer QUIT")
	}
	return nil
}
