// Seatshare is the self-hosted backend for subscriptions that one person pays for and others share.
//
// This command runs the API, the worker and the local sandbox, and has the operator's tools. Run
// `seatshare --help` for the list of subcommands.
package main
