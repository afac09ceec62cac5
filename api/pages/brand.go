package pages

import (
	"fmt"
	"math"
	"strconv"
)

// color is red, green and blue, each from 0 to 1.
type color [3]float64

var (
	black, white = color{0, 0, 0}, color{1, 1, 1}
	// Of the backgrounds in base.css, these are the hardest to read the accent on in each scheme.
	darkestLight, lightestDark = color{0.91, 0.93, 0.93}, color{0.19, 0.17, 0.2}
)

// readable is the contrast that WCAG AA asks of text, with a margin for rounding.
const readable = 4.6

// brandStyle turns the host's colour into the pages' own. Buttons keep it exactly; links and focus
// rings take the nearest shade of it that can be read.
func brandStyle(hex string) ([]byte, error) {
	brand, err := parseColor(hex)
	if err != nil {
		return nil, err
	}
	label := white
	if brand.contrast(black) > brand.contrast(white) && brand.contrast(white) < readable {
		label = black
	}
	return fmt.Appendf(nil, ":root { --brand: %s; --on-brand: %s; --accent: %s; }\n@media (prefers-color-scheme: dark) { :root { --accent: %s; } }\n",
		brand, label, brand.readableOn(darkestLight, black), brand.readableOn(lightestDark, white)), nil
}

func parseColor(hex string) (c color, err error) {
	malformed := fmt.Errorf("the brand color must look like #3451b2, not %q", hex)
	if len(hex) != len("#rgb") && len(hex) != len("#rrggbb") || hex[0] != '#' {
		return c, malformed
	}
	width := len(hex) / 3
	for i := range c {
		n, err := strconv.ParseUint(hex[1+i*width:][:width], 16, 8)
		if err != nil {
			return c, malformed
		}
		c[i] = float64(n) / (math.Pow(16, float64(width)) - 1)
	}
	return c, nil
}

func (c color) String() string {
	return fmt.Sprintf("#%02x%02x%02x", int(math.Round(c[0]*255)), int(math.Round(c[1]*255)), int(math.Round(c[2]*255)))
}

// readableOn mixes c with ink until it stands out from the background.
func (c color) readableOn(background, ink color) color {
	for c.contrast(background) < readable {
		for i := range c {
			c[i] += (ink[i] - c[i]) / 20
		}
	}
	return c
}

// contrast is WCAG's ratio, from 1 to 21.
func (c color) contrast(other color) float64 {
	a, b := c.luminance()+0.05, other.luminance()+0.05
	return max(a, b) / min(a, b)
}

func (c color) luminance() (sum float64) {
	for i, weight := range [3]float64{0.2126, 0.7152, 0.0722} {
		if c[i] <= 0.04045 {
			sum += weight * c[i] / 12.92
		} else {
			sum += weight * math.Pow((c[i]+0.055)/1.055, 2.4)
		}
	}
	return sum
}
