// Package color parses the host's brand color and derives colors with enough contrast to be read,
// for both mail and the hosted pages.
package color
