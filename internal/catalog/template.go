package catalog

import (
	"embed"
	"fmt"
	"slices"
	"strings"
)

//go:embed templates
var templateFiles embed.FS

// TemplateNames lists the catalogs that ship as starting points. Each has one program.
var TemplateNames = []string{"team", "prepaid-seats", "tiers", "trial-first", "household", "shared-storage"}

// TemplateYAML returns the YAML source of a template. The name may have underscores or spaces for its
// hyphen, and may be cut short as long as only one template starts with it.
func TemplateYAML(name string) ([]byte, error) {
	prefix := strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(strings.TrimSpace(name)))
	matches := slices.DeleteFunc(slices.Clone(TemplateNames), func(known string) bool { return !strings.HasPrefix(known, prefix) })
	switch len(matches) {
	case 0:
		return nil, fmt.Errorf("unknown template %q: use one of %s", name, strings.Join(TemplateNames, ", "))
	case 1:
		return templateFiles.ReadFile("templates/" + matches[0] + ".yaml")
	}
	return nil, fmt.Errorf("%q could mean several templates: use one of %s", name, strings.Join(matches, ", "))
}
