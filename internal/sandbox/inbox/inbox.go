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

// These are the modes that SetFault accepts.
const (
	// Up accepts mail.
	Up = "up"
	// Down refuses every recipient with a temporary failure (451).
	Down = "down"
	// Reject refuses every recipient with a permanent failure (550).
	Reject = "reject"
)

// Options configures an inbox.
type Options struct {
	// Addr is where to listen. The default is a free loopback port.
	Addr string
	// File is where messages are stored, so that they survive a restart or a crash. If it is empty,
	// they are kept in memory only.
	File string
}

// Inbox is a running SMTP server. Its methods are safe for concurrent use.
type Inbox struct {
	server    *smtp.Server
	listener  net.Listener
	serveErr  chan error
	closeOnce func() error

	mu       sync.Mutex
	journal  *journal
	messages []Message
	fault    string
}

// Start starts an inbox and returns once it is listening.
func Start(options Options) (*Inbox, error) {
	in := &Inbox{fault: Up, serveErr: make(chan error, 1)}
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
	// The server's log is discarded, because it reports only clients that hang up.
	in.server.ErrorLog = log.New(io.Discard, "", 0)
	in.closeOnce = sync.OnceValue(in.shutDown)
	go func() { in.serveErr <- in.server.Serve(in.listener) }()
	return in, nil
}

// Address returns the host and port for SMTP clients.
func (in *Inbox) Address() string { return in.listener.Addr().String() }

// ListMessages returns the messages sent to an address, oldest first. It ignores the case of the address,
// and returns all messages if to is empty. The result is never nil.
func (in *Inbox) ListMessages(to string) []Message {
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

// Fault returns the current mode: Up, Down or Reject.
func (in *Inbox) Fault() string {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.fault
}

// SetFault sets the mode to Up, Down or Reject. It returns an error for any other value.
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
func (in *Inbox) Close() error { return in.closeOnce() }

func (in *Inbox) shutDown() error {
	// The server closes only the listeners that it has begun to serve, so close ours first.
	err := in.listener.Close()
	if serveErr := <-in.serveErr; !errors.Is(serveErr, net.ErrClosed) {
		err = errors.Join(err, serveErr)
	}
	if closeErr := in.server.Close(); !errors.Is(closeErr, net.ErrClosed) {
		err = errors.Join(err, closeErr)
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	return errors.Join(err, in.journal.close())
}

// checkRecipient returns the SMTP error with which the current mode refuses a recipient, or nil if the
// mode is Up.
func (in *Inbox) checkRecipient(to string) error {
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

// deliver stores one copy of the message for each recipient.
func (in *Inbox) deliver(message Message, recipients []string) error {
	in.mu.Lock()
	defer in.mu.Unlock()
	message.ReceivedAt = time.Now().UTC()
	for _, to := range recipients {
		message.To = to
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
	if err := s.inbox.checkRecipient(to); err != nil {
		return err
	}
	s.recipients = append(s.recipients, to)
	return nil
}

func (s *session) Data(r io.Reader) error {
	// The whole message is read first, so that nothing is delivered if the sender disconnects halfway.
	data, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	message, err := parseMessage(data)
	if err != nil {
		return &smtp.SMTPError{Code: 554, EnhancedCode: smtp.EnhancedCode{5, 6, 0}, Message: "Malformed message: " + err.Error()}
	}
	return s.inbox.deliver(message, s.recipients)
}
