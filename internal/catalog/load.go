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

// DefaultYAML returns the file of the catalog that ships with Seatshare.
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

// Parse validates a catalog file and fills in its defaults. If the file is YAML, the error is a
// Problems that lists everything wrong with it.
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

// SetDay sets how long a catalog day lasts. Call it before the catalog is shared.
func (c *Catalog) SetDay(day time.Duration) {
	for _, program := range c.Programs {
		program.Day = day
	}
}

// parseYAML returns the file's one document.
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
			return nil, syntaxError(text, err)
		case isNull(document.Content[0]):
		case root != nil:
			return nil, Problems{{document.Line, "a second document starts here: a catalog is one document"}}
		default:
			root = document.Content[0]
		}
	}
}

// syntaxError finds the line at fault. The parser names the line where the enclosing block starts,
// or none, so this looks for the shortest start of the file that fails in the same way.
func syntaxError(text string, err error) Problems {
	lines := strings.SplitAfter(text, "\n")
	at := sort.Search(len(lines)-1, func(i int) bool {
		got := yaml.Unmarshal([]byte(strings.Join(lines[:i+1], "")), new(yaml.Node))
		return got != nil && got.Error() == err.Error()
	})
	cause := parserPrefix.ReplaceAllString(err.Error(), "")
	switch line := strings.TrimLeft(lines[at], " "); {
	case strings.HasPrefix(line, "\t"), strings.HasPrefix(line, "\u00a0"):
		cause = "indent with plain spaces, not with tabs or no-break spaces"
	case strings.HasPrefix(line, "```"):
		cause = "remove the Markdown fence"
	}
	// The parser takes such a line for text, and stumbles only on a later one.
	if i := slices.IndexFunc(lines[:at+1], noBreakAfterKey.MatchString); i >= 0 {
		at, cause = i, "put a plain space after the colon, not a no-break space"
	}
	return Problems{{at + 1, "this is not valid YAML: " + cause}}
}

var (
	parserPrefix    = regexp.MustCompile(`^yaml: (line \d+: )?`)
	noBreakAfterKey = regexp.MustCompile(`^[ -]*[\w.]+:\x{a0}`)
)
