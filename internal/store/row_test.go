package store_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/store"
)

func TestEveryFieldOfARowTypeNamesItsColumn(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("../*/*.go")
	require.NoError(t, err)
	checked := 0
	for _, path := range paths {
		if pkg := filepath.Base(filepath.Dir(path)); pkg != "store" && pkg != "monitoring" {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			spec, ok := node.(*ast.TypeSpec)
			if !ok || !strings.HasSuffix(spec.Name.Name, "Row") {
				continue
			}
			for _, field := range spec.Type.(*ast.StructType).Fields.List {
				checked++
				if assert.NotNil(t, field.Tag, "%s.%v needs a gorm tag", spec.Name, field.Names) {
					assert.Regexp(t, `gorm:"(column:\w+|embedded)`, field.Tag.Value, "%s.%v", spec.Name, field.Names)
				}
			}
		}
	}
	assert.Positive(t, checked)
}

func TestNoNameIsDerivedFromAGoIdentifier(t *testing.T) {
	t.Parallel()
	db := open(t, nil)
	type user struct{ ID string }
	_, err := store.ListRows[user]("list users", db.DB(t.Context()))
	require.ErrorContains(t, err, `list users: ERROR: relation "no_table_name_for_user" does not exist`)
	require.ErrorContains(t, db.DB(t.Context()).Table("users").Create(&user{ID: "ann"}).Error, "no_column_tag_on_ID")
}
