// Package transactions holds the business steps that need no workflow. The API runs each directly, as
// one database transaction: it takes the locks, reads, applies a rule from package domain, and writes
// the result together with any event.
//
// A step that needs a timer, mail or a write to Stripe adds an entry to the workflow outbox, and a
// workflow does the rest. The steps that workflows run are in package activities.
//
// Every function returns a refusal as a *domain.Error, and its transaction is then rolled back.
package transactions
