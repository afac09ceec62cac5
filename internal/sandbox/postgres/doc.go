// Package postgres runs a private PostgreSQL server on loopback, for `seatshare dev` and for tests.
//
// It uses the embedded-postgres library only to download PostgreSQL where none is installed. That
// library's supervisor is one more program to fetch, cannot crash a server on purpose, and under root
// needs a data folder that another user can reach. Running initdb and postgres directly has none of
// these limits.
package postgres
