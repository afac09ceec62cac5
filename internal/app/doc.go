// Package app defines Seatshare's settings, and builds the API and the worker from them. The commands,
// the sandbox and the tests all use it, so they run the same wiring. It also has the checks of
// `seatshare doctor`.
package app
