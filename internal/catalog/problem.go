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

// Error gives one line to each problem.
func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = fmt.Sprintf("line %d: %s", p.Line, p.Cause)
	}
	return strings.Join(lines, "\n")
}

// Err returns the problems in the file's order and without repeats, or nil if there are none.
func (ps Problems) Err() error {
	if len(ps) == 0 {
		return nil
	}
	return Problems(slices.Compact(slices.SortedFunc(slices.Values(ps), func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Cause, b.Cause))
	})))
}

// report gathers problems. It knows values by their place: a pointer to the value, or an item.
type report struct {
	problems Problems
	lines    map[any]int
	// unread holds the places whose value could not be read. Their rules are not checked, so that
	// one mistake makes one problem.
	unread map[any]bool
}

// item is the place of a map's entry: a pointer to the map, and the key.
type item struct {
	of  any
	key string
}

func newReport() *report { return &report{lines: map[any]int{}, unread: map[any]bool{}} }

func (r *report) addAt(line int, format string, args ...any) {
	r.problems = append(r.problems, Problem{line, fmt.Sprintf(format, args...)})
}

func (r *report) add(place any, format string, args ...any) {
	entry, _ := place.(item)
	if !r.unread[place] && !r.unread[entry.of] {
		r.addAt(cmp.Or(r.lines[place], r.lines[entry.of]), format, args...)
	}
}

// refer reports a name that is not among the known ones, and returns whether it is.
func (r *report) refer(place any, what, name string, known []string) bool {
	found := slices.Contains(known, name)
	switch {
	case found:
	case name == "":
		r.add(place, "%s is required: %s", what, hint(name, known))
	default:
		r.add(place, "%s", Unknown(what, name, known))
	}
	return found
}

// Unknown words the problem of a name that is not among the known ones, with the likely fix.
func Unknown(what, name string, known []string) string {
	return fmt.Sprintf("unknown %s %q: %s", what, name, hint(name, known))
}

func hint(name string, known []string) string {
	const longestList = 20
	switch meant := closest(name, known); {
	case meant != "":
		return fmt.Sprintf("did you mean %q?", meant)
	case len(known) == 0:
		return "none is defined"
	case len(known) > longestList:
		return "see docs/catalog.md"
	}
	return "use one of " + strings.Join(known, ", ")
}

// closest returns the known name that name is most likely a misspelling of, or "".
func closest(name string, known []string) (meant string) {
	least := min(len(name)/4+2, len(name), 5)
	for _, candidate := range known {
		if d := editDistance(strings.ToLower(name), strings.ToLower(candidate)); d < least {
			meant, least = candidate, d
		}
	}
	return meant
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
