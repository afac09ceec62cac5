// Package auth authenticates bearer tokens: admin keys, the user tokens that Seatshare issues and
// the host's JWTs. Its Keyring signs the tokens that Seatshare hands out, and encrypts ("seals")
// the values that Seatshare stores.
package auth
