package inbox_test

import (
	"context"
	"net/smtp"
	"net/textproto"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/sandbox/child/childtest"
	"github.com/seatshare/seatshare/internal/sandbox/inbox"
)

func TestMain(m *testing.M) {
	childtest.Main(m, func(_ context.Context, dir string) (string, error) {
		in, err := inbox.Start(inbox.Options{File: filepath.Join(dir, "mail")})
		if err != nil {
			return "", err
		}
		return in.Address(), nil
	})
}

func start(t *testing.T, file string) *inbox.Inbox {
	t.Helper()
	in, err := inbox.Start(inbox.Options{File: file})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, in.Close()) })
	return in
}

func send(address, message string, to ...string) error {
	return smtp.SendMail(address, nil, "app@example.com", to, []byte(message))
}

func subjects(messages []inbox.Message) (list []string) {
	for _, message := range messages {
		list = append(list, message.Subject)
	}
	return list
}

func TestMailIsDecodedForEachRecipient(t *testing.T) {
	t.Parallel()
	in := start(t, "")
	require.NoError(t, send(in.Address(), `Subject: =?UTF-8?q?Invit=C3=A9e?=
Message-ID: <1@example.com>
Content-Type: multipart/alternative; boundary=b

--b
Content-Type: text/plain; charset=UTF-8
Content-Transfer-Encoding: quoted-printable

Bonjour Zo=C3=A9,
voici un li=
en
--b
Content-Type: text/html; charset=UTF-8
Content-Transfer-Encoding: base64

PHA+SGk8L3A+
--b--
`, "Zoé@Example.com", "bob@example.com"))

	got := in.ListMessages("ZOÉ@example.com")
	require.Len(t, got, 1)
	assert.NotZero(t, got[0].ReceivedAt)
	got[0].ReceivedAt = time.Time{}
	assert.Equal(t, inbox.Message{
		To: "Zoé@Example.com", Subject: "Invitée", Text: "Bonjour Zoé,\nvoici un lien", HTML: "<p>Hi</p>", MessageID: "<1@example.com>",
	}, got[0])
	assert.Len(t, in.ListMessages(""), 2)
	assert.Equal(t, []inbox.Message{}, in.ListMessages("nobody@example.com"))
}

func TestFaultsRefuseMailUntilLifted(t *testing.T) {
	t.Parallel()
	in := start(t, "")
	refusal := func(fault string) (reply *textproto.Error) {
		require.NoError(t, in.SetFault(fault))
		require.ErrorAs(t, send(in.Address(), "Subject: "+fault+"\n\n", "ann@example.com"), &reply)
		return reply
	}
	assert.Equal(t, 451, refusal(inbox.Down).Code)
	rejected := refusal(inbox.Reject)
	assert.Equal(t, 550, rejected.Code)
	assert.Contains(t, rejected.Msg, "<ann@example.com>")
	require.ErrorContains(t, in.SetFault("sideways"), "use up, down or reject")

	require.NoError(t, in.SetFault(inbox.Up))
	require.NoError(t, send(in.Address(), "Subject: up\n\n", "ann@example.com"))
	assert.Equal(t, []string{"up"}, subjects(in.ListMessages("")))
}

func TestMailOutlivesAKillAndATornWrite(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	file := filepath.Join(dir, "mail")
	parent := childtest.Start(t, dir)
	require.NoError(t, send(parent.Address, "Subject: first\n\n", "ann@example.com"))
	parent.Kill(t)
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(file, append(data, `{"to":"half`...), 0o600))

	in := start(t, file)
	require.NoError(t, send(in.Address(), "Subject: second\n\n", "ann@example.com"))
	require.NoError(t, in.Close())
	assert.Equal(t, []string{"first", "second"}, subjects(start(t, file).ListMessages("")))
}
