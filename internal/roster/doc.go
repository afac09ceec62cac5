// Package roster parses a CSV list of people to invite, in the many forms that spreadsheets save
// and people type.
//
// It finds each row's email address, role and locale, and leaves validating them to the caller. A
// row with an invalid address or an unknown role is kept as typed, so that the caller can report
// it. A file that can be read in more than one way is refused.
//
// A file is split into records (record.go), and the records into title, header and body (header.go).
// The columns are then chosen from their headings (heading.go) and from all of their cells, first
// the addresses (address.go) and then the role and the locale (columns.go).
package roster
