// Package stripesim is a stateful stand-in for Stripe, for the sandbox and for tests.
//
// It serves the part of API version 2023-10-16 that Seatshare and a host application's dashboard use,
// sends signed webhooks, and has pages for Checkout, the billing portal and an invoice. It shares no
// code with internal/billing or with stripe-go, so that a mistake in the client cannot be hidden by
// the same mistake in the simulator.
//
// It does not support tax, discounts or subscription schedules. Each customer has one card, whose
// charges succeed unless it is set to fail. Each customer also has a clock of their own, like a Stripe
// test clock, except that it keeps running with real time after it has been advanced.
//
// The exported methods that act on a customer, such as PayCheckout and AdvanceClock, are called controls.
// They do what the customer or the passing of time would do at Stripe.
package stripesim
