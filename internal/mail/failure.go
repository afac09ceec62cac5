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

// IsDeferred reports that this letter was not taken for now, although those to other people may be.
func IsDeferred(err error) bool { return errors.Is(err, errDeferred) }

// IsRejected reports whether the letter can never be delivered, because of its recipient or content.
// A failure that an operator can mend, such as a wrong password or sender, is not a rejection.
func IsRejected(err error) bool { return errors.Is(err, errRejected) }

// signInCodes ask for authentication or encryption, at whichever step the server gives them.
var signInCodes = []int{530, 534, 535, 538}

var anyAddress = regexp.MustCompile(`\S+@\S+`)

// Servers quote addresses in their replies, so these errors keep a reply's codes and wrap nothing.

func connectFailure(err error) error {
	if reply, ok := errors.AsType[*textproto.Error](err); ok {
		return fmt.Errorf("connect and sign in to the mail server: it answered %d", reply.Code)
	}
	return errors.New("connect and sign in to the mail server: " + anyAddress.ReplaceAllString(err.Error(), "(address)"))
}

func sendFailure(err error) error {
	failure, ok := errors.AsType[*gomail.SendError](err)
	if !ok || failure.ErrorCode() == 0 {
		return errors.New("the connection to the mail server broke")
	}
	code, status := failure.ErrorCode(), failure.EnhancedStatusCode()
	cause := fmt.Sprintf("%s: the mail server answered %s", failure.Reason, strings.TrimSpace(fmt.Sprint(code, " ", status)))

	if code >= 500 && failure.Reason == gomail.ErrSMTPDataClose && status == "" {
		return fmt.Errorf("%w: %s", errDeferred, cause) // the letter or the sender: only a status would tell
	}
	if code >= 500 && aboutLetter(failure.Reason, status) && !slices.Contains(signInCodes, code) {
		return fmt.Errorf("%w: %s", errRejected, cause)
	}
	const mailboxBusy, mailboxFull = 450, 452
	if failure.Reason == gomail.ErrSMTPRcptTo && (code == mailboxBusy || code == mailboxFull) {
		return fmt.Errorf("%w: %s", errDeferred, cause)
	}
	return errors.New(cause)
}

// aboutLetter tells a refusal of the recipient or the content from one of the sender, which providers
// give at any step. 5.7 is policy: "relaying denied" at the recipient, and later a sender who is not
// verified, but for 5.7.0 and 5.7.1, which are then about spam.
func aboutLetter(step gomail.SendErrReason, status string) bool {
	const badSender, badSendersDomain, quotaSpent = "5.1.7", "5.1.8", "5.4.5"
	switch {
	case status == badSender || status == badSendersDomain || status == quotaSpent:
		return false
	case strings.HasPrefix(status, "5.7."):
		return step == gomail.ErrSMTPDataClose && (status == "5.7.0" || status == "5.7.1")
	}
	return step == gomail.ErrSMTPDataClose || step == gomail.ErrSMTPRcptTo
}
