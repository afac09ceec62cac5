package color

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
)

// RGB is a color's red, green and blue components, each from 0 to 1.
type RGB [3]float64

// Default is the brand color of a host that sets none.
const Default = "#3451b2"

// minContrast is the contrast ratio that WCAG AA requires of text (4.5), plus a margin for
// rounding.
const minContrast = 4.6

var black, white = RGB{0, 0, 0}, RGB{1, 1, 1}

// Parse parses a color written as #rrggbb or #rgb. The empty string gives Default.
func Parse(hex string) (c RGB, err error) {
	hex = cmp.Or(hex, Default)
	malformed := fmt.Errorf("the brand color must look like %s, not %q", Default, hex)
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

// String formats the color as #rrggbb.
func (c RGB) String() string {
	return fmt.Sprintf("#%02x%02x%02x", int(math.Round(c[0]*255)), int(math.Round(c[1]*255)), int(math.Round(c[2]*255)))
}

// TextColor returns the color for text on a background of c. It is white, unless white has too little
// contrast and black has more.
func (c RGB) TextColor() RGB {
	if c.Contrast(white) < min(minContrast, c.Contrast(black)) {
		return black
	}
	return white
}

// ReadableOn returns c, darkened or lightened just enough to be readable as text on the background,
// which must be a light or a dark color.
func (c RGB) ReadableOn(background RGB) RGB {
	target := background.TextColor()
	for c.Contrast(background) < minContrast {
		for i := range c {
			c[i] += (target[i] - c[i]) / 20
		}
	}
	return c
}

// Contrast returns the WCAG contrast ratio of the two colors, from 1 to 21.
func (c RGB) Contrast(other RGB) float64 {
	a, b := c.luminance()+0.05, other.luminance()+0.05
	return max(a, b) / min(a, b)
}

func (c RGB) luminance() (sum float64) {
	for i, weight := range [3]float64{0.2126, 0.7152, 0.0722} {
		if c[i] <= 0.04045 {
			sum += weight * c[i] / 12.92
		} else {
			sum += weight * math.Pow((c[i]+0.055)/1.055, 2.4)
		}
	}
	return sum
}
