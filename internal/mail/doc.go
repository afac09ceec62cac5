// Package mail renders Seatshare's email and sends it through an SMTP server.
package mail
