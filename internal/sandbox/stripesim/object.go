package stripesim

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"maps"
	"strconv"
	"strings"
	"time"
)

// An object's JSON is both what is stored and what is served, except for a field named private,
// which holds what Stripe knows and does not show.
type object interface{ head() *header }

const private = "_private"

type header struct {
	ID       string `json:"id"`
	Object   string `json:"object"`
	Created  stamp  `json:"created"`
	Livemode bool   `json:"livemode"`
	Customer ref    `json:"customer,omitempty"`
}

func (h *header) head() *header { return h }

func newHeader(kind, prefix string, now stamp) header {
	return header{ID: newID(prefix), Object: kind, Created: now}
}

func newID(prefix string) string { return prefix + "_" + rand.Text() }

// stamp is a Unix time that is null when unset.
type stamp int64

const (
	hour stamp = 60 * 60
	day        = 24 * hour
)

func realTime() stamp { return stamp(time.Now().Unix()) }

func (t stamp) time() time.Time { return time.Unix(int64(t), 0).UTC() }

func (t stamp) MarshalJSON() ([]byte, error) {
	if t == 0 {
		return []byte("null"), nil
	}
	return strconv.AppendInt(nil, int64(t), 10), nil
}

// ref is an id, or other text, that is null when unset.
type ref string

func (r ref) MarshalJSON() ([]byte, error) {
	if r == "" {
		return []byte("null"), nil
	}
	return json.Marshal(string(r))
}

type metadata map[string]string

// with returns the metadata after an update, in which an empty value removes its key.
func (m metadata) with(update metadata) metadata {
	merged := metadata{}
	maps.Copy(merged, m)
	maps.Copy(merged, update)
	maps.DeleteFunc(merged, func(_, value string) bool { return value == "" })
	return merged
}

// render returns v as the API shows it, with the ids on those dotted paths expanded.
func (s *Simulator) render(v any, expand ...string) (any, error) {
	encoded, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(encoded))
	decoder.UseNumber()
	var tree any
	if err := decoder.Decode(&tree); err != nil {
		return nil, err
	}
	return tree, s.present(tree, expand)
}

func (s *Simulator) present(node any, expand []string) error {
	if elements, ok := node.([]any); ok {
		for _, element := range elements {
			if err := s.present(element, expand); err != nil {
				return err
			}
		}
	}
	fields, ok := node.(map[string]any)
	if !ok {
		return nil
	}
	delete(fields, private)
	for name, value := range fields {
		below, wanted := descend(expand, name)
		id, _ := value.(string)
		var err error
		switch target := s.db.objects[id]; {
		case name == "metadata":
		case target != nil && (wanted || name == "price"): // A price is always shown whole.
			fields[name], err = s.render(target, below...)
		default:
			err = s.present(value, below)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// descend returns what remains of the paths that begin with name, and whether any does.
func descend(paths []string, name string) (below []string, found bool) {
	for _, path := range paths {
		if first, rest, _ := strings.Cut(path, "."); first == name {
			below, found = append(below, rest), true
		}
	}
	return below, found
}
