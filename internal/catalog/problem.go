package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Problem is one mistake in a catalog file.
type Problem struct {
	Line  int
	Cause string
}

// Problems is every mistake in a catalog file.
type Problems []Problem

// Error formats the problems, one on each line.
func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = fmt.Sprintf("line %d: %s", p.Line, p.Cause)
	}
	return strings.Join(lines, "\n")
}

// Err returns the problems sorted by line and without duplicates, or nil if there are none.
func (ps Problems) Err() error {
	if len(ps) == 0 {
		return nil
	}
	return Problems(slices.Compact(slices.SortedFunc(slices.Values(ps), func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Cause, b.Cause))
	})))
}

// report collects the problems in a catalog file. It identifies each decoded value by a location,
// which is either a pointer to the value or, for a value in a map, a mapEntry.
type report struct {
	problems Problems
	// lines holds the line of the file that each location was decoded from.
	lines map[any]int
	// order numbers the locations that the file sets, from 1, in the order in which they were decoded.
	order map[any]int
	// invalid holds the locations whose value could not be decoded or has already been reported. No
	// further problems are reported for them, so that one mistake produces one problem.
	invalid map[any]bool
}

// mapEntry is the location of a value in a map, which has no address of its own.
type mapEntry struct {
	mapPointer any
	key        string
}

func newReport() *report {
	return &report{lines: map[any]int{}, order: map[any]int{}, invalid: map[any]bool{}}
}

// isSet reports whether the file gives a value for location.
func (r *report) isSet(location any) bool { return r.order[location] > 0 }

func (r *report) addAt(line int, format string, args ...any) {
	r.problems = append(r.problems, Problem{line, fmt.Sprintf(format, args...)})
}

// add records a problem on the line of location, unless the location or the map that contains it is
// marked invalid. A missing map entry is reported on the map's line.
func (r *report) add(location any, format string, args ...any) {
	entry, _ := location.(mapEntry)
	if !r.invalid[location] && !r.invalid[entry.mapPointer] {
		r.addAt(cmp.Or(r.lines[location], r.lines[entry.mapPointer]), format, args...)
	}
}

// reject records a problem like add, and marks the location as invalid so that it gets no other.
func (r *report) reject(location any, format string, args ...any) {
	r.add(location, format, args...)
	r.invalid[location] = true
}

// checkChoice records a problem if the field with that name has none of the allowed values.
func checkChoice[T ~string](r *report, name string, value *T, allowed ...T) {
	known := make([]string, len(allowed))
	for i, choice := range allowed {
		known[i] = string(choice)
	}
	if !r.checkReference(value, name+" value", string(*value), known) {
		r.invalid[value] = true
	}
}

// checkReference reports whether name is one of the known names, and records a problem if it is
// not.
func (r *report) checkReference(location any, what, name string, known []string) bool {
	found := slices.Contains(known, name)
	switch {
	case found:
	case name == "":
		r.add(location, "%s is required: %s", what, suggestFix(name, known))
	default:
		r.add(location, "%s", DescribeUnknown(what, name, known))
	}
	return found
}

// DescribeUnknown returns the error message for a name that is not one of the known names, with a
// suggested fix. what is the kind of name, such as "role".
func DescribeUnknown(what, name string, known []string) string {
	return fmt.Sprintf("unknown %s %q: %s", what, name, suggestFix(name, known))
}

func suggestFix(name string, known []string) string {
	const longestList = 20
	switch closest := findClosest(name, known); {
	case closest != "":
		return fmt.Sprintf("did you mean %q?", closest)
	case len(known) == 0:
		return "none is defined"
	case len(known) > longestList:
		return "see docs/catalog.md"
	}
	return "use one of " + strings.Join(known, ", ")
}

// findClosest returns the known name that name is most likely a misspelling of, or "" if none is
// close.
func findClosest(name string, known []string) (closest string) {
	minDistance := min(len(name)/4+2, len(name), 5)
	for _, candidate := range known {
		if d := editDistance(strings.ToLower(name), strings.ToLower(candidate)); d < minDistance {
			closest, minDistance = candidate, d
		}
	}
	return closest
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
