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

func TestEveryTemplateIsValidAndInBothLanguages(t *testing.T) {
	t.Parallel()
	files, err := os.ReadDir("templates")
	require.NoError(t, err)
	assert.Len(t, catalog.TemplateNames, len(files))
	for _, name := range catalog.TemplateNames {
		source, err := catalog.TemplateYAML(name)
		require.NoError(t, err)
		program, err := json.Marshal(parse(t, string(source)))
		require.NoError(t, err)
		assert.Empty(t, regexp.MustCompile(`\{"en":"[^"]*"\}`).FindAllString(string(program), -1), "%s has texts without French", name)
	}
}

func TestATemplatesNameCanBeSpeltLoosely(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"prepaid-seats", "prepaid_seats", " Prepaid Seats", "prepaid"} {
		source, err := catalog.TemplateYAML(name)
		require.NoError(t, err)
		assert.Equal(t, "prepaid_seats", parse(t, string(source)).Key)
	}
	_, err := catalog.TemplateYAML("t")
	require.EqualError(t, err, `"t" could mean several templates: use one of team, tiers, trial-first`)
	_, err = catalog.TemplateYAML("teams")
	require.EqualError(t, err, `unknown template "teams": use one of team, prepaid-seats, tiers, trial-first, household, shared-storage`)
}
