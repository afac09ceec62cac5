// Package throttle limits the rate of each caller's requests, and finds a client's IP address
// behind trusted proxies.
package throttle
