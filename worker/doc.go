// Package worker runs the workflows and their activities. It also relays the wakes in the workflow
// outbox to Temporal, and queues new events for the host's webhook endpoints.
package worker
