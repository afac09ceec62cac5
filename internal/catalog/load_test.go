package catalog_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
)

// club is a valid catalog for tests to edit. The tests cite its line numbers.
const club = `currency: usd
programs:
  - key: club
    name: Book Club
    roles:
      - {key: owner, pool: readers}
      - {key: reader, pool: readers}
      - {key: guest}
    pools: [{key: readers}]
    meters: [{key: loans}]
    services: [{key: audio, roles: [reader]}]
    plans:
      - key: basic
        prices: {month: 900}
        seats: {readers: 3}
        limits: {loans: unlimited}
        add_ons:
          - {role: reader, prices: {month: 200}}
`

func parse(t *testing.T, file string) *catalog.Program {
	t.Helper()
	c, err := catalog.Parse([]byte(file))
	require.NoError(t, err)
	return c.Programs[0]
}

func TestDefaultIsAFreshCopy(t *testing.T) {
	t.Parallel()
	fast := catalog.Default()
	fast.SetDay(time.Second)
	assert.Equal(t, 7*time.Second, fast.Program("family").Days(7))
	assert.Equal(t, 7*24*time.Hour, catalog.Default().Program("family").Days(7))
}

func TestOmittedFieldsGetTheirDefaults(t *testing.T) {
	t.Parallel()
	p := parse(t, club+"    invitations: {links: true}\n    features: {monitoring: {}}\n")
	assert.Equal(t, 7, p.GraceDays)
	assert.Equal(t, catalog.Invitations{Links: true, RemindAfterDays: 3, ExpireAfterDays: 7}, p.Invitations)
	assert.Equal(t, &catalog.Monitoring{AttentionScore: 50, AlertDays: 30}, p.Features.Monitoring)
	assert.True(t, p.Role(catalog.Owner).Manager)
	assert.False(t, p.Role("reader").Manager)
	assert.Equal(t, "Book Club", p.Name.In("fr"))
	assert.Equal(t, "readers", p.Pools[0].Singular.In("en"))
	assert.Equal(t, catalog.Limit(1), p.Plans[0].Groups)
	assert.Equal(t, catalog.Unlimited, p.Plans[0].Limits["loans"])
}

func TestNoGraceStaysNoGrace(t *testing.T) {
	t.Parallel()
	assert.Zero(t, parse(t, club+"    grace_days: 0\n").GraceDays)
}

func TestAPlanCanBuildOnAnother(t *testing.T) {
	t.Parallel()
	file := strings.Replace(club, "- key: basic", "- &basic\n        key: basic", 1) + "      - {<<: *basic, key: large, seats: {readers: 1_000}}\n"
	large := parse(t, file).Plan("large")
	assert.Equal(t, catalog.Limit(1000), large.Seats["readers"])
	assert.Equal(t, int64(900), large.Amounts[catalog.Month])
}

func TestLoadReadsAWindowsFileAndNamesABrokenOne(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "catalog.yaml")
	_, err := catalog.Load(path)
	require.ErrorIs(t, err, os.ErrNotExist)

	require.NoError(t, os.WriteFile(path, []byte(strings.NewReplacer("\n", "\r\n", "Book", "Caf\xe9").Replace(club)), 0o600))
	c, err := catalog.Load(path)
	require.NoError(t, err)
	assert.Equal(t, "Café Club", c.Programs[0].Name.In("en"))

	require.NoError(t, os.WriteFile(path, []byte("# nothing yet\n"), 0o600))
	_, err = catalog.Load(path)
	assert.EqualError(t, err, "catalog "+path+":\nline 1: the file is empty: it needs currency and programs")
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{club, workspace, "", "[]", "programs: [~, 1, {}]", "&a {<<: *a}", "programs: &a [*a]", "a: 1\n---\nb: 2", "\xff\xfea\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := catalog.Parse(data)
		if err != nil {
			assert.Regexp(t, `^line [1-9]`, err.Error())
			return
		}
		for _, p := range c.Programs {
			assert.True(t, p.Role(catalog.Owner).Manager)
			assert.NotEmpty(t, p.Plans)
			assert.Less(t, p.Invitations.RemindAfterDays, p.Invitations.ExpireAfterDays)
		}
	})
}
