package stripesim

import (
	"errors"
	"fmt"
	"slices"
)

// The controls' refusals. The rest of such an error's text is fit to show.
var (
	// ErrNotFound is for an unknown customer, or one with nothing for the control to act on.
	ErrNotFound = errors.New("not found")
	// ErrInvalid is for a value that the control does not take.
	ErrInvalid = errors.New("invalid")
)

const maxAdvanceDays = 3660

// PayCheckout completes every open Checkout of the customer, whatever their card would do.
func (s *Simulator) PayCheckout(customerID string) error {
	return forEach(s, customerID, "open Checkout", (*checkoutSession).open, s.complete)
}

// PayInvoice pays the customer's open invoices, whatever their card would do.
func (s *Simulator) PayInvoice(customerID string) error {
	return forEach(s, customerID, "open invoice", (*invoice).open, func(in *invoice, now stamp) { s.attempt(in, cardOK, now) })
}

// Cancel cancels the customer's subscriptions, at "now" or at "period_end".
func (s *Simulator) Cancel(customerID, at string) error {
	if err := oneOf("at", at, "now", "period_end"); err != nil {
		return err
	}
	cancel := s.endWithPeriod
	if at == "now" {
		cancel = s.endNow
	}
	return forEach(s, customerID, "running subscription", (*subscription).alive, cancel)
}

func (s *Simulator) endNow(sub *subscription, now stamp) { s.end(sub, cancelParams{}, now) }

func (s *Simulator) endWithPeriod(sub *subscription, now stamp) {
	sub.cancelAtPeriodEnd(true, now)
	s.announce("customer.subscription.updated", sub)
}

func (s *Simulator) resume(sub *subscription, now stamp) {
	sub.cancelAt(0, now)
	s.announce("customer.subscription.updated", sub)
}

func checkCard(outcome string) error {
	return oneOf("outcome", outcome, cardOK, cardDeclined, cardNeeds3DS)
}

// SetCard sets what the customer's card does from now on: ok, declined or needs_3ds.
func (s *Simulator) SetCard(customerID, outcome string) error {
	if err := checkCard(outcome); err != nil {
		return err
	}
	return s.control(customerID, func(c *customer) error {
		c.Private.Card = outcome
		s.db.save(c)
		return nil
	})
}

// Advance moves the customer's clock, and plays out in order all that falls due on the way.
func (s *Simulator) Advance(customerID string, days int) error {
	if days < 1 || days > maxAdvanceDays {
		return fmt.Errorf("%w: days must be from 1 to %d", ErrInvalid, maxAdvanceDays)
	}
	return s.control(customerID, func(c *customer) error {
		c.Private.Ahead += stamp(days) * day
		s.db.save(c)
		s.catchUp(c)
		return nil
	})
}

func (s *Simulator) control(customerID string, act func(*customer) error) error {
	return s.transact(func() error {
		c := get[*customer](s.db, customerID)
		if c == nil || c.Deleted {
			return fmt.Errorf("%w: no such customer", ErrNotFound)
		}
		return act(c)
	})
}

// forEach acts on those of the customer's objects that are eligible, of which there must be one.
func forEach[T object](s *Simulator, customerID, what string, eligible func(T) bool, act func(T, stamp)) error {
	return s.control(customerID, func(c *customer) error {
		objects := slices.DeleteFunc(all[T](s.db, c.ref()), func(o T) bool { return !eligible(o) })
		if len(objects) == 0 {
			return fmt.Errorf("%w: the customer has no %s", ErrNotFound, what)
		}
		for _, o := range objects {
			act(o, c.now())
		}
		return nil
	})
}
