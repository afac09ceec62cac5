package domain

// Limits are the operator's limits on the size and frequency of requests.
type Limits struct {
	BodyBytes         int
	NameLength        int
	AddressLength     int
	PageSize          int
	BulkRows          int
	InvitationsPerDay int
	ResendsPerDay     int
	SeatsPerPurchase  int
}

// DefaultLimits returns the limits that apply unless settings change them.
func DefaultLimits() Limits {
	return Limits{
		BodyBytes: 1 << 20, NameLength: 200, AddressLength: 254, PageSize: 100, BulkRows: 1000,
		InvitationsPerDay: 2000, ResendsPerDay: 5, SeatsPerPurchase: 1000,
	}
}
