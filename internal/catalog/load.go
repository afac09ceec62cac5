package catalog

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"sort"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/seatshare/seatshare/internal/textfile"
)

//go:embed default.yaml
var defaultYAML string

// DefaultYAML returns the YAML source of the catalog that ships with Seatshare.
func DefaultYAML() []byte { return []byte(defaultYAML) }

// Default returns a fresh copy of the catalog that ships with Seatshare.
func Default() *Catalog {
	c, err := Parse(DefaultYAML())
	if err != nil {
		panic("the built-in catalog is invalid: " + err.Error())
	}
	return c
}

// Load reads and validates the file at path, or returns the default catalog if path is empty.
func Load(path string) (*Catalog, error) {
	if path == "" {
		return Default(), nil
	}
	data, err := os.ReadFile(path) //nolint:gosec // The operator chooses the file.
	if err != nil {
		return nil, fmt.Errorf("read the catalog: %w", err)
	}
	c, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("catalog %s:\n%w", path, err)
	}
	return c, nil
}

// Parse decodes and validates a catalog file, and fills in its defaults. If the file is not text,
// the error wraps textfile.ErrNotText. Any other error is a Problems, which lists either the first
// YAML syntax error or everything that is wrong with the catalog.
func Parse(data []byte) (*Catalog, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	root, err := parseYAML(text)
	if err != nil {
		return nil, err
	}
	c, r := new(Catalog), newReport()
	decode(r, root, c)
	r.checkCatalog(c)
	if err := r.problems.Err(); err != nil {
		return nil, err
	}
	return c, nil
}

// SetDay sets Program.Day for every program. Call it before the catalog is shared between
// goroutines.
func (c *Catalog) SetDay(day time.Duration) {
	for _, program := range c.Programs {
		program.Day = day
	}
}

// parseYAML returns the root node of the file's only document. It returns Problems if the file has
// a syntax error, no document or more than one.
func parseYAML(text string) (*yaml.Node, error) {
	var root *yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, Problems{{1, "the file is empty: it needs currency and programs"}}
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, locateSyntaxError(text, err)
		case isNull(document.Content[0]):
			// An empty document, such as the one after a trailing "---", is ignored.
		case root != nil:
			return nil, Problems{{document.Line, "a second document starts here: a catalog is one document"}}
		default:
			root = document.Content[0]
		}
	}
}

// locateSyntaxError converts a YAML parser error to a problem on the line at fault. The parser
// reports the line where the enclosing block starts, or no line at all, so this function searches
// for the shortest prefix of the file that fails with the same error.
func locateSyntaxError(text string, err error) Problems {
	lines := strings.SplitAfter(text, "\n")
	at := sort.Search(len(lines)-1, func(i int) bool {
		prefixErr := yaml.Unmarshal([]byte(strings.Join(lines[:i+1], "")), new(yaml.Node))
		if prefixErr == nil {
			return false
		}
		return prefixErr.Error() == err.Error()
	})
	cause := parserPrefix.ReplaceAllString(err.Error(), "")
	switch line := strings.TrimLeft(lines[at], " "); {
	case strings.HasPrefix(line, "\t"), strings.HasPrefix(line, "\u00a0"):
		cause = "indent with plain spaces, not with tabs or no-break spaces"
	case strings.HasPrefix(line, "```"):
		cause = "remove the Markdown fence"
	}
	// The parser reads a key that is followed by a no-break space as plain text, and fails only on
	// a later line. The earlier line is the one to report.
	if i := slices.IndexFunc(lines[:at+1], noBreakAfterKey.MatchString); i >= 0 {
		at, cause = i, "put a plain space after the colon, not a no-break space"
	}
	return Problems{{at + 1, "this is not valid YAML: " + cause}}
}

var (
	parserPrefix    = regexp.MustCompile(`^yaml: (line \d+: )?`)
	noBreakAfterKey = regexp.MustCompile(`^[ -]*[\w.]+:\x{a0}`)
)
