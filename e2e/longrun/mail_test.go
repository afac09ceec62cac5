package longrun_test

import (
	"io"
	"net"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/sandbox"
	"github.com/seatshare/seatshare/internal/sandbox/host"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
	"github.com/seatshare/seatshare/workflows"
)

// holdConnections returns the address of a proxy that passes nothing on to the target until release is
// called.
func holdConnections(t *testing.T, target string) (address string, release func()) {
	listener, err := host.Listen(t.Context(), 0)
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	released := make(chan struct{})
	forward := func(caller net.Conn) {
		defer func() { _ = caller.Close() }()
		<-released
		server, err := new(net.Dialer).DialContext(t.Context(), "tcp", target)
		if err != nil {
			return // The test is over.
		}
		defer func() { _ = server.Close() }()
		go func() { _, _ = io.Copy(caller, server) }()
		_, _ = io.Copy(server, caller)
	}
	go func() {
		for caller, err := listener.Accept(); err == nil; caller, err = listener.Accept() {
			go forward(caller)
		}
	}()
	return listener.Addr().String(), sync.OnceFunc(func() { close(released) })
}

func TestContinuingAsNewDoesNotRepeatAMailThatIsUnderWay(t *testing.T) {
	mailbox, err := inbox.Start(inbox.Options{})
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, mailbox.Close()) })
	slow, release := holdConnections(t, mailbox.Address())
	defer release()
	s := harness.New(t, temporalWith(t, fewUpdates...), func(o *sandbox.Options) { o.Settings.SMTPURL = "smtp://" + slow })
	g, outsider := s.Group("organization").Grant("pro", 0), s.User("Zed")
	invitation := g.Invite("member", "bob@example.com").OK()

	for range updateLimit / 2 {
		in := activities.InvitationRequest{Request: requestBy(outsider), InvitationID: invitation.Text("id")}
		require.True(t, domain.HasCode(s.App.Workflows.UpdateInvitation(t.Context(), domain.Scope{}, workflows.RevokeUpdate, in), domain.NotFound))
	}
	release()
	g.Owner.Await(pathOf(invitation), JSON{"status": "pending"})
	replayContinuedRuns(t, s, domain.KindInvitation.WorkflowID(invitation.Text("id")))
	assert.Len(t, mailbox.ListMessages("bob@example.com"), 1)
}
