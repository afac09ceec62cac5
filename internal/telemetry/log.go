// Package telemetry is what an operator sees of a process: its log and its metrics.
package telemetry

import (
	"context"
	"fmt"
	"io"
	"log/slog"
)

// Format is how a log's lines are written.
type Format string

// The formats.
const (
	JSON Format = "json"
	Text Format = "text"
)

// NewLog returns a log whose lines are redacted, and carry the id of the request that they belong to.
func NewLog(w io.Writer, format Format, level slog.Level) *slog.Logger {
	options := &slog.HandlerOptions{Level: level, ReplaceAttr: redactAttr}
	if format == Text {
		return slog.New(withRequestID{slog.NewTextHandler(w, options)})
	}
	return slog.New(withRequestID{slog.NewJSONHandler(w, options)})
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

type withRequestID struct{ slog.Handler }

func (h withRequestID) Handle(ctx context.Context, record slog.Record) error {
	if r := requestOf(ctx); r != nil {
		record = record.Clone()
		record.AddAttrs(slog.String("request_id", r.id))
	}
	return h.Handler.Handle(ctx, record)
}

func (h withRequestID) WithAttrs(attrs []slog.Attr) slog.Handler {
	return withRequestID{h.Handler.WithAttrs(attrs)}
}

func (h withRequestID) WithGroup(name string) slog.Handler {
	return withRequestID{h.Handler.WithGroup(name)}
}
