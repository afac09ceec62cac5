package upgrade_test

import (
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/seatshare/seatshare/"

// listGoAPI lists the exported names of the packages that other programs may import, with their types.
//
// It follows the api/*.txt files of Go itself. The apidiff tool does not fit: it reports the renaming
// of an internal type as a break, and it stores a release in a binary format that changes with Go.
func listGoAPI(t *testing.T) (lines []string) {
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}", module+"...")
	list.Stderr = t.Output()
	output, err := list.Output()
	require.NoError(t, err)
	exportFiles := map[string]string{}
	for line := range strings.Lines(string(output)) {
		importPath, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exportFiles[importPath] = file
	}

	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(importPath string) (io.ReadCloser, error) {
		return os.Open(exportFiles[importPath])
	})
	for importPath := range exportFiles {
		dir := strings.TrimPrefix(importPath, module)
		if top, _, _ := strings.Cut(dir, "/"); slices.Contains([]string{"cmd", "e2e", "internal"}, top) {
			continue
		}
		pkg, err := compiled.Import(importPath)
		require.NoError(t, err)
		for _, line := range describePackage(pkg) {
			lines = append(lines, dir+": "+line)
		}
	}
	return lines
}

func describePackage(pkg *types.Package) (lines []string) {
	for _, name := range pkg.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			line := "const " + name + " " + describeType(object.Type())
			if object.Val().Kind() == constant.String { // Strings name workflows and messages, which are stored.
				line += " = " + object.Val().ExactString()
			}
			lines = append(lines, line)
		case *types.Var:
			lines = append(lines, "var "+name+" "+describeType(object.Type()))
		case *types.Func:
			lines = append(lines, "func "+name+describeSignature(object.Signature()))
		case *types.TypeName:
			lines = append(lines, "type "+name+" "+describeType(object.Type().Underlying()))
			lines = append(lines, describeFields(name, object.Type())...)
			lines = append(lines, describeMethods(name, object.Type())...)
		}
	}
	return lines
}

// describeFields lists the exported fields of a struct, including those that embedded structs promote.
func describeFields(owner string, t types.Type) (lines []string) {
	structure, ok := t.Underlying().(*types.Struct)
	if !ok {
		return nil
	}
	for field := range structure.Fields() {
		if field.Embedded() {
			lines = append(lines, describeFields(owner, dereference(field.Type()))...)
		}
		namedAfterInternalType := field.Embedded() && isInternal(dereference(field.Type()))
		if field.Exported() && !namedAfterInternalType {
			lines = append(lines, "field "+owner+"."+field.Name()+" "+describeType(field.Type()))
		}
	}
	return lines
}

// describeMethods lists the exported methods of a type and those of a pointer to it.
func describeMethods(owner string, t types.Type) (lines []string) {
	for receiver, t := range map[string]types.Type{owner: t, "*" + owner: types.NewPointer(t)} {
		for selection := range types.NewMethodSet(t).Methods() {
			if method := selection.Obj().(*types.Func); method.Exported() {
				lines = append(lines, "method ("+receiver+") "+method.Name()+describeSignature(method.Signature()))
			}
		}
	}
	return lines
}

// describeType spells a type without the parts that a caller cannot depend on: the names of parameters,
// and the name and package of an internal type.
func describeType(t types.Type) string {
	if isInternal(t) {
		if basic, ok := t.Underlying().(*types.Basic); ok {
			return "<internal " + basic.Name() + ">" // A caller can still pass a constant.
		}
		return "<internal>"
	}
	switch t := t.(type) {
	case *types.Pointer:
		return "*" + describeType(t.Elem())
	case *types.Slice:
		return "[]" + describeType(t.Elem())
	case *types.Map:
		return "map[" + describeType(t.Key()) + "]" + describeType(t.Elem())
	case *types.Signature:
		return "func" + describeSignature(t)
	case *types.Struct:
		return "struct" // Each field has a line of its own, so that fields can be added.
	case *types.Interface:
		var methods []string // They share one line, because a new method breaks every implementation.
		for method := range t.Methods() {
			methods = append(methods, method.Name()+describeSignature(method.Signature()))
		}
		return "interface{" + strings.Join(methods, "; ") + "}"
	default:
		return types.TypeString(t, (*types.Package).Name)
	}
}

func describeSignature(signature *types.Signature) string {
	describe := func(tuple *types.Tuple) (list []string) {
		for variable := range tuple.Variables() {
			list = append(list, describeType(variable.Type()))
		}
		return list
	}
	params, results := describe(signature.Params()), describe(signature.Results())
	if last := len(params) - 1; signature.Variadic() {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	returned := strings.Join(results, ", ")
	if len(results) > 1 {
		returned = "(" + returned + ")"
	}
	return strings.TrimSpace("(" + strings.Join(params, ", ") + ") " + returned)
}

// isInternal reports whether other programs cannot name the type, because it is unexported or is
// declared under this module's internal directory.
func isInternal(t types.Type) bool {
	named, ok := t.(interface{ Obj() *types.TypeName })
	if !ok || named.Obj().Pkg() == nil { // Predeclared types such as error have no package.
		return false
	}
	return !named.Obj().Exported() || strings.HasPrefix(named.Obj().Pkg().Path(), module+"internal/")
}

func dereference(t types.Type) types.Type {
	if pointer, ok := t.(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

func TestGoAPICheckTellsBreaksFromCompatibleChanges(t *testing.T) {
	t.Parallel()
	const (
		internalSource = `package domain
			type Account struct{ ID string }
			type Step string`
		publicSource = `package api
			import "` + module + `internal/domain"
			const Signal = "wake"
			type Registry interface{ Register() }
			type Change struct{ domain.Account; Next domain.Step; Count int }
			func (Change) Check(accounts []*domain.Account, limit int) (err error) { return }`
	)
	describe := func(t *testing.T, edit *strings.Replacer) []string {
		internal := typeCheck(t, edit.Replace("internal/domain"), edit.Replace(internalSource), nil)
		return describePackage(typeCheck(t, "api", edit.Replace(publicSource), internal))
	}
	released := strings.Join(describe(t, strings.NewReplacer()), "\n")

	for _, c := range []struct {
		name, from, to string
		breaks         bool
	}{
		{"rename an internal type", "Step", "StripeWrite", false},
		{"rename an embedded internal type", "Account", "BillingAccount", false},
		{"move internal types", "domain", "monitoring", false},
		{"rename a parameter", "limit", "most", false},
		{"add a field", "Count int", "Count, Total int", false},
		{"rename a type", "Change", "Edit", true},
		{"rename a method", "Check", "Verify", true},
		{"remove a field", "; Count int", "", true},
		{"remove a promoted field", "ID string", "", true},
		{"change a field's type", "Count int", "Count int64", true},
		{"change an internal type's kind", "Step string", "Step int", true},
		{"add a parameter", "limit int", "limit, offset int", true},
		{"require a pointer receiver", "(Change)", "(*Change)", true},
		{"change a string constant", "wake", "ring", true},
		{"add a method to an interface", "Register()", "Register(); Close()", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			require.Contains(t, internalSource+publicSource, c.from)
			missing := missingLines(released, describe(t, strings.NewReplacer(c.from, c.to)))
			assert.Equal(t, c.breaks, len(missing) > 0, "missing: %q", missing)
		})
	}
}

// typeCheck compiles a package of one file, which may import one other package.
func typeCheck(t *testing.T, dir, source string, imported *types.Package) *types.Package {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "source.go", source, 0)
	require.NoError(t, err)
	config := types.Config{Importer: onlyImport{imported}}
	pkg, err := config.Check(module+dir, files, []*ast.File{file}, nil)
	require.NoError(t, err)
	return pkg
}

type onlyImport struct{ pkg *types.Package }

func (i onlyImport) Import(string) (*types.Package, error) { return i.pkg, nil }
