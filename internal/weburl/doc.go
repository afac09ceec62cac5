// Package weburl checks and compares the http and https URLs in settings and requests.
package weburl
