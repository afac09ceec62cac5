package locale

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
)

func english(t *testing.T) *messageSet {
	t.Helper()
	sets, err := loadBuiltInMessages()
	require.NoError(t, err)
	return sets[catalog.DefaultLanguage]
}

// inspectProduct calls visit for every syntax node in the module's Go files, except for tests.
func inspectProduct(t *testing.T, visit func(ast.Node)) {
	t.Helper()
	require.NoError(t, filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			visit(node)
		}
		return nil
	}))
}

// nameOf returns the last name in x or pkg.x, or "".
func nameOf(expr ast.Expr) string {
	switch e := expr.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	}
	return ""
}

func literal(expr ast.Expr) string {
	if lit, ok := expr.(*ast.BasicLit); ok && lit.Kind == token.STRING {
		return strings.Trim(lit.Value, "\"`")
	}
	return ""
}

// constants returns the values of the constants of that type, by name.
func constants(t *testing.T, typeName string) map[string]string {
	t.Helper()
	values := map[string]string{}
	inspectProduct(t, func(node ast.Node) {
		if spec, ok := node.(*ast.ValueSpec); ok && nameOf(spec.Type) == typeName && len(spec.Values) == 1 {
			values[spec.Names[0].Name] = literal(spec.Values[0])
		}
	})
	require.NotEmpty(t, values, typeName)
	return values
}

func TestEveryLanguageHasEveryMessageWithKnownFields(t *testing.T) {
	t.Parallel()
	sets, err := loadBuiltInMessages()
	require.NoError(t, err)
	en := english(t)
	for _, lang := range Languages {
		require.Equal(t, en.ids(), sets[lang].ids(), lang)
		for id, message := range sets[lang].messages {
			assert.NotEmpty(t, message.Other, "%s %s", lang, id)
			assert.Empty(t, checkTemplate(en.messages[id], message.One+message.Other), "%s %s", lang, id)
		}
	}
}

func TestEveryConstantOfTheDomainHasItsMessages(t *testing.T) {
	t.Parallel()
	en := english(t)
	for typeName, patterns := range map[string][]string{
		"Code":       {"error.*"},
		"NoticeKind": {"mail.*.subject", "mail.*.body", "mail.*.button"},
		"SeatState":  {"seats.message.*"},
		"Action":     {"seats.action.*"},
	} {
		for _, value := range constants(t, typeName) {
			for _, pattern := range patterns {
				id := strings.Replace(pattern, "*", value, 1)
				assert.NotNil(t, en.messages[id], id)
			}
		}
	}
}

func TestEveryReasonInTheCodeIsAConstantWithAMessage(t *testing.T) {
	t.Parallel()
	ids, codes, reasons := english(t).ids(), constants(t, "Code"), constants(t, "Reason")
	assertMessage := func(code, reason string) {
		assert.True(t, slices.ContainsFunc(ids, func(id string) bool {
			return strings.HasPrefix(id, "error.") && strings.HasSuffix(id, code+"."+reason)
		}), "messages/*/errors.yaml lacks error.%s.%s", code, reason)
	}
	for _, reason := range reasons {
		assertMessage("", reason)
	}

	// If a call names the error code as well as the reason, the message must exist for that code.
	found := 0
	inspectProduct(t, func(node ast.Node) {
		call, ok := node.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			return
		}
		function, last := nameOf(call.Fun), call.Args[len(call.Args)-1]
		if function != "Invalid" && function != "Because" {
			return
		}
		assert.Empty(t, literal(last), "declare a constant of type domain.Reason")
		reason, known := reasons[nameOf(last)]
		if !known {
			return
		}
		found++
		if function == "Invalid" {
			assertMessage(codes["InvalidRequest"], reason)
		} else if refuse, ok := call.Fun.(*ast.SelectorExpr).X.(*ast.CallExpr); ok && nameOf(refuse.Fun) == "Refuse" {
			assertMessage(codes[nameOf(refuse.Args[0])], reason)
		}
	})
	assert.Positive(t, found)
}
