package catalog_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/catalog"
)

func TestDefaultIsAFreshCopy(t *testing.T) {
	t.Parallel()
	fast := catalog.Default()
	fast.SetDay(time.Second)
	assert.Equal(t, 7*time.Second, fast.Program("family").Days(7))
	assert.Equal(t, 7*24*time.Hour, catalog.Default().Program("family").Days(7))
}
