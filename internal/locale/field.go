package locale

import (
	"regexp"
	"strconv"
	"strings"
)

// fieldPath splits a field such as members[2].email into its first key, its index and the rest.
var fieldPath = regexp.MustCompile(`^([\w-]+)(?:\[(\d+)\])?(?:\.(.+))?$`)

// FieldName returns what a person calls an input of the API, as it reads in the middle of a sentence: "the e-mail
// address of member 3" for members[2].email. If some part of the field has no name, it quotes the field
// and reports false.
func (t Translator) FieldName(field string) (string, bool) {
	quoted := t.T("format.field", Args{"Field": field})
	path := fieldPath.FindStringSubmatch(field)
	if path == nil {
		return quoted, false
	}
	key, rest := strings.ReplaceAll(strings.ToLower(path[1]), "-", "_"), path[3]
	id, args := "field."+key, Args{}
	if index, err := strconv.Atoi(path[2]); err == nil {
		id, args["Number"] = id+".item", t.Number(index+1)
	}
	switch {
	case rest == "":
	case t.Has(id + ".entry"):
		id += ".entry" // The rest is a key of the catalog, such as a role.
	default:
		part, named := t.FieldName(rest)
		if !named {
			return quoted, false
		}
		id, args["Part"] = id+".part", part
	}
	if !t.Has(id) {
		return quoted, false
	}
	return t.T(id, args), true
}
