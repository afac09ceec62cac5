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

// PayCheckoutWithCode is PayCheckout with a promotion code. It returns ErrInvalid, and completes nothing,
// if an open Checkout Session does not take that code.
func (s *Simulator) PayCheckoutWithCode(customerID, code string) error {
	err := s.runControl(customerID, func(c *customer) error {
		for _, cs := range listObjects[*checkoutSession](s.db, c.id()) {
			if cs.isOpen() && !s.enterPromotionCode(cs, code) {
				return fmt.Errorf("%w: the Checkout does not take that promotion code", ErrInvalid)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return s.PayCheckout(customerID)
}

// PayInvoice pays every open invoice of the customer, even if their card is set to fail. It returns
// ErrNotFound if there is none.
func (s *Simulator) PayInvoice(customerID string) error {
	return applyToEligible(s, customerID, "open invoice", (*invoice).isOpen, func(in *invoice, now unixTime) { s.attemptPayment(in, cardOK, now) })
}

// Cancel cancels the customer's running subscriptions as the billing portal does, either "now" or at
// "period_end". It returns ErrInvalid for any other value of at, and ErrNotFound if every subscription has
// ended or is managed by a schedule.
func (s *Simulator) Cancel(customerID, at string) error {
	if err := checkOneOf("at", at, "now", "period_end"); err != nil {
		return err
	}
	cancel := s.scheduleCancellation
	if at == "now" {
		cancel = s.cancelNow
	}
	return applyToEligible(s, customerID, "running subscription that the portal can cancel", portalCanCancel, cancel)
}

func portalCanCancel(sub *subscription) bool { return sub.isRunning() && sub.Schedule == "" }

func (s *Simulator) cancelNow(sub *subscription, now unixTime) {
	s.cancelImmediately(sub, cancelParams{}, now)
}

// scheduleCancellation cancels at the end of the period. In flexible mode the portal sets cancel_at alone.
func (s *Simulator) scheduleCancellation(sub *subscription, now unixTime) {
	sub.setCancelAt(sub.CurrentPeriodEnd, now)
	sub.CancelAtPeriodEnd = !sub.isFlexible()
	s.saveAndEmit("customer.subscription.updated", sub)
}

func (s *Simulator) resume(sub *subscription, now unixTime) {
	sub.setCancelAt(0, now)
	s.saveAndEmit("customer.subscription.updated", sub)
}

func checkCard(outcome string) error {
	return checkOneOf("outcome", outcome, cardOK, cardDeclined, cardNeeds3DS)
}

// SetCard sets the outcome of future charges to all the customer's payment methods: "ok", "declined" or
// "needs_3ds". A customer who has no default payment method gets a card, which resumes a paused subscription.
// It returns ErrInvalid for any other outcome, and ErrNotFound for an unknown customer.
func (s *Simulator) SetCard(customerID, outcome string) error {
	if err := checkCard(outcome); err != nil {
		return err
	}
	return s.runControl(customerID, func(c *customer) error {
		s.setCard(c, outcome)
		s.resumePaused(c)
		return nil
	})
}

// AdvanceClock moves the customer's clock forward, and processes in order everything that becomes due, such
// as renewals and the ends of trials. It returns ErrInvalid unless days is from 1 to 3660, and
// ErrNotFound for an unknown customer. For a customer on a test clock, it moves that clock.
func (s *Simulator) AdvanceClock(customerID string, days int) error {
	if days < 1 || days > maxAdvanceDays {
		return fmt.Errorf("%w: days must be from 1 to %d", ErrInvalid, maxAdvanceDays)
	}
	return s.runControl(customerID, func(c *customer) error {
		if clock := findObject[*testClock](s.db, c.TestClock); clock != nil {
			s.setClock(clock, max(clock.FrozenTime, clock.Target)+unixTime(days)*day)
			return nil
		}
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
