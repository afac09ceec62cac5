package telemetry

import (
	"regexp"
	"strings"

	"go.temporal.io/api/failure/v1"
	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/temporal"
)

var (
	// addressPattern matches an email address. It requires the last part of the domain to start
	// with a letter, so that it does not match a module@version in a stack trace.
	addressPattern = regexp.MustCompile(`[^\s"<>()\[\],;:=@]+@(?:[\pL\pM\pN-]+\.)+\pL[\pL\pM\pN-]+`)
	// credentialPattern matches a token that the keyring has signed, a Stripe API key or a webhook
	// secret.
	credentialPattern = regexp.MustCompile(`[\w-]+_[a-z2-7]{32}\b|\b(?:[sr]k_(?:live|test)|whsec)_[\w+/=]+`)
)

// Redact replaces the email addresses, tokens and keys in a text with placeholders. Seatshare's own
// errors contain none, but an error from a library or another server may quote them.
func Redact(text string) string {
	if strings.Contains(text, "@") {
		text = addressPattern.ReplaceAllString(text, "(address)")
	}
	if strings.Contains(text, "_") {
		text = credentialPattern.ReplaceAllString(text, "(secret)")
	}
	return text
}

// RedactFailures returns a Temporal failure converter that redacts error messages before they are
// stored in a workflow's history.
func RedactFailures() converter.FailureConverter {
	return redactingFailureConverter{temporal.GetDefaultFailureConverter()}
}

type redactingFailureConverter struct{ converter.FailureConverter }

func (c redactingFailureConverter) ErrorToFailure(err error) *failure.Failure {
	outermost := c.FailureConverter.ErrorToFailure(err)
	for f := outermost; f != nil; f = f.GetCause() {
		f.Message = Redact(f.GetMessage())
	}
	return outermost
}
