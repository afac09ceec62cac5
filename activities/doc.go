// Package activities holds the business steps that workflows run. The steps that need no workflow are
// in package transactions.
//
// Temporal may run an activity again after it has committed, so each one must recognize its own
// earlier work. Arguments and results are recorded in workflow histories. They therefore hold ids and
// keys, and anything personal or secret is encrypted ("sealed") first.
//
// A refusal is returned as part of the result, in an Outcome. An error means a fault, which Temporal
// retries.
package activities
