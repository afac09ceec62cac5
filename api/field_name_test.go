package api_test

import (
	"testing"

	"github.com/danielgtaylor/huma/v2"
	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/internal/locale"
)

// inputsOf lists every field that validation can name in a value of that schema, whose own name is path.
func inputsOf(schemas huma.Registry, schema *huma.Schema, path string) (fields []string) {
	if schema == nil {
		return nil
	}
	if schema.Ref != "" {
		schema = schemas.SchemaFromRef(schema.Ref)
	}
	prefix := ""
	if path != "" {
		fields, prefix = append(inputsOf(schemas, schema.Items, path+"[0]"), path), path+"."
	}
	for name, property := range schema.Properties {
		fields = append(fields, inputsOf(schemas, property, prefix+name)...)
	}
	if values, isMap := schema.AdditionalProperties.(*huma.Schema); isMap && values.Type != "" {
		fields = append(fields, prefix+"some_key")
	}
	return fields
}

func TestEveryInputHasANameInEveryLanguage(t *testing.T) {
	t.Parallel()
	server := describer(t)
	doc := server.OpenAPI()
	var fields []string
	for _, item := range doc.Paths {
		for _, op := range []*huma.Operation{item.Get, item.Post, item.Put, item.Patch, item.Delete} {
			if op == nil {
				continue
			}
			for _, param := range op.Parameters {
				fields = append(fields, inputsOf(doc.Components.Schemas, param.Schema, param.Name)...)
			}
			if op.RequestBody == nil {
				continue
			}
			for _, content := range op.RequestBody.Content {
				fields = append(fields, inputsOf(doc.Components.Schemas, content.Schema, "")...)
			}
		}
	}
	assert.Subset(t, fields, []string{"cursor", "members[0].email", "add_ons.some_key", "domains[0]", "Idempotency-Key"})
	for _, language := range locale.Languages {
		for _, field := range fields {
			_, named := server.Messages.For(language, "").FieldName(field)
			assert.True(t, named, "internal/locale/messages/%s/field.yaml has no name for %s", language, field)
		}
	}
}
