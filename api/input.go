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

// unescapeParams decodes the path's parameters, which gin would do as if they were a query's, and
// refuses text in the URL that Postgres cannot hold.
func unescapeParams(g *gin.Context) error {
	storable := func(s string) bool { return utf8.ValidString(s) && !strings.ContainsRune(s, 0) }
	for i, param := range g.Params {
		value, err := url.PathUnescape(param.Value)
		if err != nil || !storable(value) {
			return domain.Refuse(domain.NotFound)
		}
		g.Params[i].Value = value
	}
	if query, err := url.QueryUnescape(g.Request.URL.RawQuery); err != nil || !storable(query) {
		return domain.Invalid("query", domain.ReasonMalformed)
	}
	return nil
}

// readBody reads the body within its limit, and puts it back for huma to decode.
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
	} else if err != nil {
		return domain.Invalid("body", domain.ReasonMalformed)
	}
	if !raw {
		if c.body = bytes.TrimSpace(bytes.TrimPrefix(c.body, []byte(byteOrderMark))); len(c.body) == 0 {
			c.body = []byte("{}") // so that the answer names the field that is missing
		}
		if !utf8.Valid(c.body) {
			return domain.Invalid("body", domain.ReasonMalformed) // decoding would replace the bytes in silence
		}
		g.Request.Header.Set("Content-Type", "application/json")
	}
	g.Request.Body = io.NopCloser(bytes.NewReader(c.body))
	return nil
}

// checkJSONSize refuses JSON with more parts than the longest list needs. Decoded and validated, a
// mebibyte of empty objects would take hundreds.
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
			return nil // the end, or something that is not JSON, which the route will name
		}
	}
	return &domain.Error{Code: domain.TooLarge, Reason: domain.ReasonJSON, Limit: &limit}
}

// checkUserID refuses an id that could not be stored, or named in a path, exactly as it is.
func checkUserID(field, id string) error {
	trimmed, err := domain.CleanRequiredLine(field, id, maxIDLength)
	if err == nil && (trimmed != id || id == me || id == "." || id == "..") {
		return domain.Invalid(field, domain.ReasonUserID)
	}
	return err
}

// cleanWebURL takes an http or https URL, or nothing.
func cleanWebURL(field, raw string) (string, error) {
	raw, err := domain.CleanLine(field, raw, maxURLLength)
	if err != nil || raw == "" {
		return "", err
	}
	if u, err := url.Parse(raw); err != nil || weburl.Origin(raw) == "" || u.User != nil {
		return "", domain.Invalid(field, domain.ReasonURL)
	}
	return raw, nil
}
