package locale

import (
	"go/ast"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// The fields that requests declare are checked in package api. This test finds those that only the code names.
func TestEveryFieldInTheCodeHasANameInEveryLanguage(t *testing.T) {
	t.Parallel()
	takeAField := []string{
		"Invalid", "NotOneOf", "CheckRange", "CleanLine", "CleanRequiredLine", "CleanParagraph", "CleanLocale",
		"ParseRequired", "ParseDomains", "checkUserID", "cleanWebURL", "refuseTooMany", "optionalFormInt",
	}
	var fields []string
	inspectProduct(t, func(node ast.Node) {
		if call, ok := node.(*ast.CallExpr); ok && slices.Contains(takeAField, nameOf(call.Fun)) && len(call.Args) > 0 {
			fields = append(fields, literal(call.Args[0]))
		}
		if pair, ok := node.(*ast.KeyValueExpr); ok && nameOf(pair.Key) == "Field" {
			fields = append(fields, literal(pair.Value))
		}
	})
	assert.Subset(t, fields, []string{"body", "columns", "rows"})
	b, err := New(catalog.Default())
	require.NoError(t, err)
	for _, language := range Languages {
		for _, field := range slices.DeleteFunc(slices.Clone(fields), func(field string) bool { return field == "" }) {
			_, named := b.For(language, "").FieldName(field)
			assert.True(t, named, "messages/%s/field.yaml has no name for %s", language, field)
		}
	}
}

func TestRefusalsNameTheirFieldInWords(t *testing.T) {
	t.Parallel()
	b, err := New(catalog.Default())
	require.NoError(t, err)
	wrongType := domain.Invalid("ends_at", domain.ReasonWrongType)
	wrongType.Allowed = []string{"RFC 3339"}
	for want, refusal := range map[string]error{
		"Le rôle est obligatoire.":                                                           domain.Invalid("role", domain.ReasonRequired),
		"L’adresse e-mail du membre nº\u00a03 est obligatoire.":                              domain.Invalid("members[2].email", domain.ReasonRequired),
		"Le nom du propriétaire dépasse la limite de 2 caractères.":                          &domain.Error{Code: domain.InvalidRequest, Reason: domain.ReasonTooLong, Field: "owner.name", Limit: new(2)},
		"Le nombre de places doit se situer entre 1 et 5.":                                   domain.CheckRange("add_ons.member", 0, 1, 5),
		"La date de fin doit être une date au format RFC 3339, comme 2027-01-31T12:00:00Z.":  wrongType,
		"«\u00a0rol\u00a0» n’est pas un champ de cette requête.":                             domain.Invalid("rol", domain.ReasonUnknownField),
		"Le champ «\u00a0owner.x\u00a0» n’est pas valide.":                                   domain.Invalid("owner.x", ""),
		"La requête est trop volumineuse\u00a0: le nombre de lignes dépasse la limite de 9.": &domain.Error{Code: domain.TooLarge, Field: "rows", Limit: new(9)},
	} {
		assert.Equal(t, want, b.For("fr", "").Error(domain.AsRefusal(refusal)))
	}
}
