// Package workflows holds the workflows that Temporal runs, and the client that starts them and sends
// them messages.
//
// Postgres owns the state. A workflow keeps only what it needs in order to wait, and can read that from
// the database again, so a run that has ended or was terminated can always be started anew.
//
// A message whose sender needs a result is an Update. The only Signal is "wake", which makes a workflow
// read its row again. Wakes come from the workflow outbox and from Stripe's webhooks.
//
// Running workflows outlive a release. Gate any change to the order of a workflow's activities and
// timers with workflow.GetVersion.
package workflows
