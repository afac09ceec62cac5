// Package catalog reads and validates the YAML file that defines the programs: their roles, seat
// pools, plans, prices and policies.
//
// A loaded Catalog is never changed, so it is safe to share between goroutines.
package catalog
