package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("../../" + name)
	require.NoError(t, err)
	return string(content)
}

func model() *kong.Node { return kong.Must(&commands{}, parserOptions()...).Model.Node }

func TestOperationsGivesEverySettingWithItsDefault(t *testing.T) {
	t.Parallel()
	page, root := read(t, "docs/operations.md"), model()
	serve := root.Children[slices.IndexFunc(root.Children, func(n *kong.Node) bool { return n.Name == "serve" })]
	require.NotEmpty(t, serve.Flags)
	for _, flag := range slices.Concat(root.Flags, serve.Flags) {
		if flag.Name == "help" || flag.Name == "version" {
			continue
		}
		name := flag.Envs[len(flag.Envs)-1] // If a flag has two variables, the last is the conventional one.
		row := regexp.MustCompile(`(?m)^\|[^|]*` + "`" + name + "`" + `[^|]*\|([^|]*)\|`).FindStringSubmatch(page)
		if assert.NotNil(t, row, "%s has no row", name) && flag.Default != "" {
			assert.Equal(t, "`"+flag.Default+"`", strings.TrimSpace(row[1]), name)
		}
	}
}

func TestDeploymentFilesNameOnlyRealSettings(t *testing.T) {
	t.Parallel()
	known := envNames(model())
	for _, file := range []string{"docker-compose.yml", "Dockerfile", ".env.example", "docs/operations.md"} {
		named := regexp.MustCompile(`\b(?:SEATSHARE|STRIPE|TEMPORAL|DATABASE)_[A-Z_]*[A-Z]\b`).FindAllString(read(t, file), -1)
		require.NotEmpty(t, named, file)
		for _, name := range named {
			assert.True(t, slices.Contains(known, name), "%s names %s, which is no setting", file, name)
		}
	}
}
