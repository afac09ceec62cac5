// Package domain holds the types and rules for groups, seats, invitations and billing.
//
// The rules are pure functions: they do no I/O and read no clock. The seat status that a page shows,
// the API's check before it calls a workflow, and the transaction that decides all call the same
// function, so they cannot disagree.
//
// A function whose name starts with Check or Require returns a refusal as an *Error, or nil if the
// request is allowed. docs/architecture.md has a glossary.
package domain
