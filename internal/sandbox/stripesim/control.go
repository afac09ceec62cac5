package stripesim

import (
	"errors"
	"fmt"
	"slices"
)

// The errors with which a control refuses a call wrap one of these. Their whole text is safe to show
// to the user.
var (
	// ErrNotFound means that the customer is unknown or deleted, or has nothing for the control to act
	// on.
	ErrNotFound = errors.New("not found")
	// ErrInvalid means that an argument has a value that the control does not accept.
	ErrInvalid = errors.New("invalid")
)

const maxAdvanceDays = 3660

// PayCheckout completes every open Checkout Session of the customer, even if their card is set to
// fail. It returns ErrNotFound if there is none.
func (s *Simulator) PayCheckout(customerID string) error {
	return applyToEligible(s, customerID, "open Checkout", (*checkoutSession).isOpen, s.completeSession)
}

// PayInvoice pays every open invoice of the customer, even if their card is set to fail. It returns
// ErrNotFound if there is none.
func (s *Simulator) PayInvoice(customerID string) error {
	return applyToEligible(s, customerID, "open invoice", (*invoice).isOpen, func(in *invoice, now unixTime) { s.attemptPayment(in, cardOK, now) })
}

// Cancel cancels the customer's running subscriptions, either "now" or at "period_end". It returns
// ErrInvalid for any other value of at, and ErrNotFound if no subscription is running.
func (s *Simulator) Cancel(customerID, at string) error {
	if err := checkOneOf("at", at, "now", "period_end"); err != nil {
		return err
	}
	cancel := s.scheduleCancellation
	if at == "now" {
		cancel = s.cancelNow
	}
	return applyToEligible(s, customerID, "running subscription", (*subscription).isRunning, cancel)
}

func (s *Simulator) cancelNow(sub *subscription, now unixTime) {
	s.endSubscription(sub, cancelParams{}, now)
}

func (s *Simulator) scheduleCancellation(sub *subscription, now unixTime) {
	sub.setCancelAtPeriodEnd(true, now)
	s.saveAndEmit("customer.subscription.updated", sub)
}

func (s *Simulator) resume(sub *subscription, now unixTime) {
	sub.setCancelAt(0, now)
	s.saveAndEmit("customer.subscription.updated", sub)
}

func checkCard(outcome string) error {
	return checkOneOf("outcome", outcome, cardOK, cardDeclined, cardNeeds3DS)
}

// SetCard sets the outcome of future charges to the customer's card: "ok", "declined" or "needs_3ds".
// It returns ErrInvalid for any other outcome, and ErrNotFound for an unknown customer.
func (s *Simulator) SetCard(customerID, outcome string) error {
	if err := checkCard(outcome); err != nil {
		return err
	}
	return s.runControl(customerID, func(c *customer) error {
		c.Private.Card = outcome
		s.db.save(c)
		return nil
	})
}

// AdvanceClock moves the customer's clock forward, and processes in order everything that becomes due, such
// as renewals and the ends of trials. It returns ErrInvalid unless days is from 1 to 3660, and
// ErrNotFound for an unknown customer.
func (s *Simulator) AdvanceClock(customerID string, days int) error {
	if days < 1 || days > maxAdvanceDays {
		return fmt.Errorf("%w: days must be from 1 to %d", ErrInvalid, maxAdvanceDays)
	}
	return s.runControl(customerID, func(c *customer) error {
		c.Private.Ahead += unixTime(days) * day
		s.db.save(c)
		s.processDeadlines(c)
		return nil
	})
}

// runControl calls act on the customer in a transaction. It returns ErrNotFound if the customer is
// unknown or deleted.
func (s *Simulator) runControl(customerID string, act func(*customer) error) error {
	return s.transact(func() error {
		c := findObject[*customer](s.db, customerID)
		if c == nil || c.Deleted {
			return fmt.Errorf("%w: no such customer", ErrNotFound)
		}
		return act(c)
	})
}

// applyToEligible calls act on each of the customer's objects of type T that is eligible. If none is,
// it returns ErrNotFound with a message that says the customer has no such noun.
func applyToEligible[T object](s *Simulator, customerID, noun string, eligible func(T) bool, act func(T, unixTime)) error {
	return s.runControl(customerID, func(c *customer) error {
		objects := slices.DeleteFunc(listObjects[T](s.db, c.id()), func(o T) bool { return !eligible(o) })
		if len(objects) == 0 {
			return fmt.Errorf("%w: the customer has no %s", ErrNotFound, noun)
		}
		for _, o := range objects {
			act(o, c.now())
		}
		return nil
	})
}
