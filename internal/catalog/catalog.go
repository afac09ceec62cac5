// Package catalog reads and validates the YAML file that defines the programs.
//
// A loaded Catalog is never changed, so it is safe to share between goroutines.
package catalog

import "slices"

// Catalog is every program that a host sells.
type Catalog struct {
	// Currency is the lower-case ISO 4217 code of every price.
	Currency string     `yaml:"currency"`
	Programs []*Program `yaml:"programs"`
}

// Program returns the program with that key, or nil.
func (c *Catalog) Program(key string) *Program { return find(c.Programs, key) }

// Entry is what every listed thing has: a key for programs and a name for people.
type Entry struct {
	Key  string `yaml:"key"`
	Name Text   `yaml:"name"`
}

func (e *Entry) key() string { return e.Key }

func (e *Entry) entry() *Entry { return e }

type keyed interface{ key() string }

func find[T keyed](list []T, key string) (found T) {
	if i := slices.IndexFunc(list, func(e T) bool { return e.key() == key }); i >= 0 {
		return list[i]
	}
	return found
}

// Keys lists the keys of programs, roles, plans or the like, in catalog order.
func Keys[T keyed](list []T) []string {
	keys := make([]string, len(list))
	for i, e := range list {
		keys[i] = e.key()
	}
	return keys
}

// DefaultLanguage is the language that every Text has.
const DefaultLanguage = "en"

// Languages are the languages that Seatshare speaks, the default first.
var Languages = []string{DefaultLanguage, "fr"}

// Text is one phrase by language.
type Text map[string]string

// In returns the phrase in that language, else in the default one.
func (t Text) In(language string) string {
	if s, ok := t[language]; ok {
		return s
	}
	return t[DefaultLanguage]
}

// Limit is a count that may be unlimited.
type Limit int

// Unlimited is written "unlimited" in the file.
const Unlimited Limit = -1

// Holds reports whether n fits within the limit.
func (l Limit) Holds(n int) bool { return l == Unlimited || n <= int(l) }

// Exceeds reports whether l is the larger limit.
func (l Limit) Exceeds(other Limit) bool {
	return other != Unlimited && (l == Unlimited || l > other)
}

// Plus raises the limit by n.
func (l Limit) Plus(n int) Limit {
	if l == Unlimited {
		return l
	}
	return l + Limit(n)
}

// Count returns the limit as a number, or nil if there is none.
func (l Limit) Count() *int {
	if l == Unlimited {
		return nil
	}
	return new(int(l))
}
