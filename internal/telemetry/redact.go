package telemetry

import (
	"regexp"
	"strings"

	"go.temporal.io/api/failure/v1"
	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/temporal"
)

var (
	// An address ends in letters, which tells it from a module's version in a stack trace.
	address = regexp.MustCompile(`[^\s"<>()\[\],;:=@]+@(?:[\pL\pM\pN-]+\.)+\pL[\pL\pM\pN-]+`)
	// credential is anything that the keyring has signed, or a key of Stripe's.
	credential = regexp.MustCompile(`[\w-]+_[a-z2-7]{32}\b|\b(?:[sr]k_(?:live|test)|whsec)_[\w+/=]+`)
)

// Redact takes addresses, tokens and keys out of a text. Our own errors hold none; this is for what
// a library or a server quotes in its own.
func Redact(text string) string {
	if strings.Contains(text, "@") {
		text = address.ReplaceAllString(text, "(address)")
	}
	if strings.Contains(text, "_") {
		text = credential.ReplaceAllString(text, "(secret)")
	}
	return text
}

// RedactFailures returns a converter that redacts errors on their way into a workflow's history.
func RedactFailures() converter.FailureConverter {
	return redactedFailures{temporal.GetDefaultFailureConverter()}
}

type redactedFailures struct{ converter.FailureConverter }

func (c redactedFailures) ErrorToFailure(err error) *failure.Failure {
	outermost := c.FailureConverter.ErrorToFailure(err)
	for f := outermost; f != nil; f = f.GetCause() {
		f.Message = Redact(f.GetMessage())
	}
	return outermost
}
