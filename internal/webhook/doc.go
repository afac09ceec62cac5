// Package webhook sends events to the host's endpoints in the Standard Webhooks format, and decides
// when a failed delivery is attempted again.
package webhook
