package locale

import (
	"os"
	"reflect"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
)

func TestReferenceHasAValidExampleAndEveryField(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/catalog.md")
	require.NoError(t, err)
	c, err := catalog.Parse(regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(page)[1])
	require.NoError(t, err)
	_, err = New(c)
	require.NoError(t, err)

	names := constants(t, "NoticeKind")
	for _, fields := range fieldsByPrefix {
		for field := range reflect.TypeOf(fields).Fields() {
			names[field.Name] = field.Name
		}
	}
	for _, name := range names {
		assert.Regexp(t, "`"+name+"`", string(page))
	}
}
