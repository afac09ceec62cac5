package pages

import (
	"fmt"

	"github.com/seatshare/seatshare/internal/color"
)

// Of the backgrounds in base.css, these are the hardest to read the accent on in each scheme.
var darkestLight, lightestDark = color.RGB{0.91, 0.93, 0.93}, color.RGB{0.19, 0.17, 0.2}

// brandStyle turns the host's colour into the pages' own. Buttons keep it exactly; links and focus
// rings take the nearest shade of it that can be read.
func brandStyle(hex string) ([]byte, error) {
	brand, err := color.Parse(hex)
	if err != nil {
		return nil, err
	}
	return fmt.Appendf(nil, ":root { --brand: %s; --on-brand: %s; --accent: %s; }\n@media (prefers-color-scheme: dark) { :root { --accent: %s; } }\n",
		brand, brand.Ink(), brand.ReadableOn(darkestLight), brand.ReadableOn(lightestDark)), nil
}
