package store_test

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
)

// SaveUser lists its columns in SQL, so the compiler does not notice a field that it leaves out.
func TestEveryFieldOfAUserIsSavedAndRead(t *testing.T) {
	t.Parallel()
	db := open(t, nil)
	for _, value := range []string{"inserted ", "updated "} {
		var want domain.User
		for field, v := range reflect.ValueOf(&want).Elem().Fields() {
			v.SetString(value + field.Name)
		}
		want.ID = "ann"
		require.NoError(t, db.SaveUser(t.Context(), want))
		got, err := db.GetUser(t.Context(), "ann")
		require.NoError(t, err)
		assert.Equal(t, want, *got)
	}
}
