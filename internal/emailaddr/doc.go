// Package emailaddr parses e-mail addresses and gives each a key by which it can be compared.
package emailaddr
