package pages

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/color"
)

func colorsIn(t *testing.T, css []byte, pattern string) (colors []color.RGB) {
	t.Helper()
	for _, match := range regexp.MustCompile(`--(?:`+pattern+`): (#\w+)`).FindAllSubmatch(css, -1) {
		c, err := color.Parse(string(match[1]))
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
		assert.GreaterOrEqual(t, colorsIn(t, style, "on-brand")[0].Contrast(colorsIn(t, style, "brand")[0]), 4.5, hex)
		accents := colorsIn(t, style, "accent")
		for _, background := range backgrounds {
			accent := accents[0]
			if dark := background.TextColor().String() == "#ffffff"; dark {
				accent = accents[1]
			}
			assert.GreaterOrEqual(t, accent.Contrast(background), 4.5, "%s on %s", hex, background)
		}
	}
}
