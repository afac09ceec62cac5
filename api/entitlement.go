package api

import (
	"encoding/json"

	"github.com/danielgtaylor/huma/v2"

	"github.com/seatshare/seatshare/internal/catalog"
)

// EntitlementValue is what a plan gives of an entitlement. In JSON it is true, false, a number, or null for
// unlimited.
type EntitlementValue struct {
	// IsBool says that the value is Enabled. Otherwise it is Limit, which is nil for unlimited.
	IsBool  bool
	Enabled bool
	Limit   *int
}

// MarshalJSON implements json.Marshaler.
func (v EntitlementValue) MarshalJSON() ([]byte, error) {
	if v.IsBool {
		return json.Marshal(v.Enabled)
	}
	return json.Marshal(v.Limit)
}

// UnmarshalJSON implements json.Unmarshaler.
func (v *EntitlementValue) UnmarshalJSON(data []byte) error {
	if text := string(data); text == "true" || text == "false" {
		*v = EntitlementValue{IsBool: true, Enabled: text == "true"}
		return nil
	}
	*v = EntitlementValue{}
	return json.Unmarshal(data, &v.Limit)
}

// Schema implements huma.SchemaProvider.
func (EntitlementValue) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{
		Description: "True or false, a number, or null for unlimited.",
		OneOf:       []*huma.Schema{{Type: huma.TypeBoolean}, {Type: huma.TypeInteger, Nullable: true}},
	}
}

func entitlementsView(values map[string]catalog.Value) map[string]EntitlementValue {
	view := make(map[string]EntitlementValue, len(values))
	for key, value := range values {
		if value.IsBool {
			view[key] = EntitlementValue{IsBool: true, Enabled: value.Limit != 0}
		} else {
			view[key] = EntitlementValue{Limit: value.Limit.Count()}
		}
	}
	return view
}
