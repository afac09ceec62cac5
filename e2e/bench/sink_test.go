package bench_test

import (
	"fmt"
	"io"
	"sync"
	"testing"
	"time"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/sandbox/host"
)

// arrivals tells a client, without polling, that something which it waits for has happened.
type arrivals struct{ waiting sync.Map }

// expect must be called before whatever causes the arrival.
func (a *arrivals) expect(key string) (wait func() error) {
	arrived := make(chan struct{})
	a.waiting.Store(key, arrived)
	return func() error {
		select {
		case <-arrived:
			return nil
		case <-time.After(time.Minute):
			return fmt.Errorf("waited in vain for %s", key)
		}
	}
}

func (a *arrivals) announce(key string) {
	waiting, _ := a.waiting.LoadAndDelete(key)
	if arrived, ok := waiting.(chan struct{}); ok {
		close(arrived)
	}
}

// sink is an SMTP server that announces each recipient and keeps nothing.
type sink struct {
	arrivals
	url string
}

func newSink(b *testing.B) *sink {
	b.Helper()
	listener, err := host.Listen(b.Context(), 0)
	require.NoError(b, err)
	s := &sink{url: "smtp://" + listener.Addr().String()}
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return &delivery{sink: s}, nil }))
	go func() { _ = server.Serve(listener) }()
	b.Cleanup(func() { _ = server.Close() })
	return s
}

type delivery struct {
	sink *sink
	to   string
}

func (*delivery) Mail(string, *smtp.MailOptions) error { return nil }
func (*delivery) Reset()                               {}
func (*delivery) Logout() error                        { return nil }

func (d *delivery) Rcpt(to string, _ *smtp.RcptOptions) error {
	d.to = to
	return nil
}

func (d *delivery) Data(message io.Reader) error {
	_, err := io.Copy(io.Discard, message)
	d.sink.announce(d.to)
	return err
}
