package mail

import (
	"errors"
	"fmt"
	"net/textproto"
	"regexp"
	"slices"
	"strings"

	gomail "github.com/wneessen/go-mail"
)

var (
	errRejected = errors.New("mail rejected")
	errDeferred = errors.New("mail deferred")
)

// IsDeferred reports whether the server turned down this message for now, although it may still
// accept messages to other recipients.
func IsDeferred(err error) bool { return errors.Is(err, errDeferred) }

// IsRejected reports whether the message can never be delivered, because of its recipient or
// content. A failure that an operator can fix, such as a wrong password or sender, is not a
// rejection.
func IsRejected(err error) bool { return errors.Is(err, errRejected) }

// authRequiredCodes are the SMTP reply codes that ask for authentication or encryption. A server
// may give them at any step.
var authRequiredCodes = []int{530, 534, 535, 538}

var addressPattern = regexp.MustCompile(`\S+@\S+`)

// sanitizeConnectError converts an error from connecting or signing in into one that is safe to log.
// Servers quote email addresses in their replies, so it keeps only the code of a reply and does not
// wrap err.
func sanitizeConnectError(err error) error {
	if reply, ok := errors.AsType[*textproto.Error](err); ok {
		return fmt.Errorf("connect and sign in to the mail server: it answered %d", reply.Code)
	}
	return errors.New("connect and sign in to the mail server: " + addressPattern.ReplaceAllString(err.Error(), "(address)"))
}

// sanitizeSendError converts an error from sending a message into one that is safe to log, and
// marks it as a rejection or a deferral where it is one. Like sanitizeConnectError, it keeps only
// the codes of a reply and does not wrap err.
func sanitizeSendError(err error) error {
	sendErr, ok := errors.AsType[*gomail.SendError](err)
	if !ok || sendErr.ErrorCode() == 0 {
		return errors.New("the connection to the mail server broke")
	}
	code, status := sendErr.ErrorCode(), sendErr.EnhancedStatusCode()
	cause := fmt.Sprintf("%s: the mail server answered %s", sendErr.Reason, strings.TrimSpace(fmt.Sprint(code, " ", status)))

	if code >= 500 && sendErr.Reason == gomail.ErrSMTPDataClose && status == "" {
		// Without an enhanced status code, the fault may lie with either the message or the sender.
		return fmt.Errorf("%w: %s", errDeferred, cause)
	}
	if code >= 500 && concernsMessage(sendErr.Reason, status) && !slices.Contains(authRequiredCodes, code) {
		return fmt.Errorf("%w: %s", errRejected, cause)
	}
	const mailboxBusy, mailboxFull = 450, 452
	if sendErr.Reason == gomail.ErrSMTPRcptTo && (code == mailboxBusy || code == mailboxFull) {
		return fmt.Errorf("%w: %s", errDeferred, cause)
	}
	return errors.New(cause)
}

// concernsMessage reports whether a permanent SMTP error is about the message's recipient or
// content, rather than about the sender. Providers report problems with the sender at any step, so
// the enhanced status code decides.
//
// The 5.7.x codes are policy errors. After RCPT TO they mean that relaying is denied. After the
// message data they mean that the sender is not verified, except for 5.7.0 and 5.7.1, which then
// mean that the content was taken for spam.
func concernsMessage(step gomail.SendErrReason, status string) bool {
	const badSender, badSenderDomain, quotaExceeded = "5.1.7", "5.1.8", "5.4.5"
	switch {
	case status == badSender || status == badSenderDomain || status == quotaExceeded:
		return false
	case strings.HasPrefix(status, "5.7."):
		return step == gomail.ErrSMTPDataClose && (status == "5.7.0" || status == "5.7.1")
	}
	return step == gomail.ErrSMTPDataClose || step == gomail.ErrSMTPRcptTo
}
