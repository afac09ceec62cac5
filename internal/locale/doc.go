// Package locale translates messages into the reader's language, using the program's own nouns, and
// formats numbers, prices and dates.
//
// The built-in messages are the files in messages/<language>/. A program can replace any of them by
// id, in the wording section of the catalog.
package locale
