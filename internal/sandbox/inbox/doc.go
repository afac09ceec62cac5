// Package inbox is an SMTP server for the sandbox and for tests. It stores the mail that it receives,
// and can be set to refuse mail temporarily or permanently.
package inbox
