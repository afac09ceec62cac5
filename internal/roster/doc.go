// Package roster parses a CSV list of people to invite, in the many forms that spreadsheets save
// and people type.
//
// It finds each row's email address, role and locale, and leaves validating them to the caller. A
// row with an invalid address or an unknown role is kept as typed, so that the caller can report
// it. A file that can be read in more than one way is refused.
package roster
