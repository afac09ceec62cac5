// Package api serves the REST API.
//
// Handlers are thin. Each decodes its request, passes the work on, and encodes the response. A read
// goes to the store, and a write to package transactions or to a workflow. Handlers call Stripe only
// where nothing is charged.
//
// Before it calls a workflow, a handler runs the same rule that the workflow's transaction will run, on
// a snapshot that is not locked. Most refusals therefore never reach Temporal.
package api
