// Package host lets several local stacks share one machine. It finds free loopback ports and locks
// data folders.
package host
