package catalog

// Entitlement is a feature that plans give and the host enforces, such as single sign-on or a number of
// projects.
type Entitlement struct {
	Entry `yaml:",inline"`
}

// Value is what a plan gives of an entitlement: true or false, or a number that may be unlimited.
type Value struct {
	// IsBool is true if the value is true or false. Limit is then 1 or 0, so that Limit.Exceeds compares
	// both kinds of value.
	IsBool bool
	Limit  Limit
}
