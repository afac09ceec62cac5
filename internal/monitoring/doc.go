// Package monitoring is the optional feature that keeps threat scores, alerts and watchlists for the
// members of a group. The host's own engines report the scores and alerts. A program turns the feature
// on with features.monitoring in the catalog.
//
// The package holds the feature's rules, transactions and SQL. It builds on packages domain and store,
// which do not import it. Its rows refer to a membership with ON DELETE CASCADE, so they disappear when
// a member leaves without the core having to know.
package monitoring
