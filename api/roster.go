package api

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"mime"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/danielgtaylor/huma/v2"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/roster"
)

// NewBulk is a list of people to invite, as JSON.
type NewBulk struct {
	Invitations []BulkEntry `json:"invitations" nullable:"false"`
}

// BulkEntry is one person to invite. An incomplete entry is refused without affecting the others.
type BulkEntry struct {
	Email  string `json:"email,omitempty" example:"bob@example.com"`
	Role   string `json:"role,omitempty" example:"member"`
	Locale string `json:"locale,omitempty"`
}

// readRoster reads the list of a bulk invitation from JSON or CSV. It looks at the body as well as the
// Content-Type, because browsers and curl often send the wrong type.
func (s *Server) readRoster(c *call, in *bulkInput) (list domain.BulkParams, err error) {
	list.Role, list.Locale = in.Role, in.Locale
	if in.SeatsVersion != 0 {
		list.SeatsVersion = &in.SeatsVersion
	}
	mediaType, parameters, _ := mime.ParseMediaType(in.ContentType)
	text := bytes.TrimSpace(bytes.TrimPrefix(c.body, []byte(byteOrderMark)))
	switch {
	case strings.HasPrefix(mediaType, "multipart/"):
		err = domain.Invalid("body", domain.ReasonFormUpload)
	case mediaType == "application/json", bytes.HasPrefix(text, []byte("{")), bytes.HasPrefix(text, []byte("[")) && json.Valid(text):
		list.Rows, err = s.readEntries(text)
	default:
		list.Rows, list.File, err = roster.Parse(c.body, cmp.Or(in.Charset, parameters["charset"]), c.group.Program, s.Limits.BulkRows)
	}
	return list, err
}

// readEntries validates and decodes a JSON list, as huma does for the routes that take only JSON. A
// bare array is accepted as the list of invitations.
func (s *Server) readEntries(body []byte) ([]domain.BulkRow, error) {
	if bytes.HasPrefix(body, []byte("[")) && json.Valid(body) {
		body = slices.Concat([]byte(`{"invitations":`), body, []byte("}"))
	}
	var value any
	if !utf8.Valid(body) || json.Unmarshal(body, &value) != nil {
		return nil, domain.Invalid("body", domain.ReasonMalformed)
	}
	schemas, result := s.OpenAPI().Components.Schemas, new(huma.ValidateResult)
	huma.Validate(schemas, schemas.Map()["NewBulk"], huma.NewPathBuffer([]byte("body"), len("body")), huma.ModeWriteToServer, value, result)
	if len(result.Errors) > 0 {
		return nil, refusalFromValidation(mapSlice(result.Errors, func(err error) *huma.ErrorDetail {
			detail, _ := errors.AsType[*huma.ErrorDetail](err)
			return detail
		}))
	}
	var list NewBulk
	if json.Unmarshal(body, &list) != nil {
		return nil, domain.Invalid("body", domain.ReasonMalformed)
	}
	return mapSlice(list.Invitations, func(e BulkEntry) domain.BulkRow {
		return domain.BulkRow{Email: e.Email, Role: e.Role, Locale: e.Locale}
	}), nil
}
