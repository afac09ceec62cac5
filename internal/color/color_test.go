package color

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestContrastIsWCAGs(t *testing.T) {
	t.Parallel()
	grey, err := Parse("#767676")
	require.NoError(t, err)
	assert.InDelta(t, 4.54, grey.Contrast(white), 0.005)
	assert.InDelta(t, 21, black.Contrast(white), 0.001)
}

func TestInkIsWhiteUnlessThatIsHardToRead(t *testing.T) {
	t.Parallel()
	for hex, ink := range map[string]RGB{"": white, "#000": white, "#B00020": white, "#ff0": black, "#00c000": black} {
		c, err := Parse(hex)
		require.NoError(t, err)
		assert.Equal(t, ink, c.TextColor(), hex)
	}
}

func TestAMalformedColorIsNamed(t *testing.T) {
	t.Parallel()
	for _, hex := range []string{"blue", "#12345", "#12345g", "3451b2f", "#+1+1+1"} {
		_, err := Parse(hex)
		assert.ErrorContains(t, err, "must look like #3451b2", hex)
	}
}
