// Package color reads the host's brand color and finds what can be read on it and beside it, for mail
// and pages alike.
package color

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
)

// RGB is red, green and blue, each from 0 to 1.
type RGB [3]float64

// Default is the brand color of a host that sets none.
const Default = "#3451b2"

// readable is the contrast that WCAG AA asks of text, with a margin for rounding.
const readable = 4.6

var black, white = RGB{0, 0, 0}, RGB{1, 1, 1}

// Parse reads #rrggbb or #rgb. The empty string is Default.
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

// String returns #rrggbb.
func (c RGB) String() string {
	return fmt.Sprintf("#%02x%02x%02x", int(math.Round(c[0]*255)), int(math.Round(c[1]*255)), int(math.Round(c[2]*255)))
}

// Ink is the color of text on c: white, unless that is hard to read and black is easier.
func (c RGB) Ink() RGB {
	if c.Contrast(white) < min(readable, c.Contrast(black)) {
		return black
	}
	return white
}

// ReadableOn returns the nearest shade of c that stands out from a light or a dark background.
func (c RGB) ReadableOn(background RGB) RGB {
	ink := background.Ink()
	for c.Contrast(background) < readable {
		for i := range c {
			c[i] += (ink[i] - c[i]) / 20
		}
	}
	return c
}

// Contrast is WCAG's ratio, from 1 to 21.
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
