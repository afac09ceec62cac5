// Package migrations embeds the SQL migrations of the database, which goose applies in the order of
// their numbers. A released migration is never edited: a change to the schema is a new file.
package migrations
