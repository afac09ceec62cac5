// Package childtest starts a server from a second copy of the test binary. A test can then kill that
// copy, which is the server's parent process, to simulate a crash.
package childtest
