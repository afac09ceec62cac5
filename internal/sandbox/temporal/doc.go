// Package temporal runs the Temporal CLI's development server on loopback, for `seatshare dev` and for
// tests.
package temporal
