// Package inbox is an SMTP server that keeps what it receives, and fails on request.
package inbox

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"strings"
	"sync"
	"time"

	"github.com/emersion/go-smtp"

	"github.com/seatshare/seatshare/internal/sandbox/host"
)

// The faults that SetFault takes.
const (
	// Up accepts mail.
	Up = "up"
	// Down answers with a temporary failure.
	Down = "down"
	// Reject refuses every recipient for good.
	Reject = "reject"
)

// Options configures an inbox.
type Options struct {
	// Addr is where to listen. The default is a free loopback port.
	Addr string
	// File keeps the messages through a restart or a crash. If it is empty they live in memory.
	File string
}

// Inbox is a running SMTP server. Its methods are safe for concurrent use.
type Inbox struct {
	server   *smtp.Server
	listener net.Listener
	served   chan error
	close    func() error

	mu       sync.Mutex
	journal  *journal
	messages []Message
	fault    string
}

// Start returns once the inbox is listening.
func Start(options Options) (*Inbox, error) {
	in := &Inbox{fault: Up, served: make(chan error, 1)}
	var err error
	if options.File != "" {
		if in.journal, in.messages, err = openJournal(options.File); err != nil {
			return nil, fmt.Errorf("start the inbox: %w", err)
		}
	}
	in.listener, err = new(net.ListenConfig).Listen(context.Background(), "tcp", cmp.Or(options.Addr, host.Address(0)))
	if err != nil {
		return nil, fmt.Errorf("start the inbox: %w", errors.Join(err, in.journal.close()))
	}
	in.server = smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) {
		return &session{inbox: in}, nil
	}))
	in.server.Domain = "localhost"
	in.server.EnableSMTPUTF8 = true
	in.server.MaxMessageBytes = 10 << 20
	in.server.ReadTimeout = 5 * time.Minute
	in.server.WriteTimeout = time.Minute
	in.server.ErrorLog = log.New(io.Discard, "", 0) // It reports only clients that hang up.
	in.close = sync.OnceValue(in.shutDown)
	go func() { in.served <- in.server.Serve(in.listener) }()
	return in, nil
}

// Address returns the host and port for SMTP clients.
func (in *Inbox) Address() string { return in.listener.Addr().String() }

// Messages returns the mail for that address in any case, or all mail if it is empty, oldest first.
// The result is never nil.
func (in *Inbox) Messages(to string) []Message {
	in.mu.Lock()
	defer in.mu.Unlock()
	found := []Message{}
	for _, message := range in.messages {
		if to == "" || strings.EqualFold(message.To, to) {
			found = append(found, message)
		}
	}
	return found
}

// Fault returns how the inbox answers now.
func (in *Inbox) Fault() string {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.fault
}

// SetFault chooses how the inbox answers from now on: Up, Down or Reject.
func (in *Inbox) SetFault(fault string) error {
	if fault != Up && fault != Down && fault != Reject {
		return fmt.Errorf("unknown mail fault %q: use %s, %s or %s", fault, Up, Down, Reject)
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	in.fault = fault
	return nil
}

// Close stops the server. Closing twice does nothing.
func (in *Inbox) Close() error { return in.close() }

func (in *Inbox) shutDown() error {
	// The server closes only the listeners that it has begun to serve, so close ours first.
	err := in.listener.Close()
	if served := <-in.served; !errors.Is(served, net.ErrClosed) {
		err = errors.Join(err, served)
	}
	if closed := in.server.Close(); !errors.Is(closed, net.ErrClosed) {
		err = errors.Join(err, closed)
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	return errors.Join(err, in.journal.close())
}

// admit answers for one recipient.
func (in *Inbox) admit(to string) error {
	in.mu.Lock()
	defer in.mu.Unlock()
	switch in.fault {
	case Down:
		return &smtp.SMTPError{Code: 451, EnhancedCode: smtp.EnhancedCode{4, 3, 2}, Message: "Service unavailable, try again later"}
	case Reject:
		return &smtp.SMTPError{Code: 550, EnhancedCode: smtp.EnhancedCode{5, 1, 1}, Message: "<" + to + ">: Recipient address rejected: User unknown"}
	}
	return nil
}

// deliver files a copy for each recipient.
func (in *Inbox) deliver(message Message, recipients []string) error {
	in.mu.Lock()
	defer in.mu.Unlock()
	message.ReceivedAt = time.Now().UTC()
	for _, message.To = range recipients {
		if err := in.journal.append(message); err != nil {
			return &smtp.SMTPError{Code: 451, EnhancedCode: smtp.EnhancedCode{4, 3, 0}, Message: "Cannot store the message: " + err.Error()}
		}
		in.messages = append(in.messages, message)
	}
	return nil
}

// session is one SMTP connection.
type session struct {
	inbox      *Inbox
	recipients []string
}

func (s *session) Mail(string, *smtp.MailOptions) error { return nil }
func (s *session) Reset()                               { s.recipients = nil }
func (s *session) Logout() error                        { return nil }

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	if err := s.inbox.admit(to); err != nil {
		return err
	}
	s.recipients = append(s.recipients, to)
	return nil
}

func (s *session) Data(r io.Reader) error {
	// Read to the end first, so that a sender that dies halfway delivers nothing.
	data, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	message, err := parse(data)
	if err != nil {
		return &smtp.SMTPError{Code: 554, EnhancedCode: smtp.EnhancedCode{5, 6, 0}, Message: "Malformed message: " + err.Error()}
	}
	return s.inbox.deliver(message, s.recipients)
}
