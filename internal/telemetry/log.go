package telemetry

import (
	"context"
	"fmt"
	"io"
	"log/slog"
)

// Format is the output format of a log.
type Format string

// These are the supported log formats.
const (
	JSON Format = "json"
	Text Format = "text"
)

// NewLogger returns a logger that passes strings and errors through Redact. A line that is logged with
// a request's context also gets that request's id.
func NewLogger(w io.Writer, format Format, level slog.Level) *slog.Logger {
	options := &slog.HandlerOptions{Level: level, ReplaceAttr: redactAttr}
	if format == Text {
		return slog.New(requestIDHandler{slog.NewTextHandler(w, options)})
	}
	return slog.New(requestIDHandler{slog.NewJSONHandler(w, options)})
}

func redactAttr(_ []string, attr slog.Attr) slog.Attr {
	switch value := attr.Value.Any().(type) {
	case string:
		return slog.String(attr.Key, Redact(value))
	case error:
		return slog.String(attr.Key, Redact(fmt.Sprint(value)))
	}
	return attr
}

type requestIDHandler struct{ slog.Handler }

func (h requestIDHandler) Handle(ctx context.Context, record slog.Record) error {
	if r := requestFromContext(ctx); r != nil {
		record = record.Clone()
		record.AddAttrs(slog.String("request_id", r.id))
	}
	return h.Handler.Handle(ctx, record)
}

func (h requestIDHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return requestIDHandler{h.Handler.WithAttrs(attrs)}
}

func (h requestIDHandler) WithGroup(name string) slog.Handler {
	return requestIDHandler{h.Handler.WithGroup(name)}
}
