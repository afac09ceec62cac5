package billing

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strings"
	"syscall"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/domain"
)

// errSetup marks a disagreement between the catalog and Stripe that only the operator can mend.
var errSetup = errors.New("the catalog and Stripe disagree")

// IsPermanent reports whether repeating the call that returned err cannot help. A refused key is not
// permanent: the work should wait for the operator to mend it.
func IsPermanent(err error) bool {
	return SetupRefusal(err) != nil || domain.AsRefusal(err) != nil || replyOf(err).rejected()
}

// SetupRefusal is what a payer is told if err is for the operator to mend, or else nil. Log err too.
func SetupRefusal(err error) *domain.Error {
	if !errors.Is(err, errSetup) {
		return nil
	}
	return domain.Refuse(domain.Unavailable).Because(domain.ReasonBillingSetup)
}

// replyError is an error reply without Stripe's message, which may quote an address or a key.
type replyError struct {
	op        string
	status    int
	kind      stripe.ErrorType
	code      stripe.ErrorCode
	param     string
	requestID string
	replayed  bool
}

func (e replyError) Error() string {
	facts := fmt.Sprintf("%d %s %s %s %s", e.status, e.kind, e.code, e.param, e.requestID)
	return "stripe: " + e.op + ": " + strings.Join(strings.Fields(facts), " ") + advice[e.status]
}

var advice = map[int]string{
	http.StatusUnauthorized: "; Stripe does not take STRIPE_SECRET_KEY",
	http.StatusForbidden:    "; STRIPE_SECRET_KEY lacks the permission",
}

func (e replyError) rejected() bool {
	return e.status == http.StatusBadRequest && e.code != stripe.ErrorCodeRateLimit ||
		e.status == http.StatusPaymentRequired || e.status == http.StatusNotFound
}

func (e replyError) missing() bool { return e.code == stripe.ErrorCodeResourceMissing }

func (e replyError) wantsAuthentication() bool {
	return e.code == stripe.ErrorCodeAuthenticationRequired || strings.HasSuffix(string(e.code), "_requires_action")
}

// keyReused reports that the key has already been used with other parameters.
func (e replyError) keyReused() bool {
	return e.status == http.StatusBadRequest && e.kind == stripe.ErrorTypeIdempotency
}

// keySpent reports that the key will never get its request through.
func (e replyError) keySpent() bool {
	return e.keyReused() || e.replayed && e.status >= http.StatusInternalServerError
}

// replyOf returns the error reply in err's chain, or the zero value.
func replyOf(err error) replyError {
	reply, _ := errors.AsType[replyError](err)
	return reply
}

// failed turns an error of stripe-go into one that is safe to record. The original is never
// wrapped: it may hold the request's URL or the reply's body.
func failed(op string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*stripe.Error](err); ok {
		return replyError{
			op: op, status: e.HTTPStatusCode, kind: e.Type, code: e.Code, param: e.Param, requestID: e.RequestID,
			replayed: e.LastResponse != nil && e.LastResponse.Header.Get("Idempotent-Replayed") == "true",
		}
	}
	return fmt.Errorf("stripe: %s: %w", op, cause(err))
}

func cause(err error) error {
	for _, known := range []error{context.Canceled, context.DeadlineExceeded} {
		if errors.Is(err, known) {
			return known
		}
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return errno
	}
	if errors.As(err, new(*net.DNSError)) {
		return errors.New("its name does not resolve")
	}
	if errors.As(err, new(*tls.CertificateVerificationError)) {
		return errors.New("its certificate is not trusted")
	}
	return errors.New("no readable reply")
}

// underLiveKey runs attempt under key, then key-2, key-3 and so on for as long as Stripe shows the
// key to be spent: it replays a 500 for a day. An attempt must read before it writes, since the
// request that spent the key may have taken effect.
func underLiveKey(key string, attempt func(key string) error) error {
	err := attempt(key)
	for n := 2; replyOf(err).keySpent(); n++ {
		err = attempt(fmt.Sprintf("%s-%d", key, n))
	}
	return err
}
