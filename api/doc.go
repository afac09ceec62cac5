// Package api serves the REST API.
//
// A handler decodes its request, does one of three things, and encodes the response. It reads from the
// store, runs a step from package transactions, or sends an Update to a workflow.
//
// Before it calls a workflow, a handler runs the same rule that the workflow's transaction will run,
// on a snapshot that is not locked. Most refusals therefore never reach Temporal.
package api
