package mail

import (
	"bytes"
	"io"
	"mime"
	"mime/multipart"
	"net/mail"
	"testing"
	"time"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/monitoring"
)

type received struct {
	header                         mail.Header
	recipient, subject, text, html string
}

// deliver sends the message and parses it as a mail client would.
func deliver(t *testing.T, message Message) received {
	t.Helper()
	in := newInbox()
	require.NoError(t, mailer(t, "smtp://"+in.serve(t, listen(t))).Send(t.Context(), message))
	require.Len(t, in.recipients, 1)
	parsed, err := mail.ReadMessage(bytes.NewReader(<-in.messages))
	require.NoError(t, err)
	got := received{header: parsed.Header, recipient: <-in.recipients}
	got.subject, err = new(mime.WordDecoder).DecodeHeader(parsed.Header.Get("Subject"))
	require.NoError(t, err)
	_, params, err := mime.ParseMediaType(parsed.Header.Get("Content-Type"))
	require.NoError(t, err)
	parts := multipart.NewReader(parsed.Body, params["boundary"])
	for _, body := range []*string{&got.text, &got.html} {
		part, err := parts.NextPart()
		require.NoError(t, err)
		data, err := io.ReadAll(part)
		require.NoError(t, err)
		*body = string(data)
	}
	return got
}

func TestInvitationArrivesInItsRecipientsLanguage(t *testing.T) {
	t.Parallel()
	message := invitation()
	message.Date = new(time.Date(2027, time.March, 4, 0, 0, 0, 0, time.UTC))
	for language, want := range map[string][]string{
		"en":    {"Ann invites you to join The Lees", "Guard plan", "Adult", "March 4, 2027", message.Link},
		"fr-CA": {"Ann vous invite à rejoindre The Lees", "forfait Guard", "Adulte", "4 mars 2027", message.Link},
	} {
		message.Locale = language
		got := deliver(t, message)
		assert.Equal(t, want[0], got.subject)
		for _, phrase := range want[1:] {
			assert.Contains(t, got.text, phrase)
			assert.Contains(t, got.html, phrase)
		}
		assert.Contains(t, got.html, "background:#3451b2")
		assert.Contains(t, got.html, "text-decoration:none;color:#ffffff")
	}
}

func TestMessageLeavesOutWhatItIsNotGiven(t *testing.T) {
	t.Parallel()
	message := invitation()
	message.Plan, message.Link = "", ""
	got := deliver(t, message)
	assert.NotContains(t, got.text, " plan")
	assert.NotContains(t, got.html, "href")
}

func TestSupervisedMemberIsNotToldTheAlert(t *testing.T) {
	t.Parallel()
	message := invitation()
	message.Severity, message.Summary = "critical", "Password leaked"
	message.Kind = monitoring.NoticeMemberAlert
	assert.Regexp(t, `Password leaked\s+Severity: Critical`, deliver(t, message).text)
	message.Kind = monitoring.NoticeAttentionNeeded
	got := deliver(t, message)
	assert.NotRegexp(t, "leaked|ritical", got.subject+got.text+got.html)
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	message := invitation()
	message.Person, message.Group = "Ann\r\nBcc: eve@example.com", "<b>{{.Link}}</b> =?utf-8?q?x?="
	message.ToName = `Bob" <eve@example.com>, "Zoé`
	got := deliver(t, message)
	assert.Empty(t, got.header.Get("Bcc"))
	to, err := got.header.AddressList("To")
	require.NoError(t, err)
	assert.Equal(t, []*mail.Address{{Name: message.ToName, Address: message.To}}, to)
	assert.Equal(t, "Ann Bcc: eve@example.com invites you to join <b>{{.Link}}</b> =\u2060?utf-8?q?x?=", got.subject)
	assert.Contains(t, got.html, "&lt;b&gt;{{.Link}}&lt;/b&gt;")
	assert.NotContains(t, got.html, "<b>")
}

func TestRetryKeepsItsMessageID(t *testing.T) {
	t.Parallel()
	message := invitation()
	id := deliver(t, message).header.Get("Message-ID")
	assert.Regexp(t, `^<[0-9a-f]{32}@example\.com>$`, id)
	assert.Equal(t, id, deliver(t, message).header.Get("Message-ID"))
	message.To = "cat@example.com"
	assert.NotEqual(t, id, deliver(t, message).header.Get("Message-ID"))
}

func TestInternationalRecipients(t *testing.T) {
	t.Parallel()
	message := invitation()
	message.To = "zoé@bücher.example"
	assert.Equal(t, "zoé@bücher.example", deliver(t, message).recipient)

	in := newInbox()
	old := mailer(t, "smtp://"+in.serve(t, listen(t), func(s *smtp.Server) { s.EnableSMTPUTF8 = false }))
	assert.True(t, IsRejected(old.Send(t.Context(), message)))
	message.To = "zoe@bücher.example"
	require.NoError(t, old.Send(t.Context(), message))
	assert.Equal(t, "zoe@xn--bcher-kva.example", <-in.recipients)
}
