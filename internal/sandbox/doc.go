// Package sandbox runs all of Seatshare on loopback, with no third-party account and no Docker:
// Postgres, Temporal, an SMTP inbox, a Stripe simulator, the API and a worker. It is used by
// `seatshare dev` and by the end-to-end tests. The product reaches these services as it reaches the
// real ones, and cannot tell them apart.
package sandbox
