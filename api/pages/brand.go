package pages

import (
	"fmt"

	"github.com/seatshare/seatshare/internal/color"
)

// These are the backgrounds in base.css on which the accent colour is hardest to read: the darkest one
// of the light scheme, and the lightest one of the dark scheme.
var darkestLight, lightestDark = color.RGB{0.91, 0.93, 0.93}, color.RGB{0.19, 0.17, 0.2}

// brandStyle returns the CSS variables for the host's brand colour, or an error if hex is not a colour.
// Buttons use the colour exactly. Links and focus rings use the accent, which is the nearest shade of
// it that has enough contrast with the background.
func brandStyle(hex string) ([]byte, error) {
	brand, err := color.Parse(hex)
	if err != nil {
		return nil, err
	}
	return fmt.Appendf(nil, ":root { --brand: %s; --on-brand: %s; --accent: %s; }\n@media (prefers-color-scheme: dark) { :root { --accent: %s; } }\n",
		brand, brand.TextColor(), brand.ReadableOn(darkestLight), brand.ReadableOn(lightestDark)), nil
}
