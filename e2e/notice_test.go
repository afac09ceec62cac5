package e2e_test

import (
	"io"
	"sync"
	"testing"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/host"
)

// postOffice takes mail for every mailbox but those that are full, and notes whose it has taken.
type postOffice struct{ full, taken sync.Map }

func (*postOffice) Reset()                               {}
func (*postOffice) Logout() error                        { return nil }
func (*postOffice) Mail(string, *smtp.MailOptions) error { return nil }

func (*postOffice) Data(r io.Reader) error {
	_, err := io.Copy(io.Discard, r)
	return err
}

func (p *postOffice) Rcpt(to string, _ *smtp.RcptOptions) error {
	if _, full := p.full.Load(to); full {
		return &smtp.SMTPError{Code: 452, EnhancedCode: smtp.EnhancedCode{4, 2, 2}, Message: "Mailbox full"}
	}
	p.taken.Store(to, true)
	return nil
}

func TestAFullMailboxHoldsUpNobodyElsesNotice(t *testing.T) {
	t.Parallel()
	office := &postOffice{}
	listener, err := host.Listen(t.Context(), 0)
	require.NoError(t, err)
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return office, nil }))
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { assert.NoError(t, server.Close()) })
	s := harness.New(t, func(o *sandbox.Options) { o.Settings.SMTPURL = "smtp://" + listener.Addr().String() })
	awaitMail := func(to string) {
		harness.Eventually(t, func() string {
			if _, taken := office.taken.Load(to); !taken {
				return "no mail for " + to
			}
			return ""
		})
	}
	g := s.Group("family").Grant("guard", 0)
	first, between, last := s.User("Bob"), s.User("Cy"), s.User("Di")
	for _, user := range []harness.User{first, between, last} {
		user.Accept(g.Invite("child", "").OK()).OK()
	}
	office.full.Store(first.Email, true)
	office.full.Store(last.Email, true)

	g.Owner.Do("DELETE "+g.Path, nil).OK()

	awaitMail(between.Email)
	office.full.Clear()
	awaitMail(first.Email)
	awaitMail(last.Email)
}
