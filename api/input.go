package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/gin-gonic/gin"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/weburl"
)

const (
	me            = "me"
	maxIDLength   = 255
	maxURLLength  = 2048
	byteOrderMark = "\uFEFF"
)

// unescapeParams decodes the path's parameters, and refuses a URL with text that Postgres cannot store.
// It is done here because gin would decode them like a query, turning a plus into a space.
func unescapeParams(g *gin.Context) error {
	for i, param := range g.Params {
		value, ok := unescapeStorable(url.PathUnescape, param.Value)
		if !ok {
			return domain.Refuse(domain.NotFound)
		}
		g.Params[i].Value = value
	}
	if _, ok := unescapeStorable(url.QueryUnescape, g.Request.URL.RawQuery); !ok {
		return domain.Invalid("query", domain.ReasonMalformed)
	}
	return nil
}

// unescapeStorable decodes part of a URL. It reports false if the escapes are invalid, or if the result
// is not text that Postgres can store.
func unescapeStorable(unescape func(string) (string, error), escaped string) (string, bool) {
	text, err := unescape(escaped)
	if err != nil {
		return "", false
	}
	return text, utf8.ValidString(text) && !strings.ContainsRune(text, 0)
}

// readBody reads the request's body into c.body, refusing one that is too large, and puts it back for
// huma to decode. Unless raw is set, the body is treated as JSON whatever its Content-Type.
func (s *Server) readBody(g *gin.Context, c *call, raw bool) (err error) {
	tooLarge := &domain.Error{Code: domain.TooLarge, Limit: &s.Limits.BodyBytes}
	if g.Request.ContentLength > int64(s.Limits.BodyBytes) {
		g.Header("Connection", "close")
		return tooLarge
	}
	if g.Request.Body != nil {
		c.body, err = io.ReadAll(http.MaxBytesReader(g.Writer, g.Request.Body, int64(s.Limits.BodyBytes)))
	}
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		g.Header("Connection", "close")
		return tooLarge
	}
	if err != nil {
		return domain.Invalid("body", domain.ReasonMalformed)
	}
	if !raw {
		c.body = bytes.TrimSpace(bytes.TrimPrefix(c.body, []byte(byteOrderMark)))
		if len(c.body) == 0 {
			// An empty body is treated as an empty object, so that the refusal names the missing field.
			c.body = []byte("{}")
		}
		if !utf8.Valid(c.body) {
			// The JSON decoder would silently replace the invalid bytes.
			return domain.Invalid("body", domain.ReasonMalformed)
		}
		g.Request.Header.Set("Content-Type", "application/json")
	}
	g.Request.Body = io.NopCloser(bytes.NewReader(c.body))
	return nil
}

// checkJSONSize refuses JSON with more tokens than the longest valid request has. The limit on bytes is
// not enough: one mebibyte of empty objects takes hundreds of mebibytes to decode and validate.
func (s *Server) checkJSONSize(body []byte) error {
	const tokensPerRow = 32
	limit := tokensPerRow * max(s.Limits.BulkRows, domain.DefaultLimits().BulkRows)
	if len(body) <= limit {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(body, []byte(byteOrderMark))))
	decoder.UseNumber()
	for range limit + 1 {
		if _, err := decoder.Token(); err != nil {
			// This is the end of the body, or invalid JSON, which the route's own decoding will refuse.
			return nil
		}
	}
	return &domain.Error{Code: domain.TooLarge, Reason: domain.ReasonJSON, Limit: &limit}
}

// checkUserID refuses a user id that could not be stored unchanged or used in a path.
func checkUserID(field, id string) error {
	trimmed, err := domain.CleanRequiredLine(field, id, maxIDLength)
	if err != nil {
		return err
	}
	if trimmed != id || id == me || id == "." || id == ".." {
		return domain.Invalid(field, domain.ReasonUserID)
	}
	return nil
}

// cleanWebURL trims a URL, and refuses it unless it is empty or an http or https URL without
// credentials.
func cleanWebURL(field, raw string) (string, error) {
	raw, err := domain.CleanLine(field, raw, maxURLLength)
	if err != nil {
		return "", err
	}
	if raw == "" {
		return "", nil
	}
	u, err := url.Parse(raw)
	if err != nil {
		return "", domain.Invalid(field, domain.ReasonURL)
	}
	if weburl.Origin(raw) == "" || u.User != nil {
		return "", domain.Invalid(field, domain.ReasonURL)
	}
	return raw, nil
}
