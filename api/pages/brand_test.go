package pages

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func colorsIn(t *testing.T, css []byte, pattern string) (colors []color) {
	t.Helper()
	for _, match := range regexp.MustCompile(`--(?:`+pattern+`): (#\w+)`).FindAllSubmatch(css, -1) {
		c, err := parseColor(string(match[1]))
		require.NoError(t, err)
		colors = append(colors, c)
	}
	require.NotEmpty(t, colors)
	return colors
}

func TestAnyBrandColorCanBeReadOnEveryBackground(t *testing.T) {
	t.Parallel()
	base, err := assetFiles.ReadFile("assets/base.css")
	require.NoError(t, err)
	backgrounds := colorsIn(t, base, `page|surface|sunken|\w+-soft`)

	const levels = "0369cf"
	for i := range 6 * 6 * 6 {
		hex := "#" + string([]byte{levels[i%6], levels[i/6%6], levels[i/36]})
		style, err := brandStyle(hex)
		require.NoError(t, err)
		assert.GreaterOrEqual(t, colorsIn(t, style, "on-brand")[0].contrast(colorsIn(t, style, "brand")[0]), 4.5, hex)
		accents := colorsIn(t, style, "accent")
		for _, background := range backgrounds {
			accent := accents[0]
			if background.luminance() < 0.5 {
				accent = accents[1]
			}
			assert.GreaterOrEqual(t, accent.contrast(background), 4.5, "%s on %s", hex, background)
		}
	}
}

func TestContrastIsWCAGs(t *testing.T) {
	t.Parallel()
	grey, err := parseColor("#767676")
	require.NoError(t, err)
	assert.InDelta(t, 4.54, grey.contrast(white), 0.005)
	assert.InDelta(t, 21, black.contrast(white), 0.001)
}

func TestAMalformedBrandColorIsNamed(t *testing.T) {
	t.Parallel()
	for _, hex := range []string{"", "blue", "#12345", "#12345g", "3451b2f", "#+1+1+1"} {
		_, err := brandStyle(hex)
		assert.ErrorContains(t, err, "must look like #3451b2", hex)
	}
}
