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

// Request is one thing that an actor asks for.
type Request struct {
	// Op stays the same when the request is repeated, whether by a client or by Temporal.
	Op    string `json:"op"`
	Actor Actor  `json:"actor"`
}

// ID returns the id of what the request creates, so that a repeat names the same thing.
func (r Request) ID(prefix string) string {
	sum := sha256.Sum256([]byte(prefix + "\x00" + r.Op))
	return prefix + "_" + strings.ToLower(base32.StdEncoding.EncodeToString(sum[:])[:idLength])
}

// Scope says where something belongs. Operators find workflows by it.
type Scope struct {
	Program        string `json:"program,omitempty"`
	GroupID        string `json:"group_id,omitempty"`
	SubscriptionID string `json:"subscription_id,omitempty"`
}
