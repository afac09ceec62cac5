// Package telemetry provides a process's structured log and Prometheus metrics. It redacts email
// addresses and credentials from log lines and from the errors in workflow histories.
package telemetry
