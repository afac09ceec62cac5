package api

import (
	"context"
	"errors"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// PlanChange asks for another plan or interval, or for a trial to end now.
type PlanChange struct {
	Plan     string           `json:"plan,omitempty" doc:"The default is the current one. Choosing that takes back a pending downgrade." example:"premium"`
	Interval catalog.Interval `json:"interval,omitempty" doc:"month or year. The default is the current one."`
	EndTrial bool             `json:"end_trial,omitempty"`
}

func (in PlanChange) toDomain() domain.PlanChoice {
	return domain.PlanChoice{Plan: in.Plan, Interval: in.Interval, EndTrial: in.EndTrial}
}

// Cancellation asks for the subscription to end with its current period.
type Cancellation struct {
	Reason string `json:"reason,omitempty" doc:"Kept on the subscription in Stripe. One of customer_service, low_quality, missing_features, other, switched_service, too_complex, too_expensive and unused, which Stripe counts in its reports, or up to 500 characters of the payer's own." example:"too_expensive"`
}

func (s *Server) changePlan(ctx context.Context, c *call, in *groupInput[PlanChange]) (*Subscription, error) {
	subscription, err := s.changeSubscription(ctx, c, activities.Change{Plan: new(in.Body.toDomain())})
	if refusal := domain.AsRefusal(err); refusal != nil && refusal.Reason == domain.ReasonAuthentication {
		return nil, s.withPaymentURL(ctx, c, refusal)
	}
	return subscription, err
}

// paymentRefusal is a refusal together with the page on which the payer can still pay. The URL is not
// part of the refusal itself, because refusals are recorded in workflow histories.
type paymentRefusal struct {
	error
	url string
}

func (r paymentRefusal) Unwrap() error { return r.error }

// paymentURLOf returns the URL in err's paymentRefusal, or nil if it has none.
func paymentURLOf(err error) *string {
	refusal, _ := errors.AsType[paymentRefusal](err)
	return orNull(refusal.url)
}

// withPaymentURL adds Stripe's page to the refusal of a plan change that waits for 3-D Secure.
func (s *Server) withPaymentURL(ctx context.Context, c *call, refusal error) error {
	account, err := s.Store.GetAccount(ctx, c.group.Subscription.ID)
	if err != nil {
		return err
	}
	unpaid := account.Subscription.UnpaidChange
	if unpaid == nil || unpaid.Op != c.Op {
		return domain.Refuse(domain.PaymentFailed).Because(domain.ReasonNotWaiting)
	}
	return paymentRefusal{refusal, unpaid.PaymentURL}
}

func (s *Server) cancelSubscription(ctx context.Context, c *call, in *groupInput[*Cancellation]) (*Subscription, error) {
	renewal := &domain.Renewal{Cancel: true}
	if in.Body != nil {
		reason, err := domain.CleanParagraph("reason", in.Body.Reason, domain.MaxCancellationReasonLength)
		if err != nil {
			return nil, err
		}
		if domain.IsCancellationFeedback(reason) {
			renewal.Feedback = reason
		} else if reason != "" {
			renewal.SealedComment = s.Keyring.Seal(activities.SealedComment, []byte(reason))
		}
	}
	subscription, err := s.changeSubscription(ctx, c, activities.Change{Renewal: renewal})
	if err != nil {
		return nil, err
	}
	if subscription.EndsAt != nil {
		// The usual notice is a reminder, and would read oddly as the answer to the cancellation itself.
		t := s.translator(c, c.group.Program.Key)
		subscription.Notice = new(t.T("subscription.ends", locale.Args{"Date": t.Date(*subscription.EndsAt)}))
	}
	return subscription, nil
}

func (s *Server) resumeSubscription(ctx context.Context, c *call, _ *GroupPath) (*Subscription, error) {
	return s.changeSubscription(ctx, c, activities.Change{Renewal: &domain.Renewal{}})
}

// changeSubscription changes the plan, releases seats, cancels or resumes, and returns once Stripe has made
// the change.
func (s *Server) changeSubscription(ctx context.Context, c *call, change activities.Change) (*Subscription, error) {
	change.Request, change.GroupID = c.Request, c.group.Group.ID
	account, err := s.getAccountToBill(ctx, c)
	if err != nil {
		return nil, err
	}
	_, err = change.Check(c.group, account)
	if err := s.refuseUnlessRepeat(ctx, c, err); err != nil {
		return nil, err
	}
	if err := s.makeChange(ctx, c, change); err != nil {
		return nil, err
	}
	return s.readSubscription(ctx, c)
}

// makeChange sends a change to the workflow. A repeat of a change that has finished is answered from
// its idempotency record instead. In the workflow the repeat would wait behind the attempts that timed
// out, and on a busy system every repeat would time out too.
func (s *Server) makeChange(ctx context.Context, c *call, change activities.Change) error {
	recorded, err := s.Store.FindIdempotencyRecord(ctx, c.Op, nil)
	if err != nil {
		return err
	}
	if recorded {
		outcome, err := change.Outcome(ctx, s.Store)
		if err != nil {
			return err
		}
		if stillWaiting := domain.HasCode(outcome.Err(), domain.Unavailable) && outcome.Refusal.Reason == ""; !stillWaiting {
			return outcome.Err()
		}
	}
	return s.Workflows.Change(ctx, c.group.Group.Scope(), change)
}
