// Package transactions holds the business steps that need no workflow. Each is one database
// transaction that the API runs directly: it takes the locks, reads, applies a rule from package
// domain, and writes the result with its event.
//
// A step that needs a timer, mail or a write to Stripe adds an entry to the workflow outbox, and a
// workflow does the rest. The steps that workflows run are in package activities.
//
// Every function returns a refusal as a *domain.Error, and has then written nothing.
package transactions
