package catalog_test

import (
	"encoding/json"
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
)

// rules returns a program as JSON, without its display names and wording.
func rules(t *testing.T, p *catalog.Program) string {
	t.Helper()
	p.Wording = nil
	spelt, err := json.Marshal(p)
	require.NoError(t, err)
	return regexp.MustCompile(`"(Name|Singular)":(\{[^}]*\}|null)`).ReplaceAllString(string(spelt), `"$1":null`)
}

func TestEachProgramsPageShowsItsCatalogEntry(t *testing.T) {
	t.Parallel()
	for _, shipped := range catalog.Default().Programs {
		page, err := os.ReadFile("../../docs/programs/" + shipped.Key + ".md")
		require.NoError(t, err)
		entry := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(page)[1]
		shown, err := catalog.Parse(append([]byte("currency: usd\nprograms:\n"), entry...))
		require.NoError(t, err, shipped.Key)
		assert.JSONEq(t, rules(t, new(*shipped)), rules(t, shown.Programs[0]), shipped.Key)
	}
}
