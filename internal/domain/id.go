package domain

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"strings"
)

const idLength = 26

// NewID returns a random id such as "grp_…".
func NewID(prefix string) string { return prefix + "_" + strings.ToLower(rand.Text()[:idLength]) }

// Request identifies one thing that an actor asks for.
type Request struct {
	// Op is the operation id. It stays the same when a client or Temporal repeats the request.
	Op    string `json:"op"`
	Actor Actor  `json:"actor"`
}

// ID returns the id for something that the request creates. It is derived from Op, so a repeat of the
// request gets the same id.
func (r Request) ID(prefix string) string {
	sum := sha256.Sum256([]byte(prefix + "\x00" + r.Op))
	return prefix + "_" + strings.ToLower(base32.StdEncoding.EncodeToString(sum[:])[:idLength])
}

// Scope names the program, group and subscription that an event or a workflow belongs to. Operators
// search for workflows by these.
type Scope struct {
	Program        string `json:"program,omitempty"`
	GroupID        string `json:"group_id,omitempty"`
	SubscriptionID string `json:"subscription_id,omitempty"`
}
