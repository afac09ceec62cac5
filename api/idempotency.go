package api

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"io"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/gin-gonic/gin"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

const (
	idempotencyHeader = "Idempotency-Key"
	sealedResponse    = "api.answer"
)

var idempotencyParam = &huma.Param{
	Name: idempotencyHeader, In: "header", Schema: &huma.Schema{Type: huma.TypeString, MaxLength: new(maxIDLength)},
	Description: "For a day, a repeat with this key has one effect and the same answer. Another request under it is refused.",
}

// serveIdempotently runs a request under its Idempotency-Key.
//
// The key fixes the request's op, and the op's receipt is what gives it one effect, also when a
// repeat overtakes the first try or that try's process dies. The stored answer only makes it the same.
func (s *Server) serveIdempotently(g *gin.Context, c *call, key string, run func()) {
	ctx := g.Request.Context()
	claim, err := s.claimKey(ctx, c, key, g.Request)
	if err != nil {
		s.writeProblem(g, err)
		return
	}
	if claim.Status != 0 {
		g.Header("Idempotent-Replayed", "true")
		s.writeSavedResponse(g, claim)
		return
	}
	c.Op, c.hasIdempotencyKey = claim.Op, true

	for again := false; ; again = true {
		held := bufferResponse(g, c, run)
		if status := held.Status(); status >= http.StatusInternalServerError || status == http.StatusTooManyRequests {
			_, _ = g.Writer.Write(held.body.Bytes())
			return
		}
		standing, err := s.saveResponse(context.WithoutCancel(ctx), c, key, held, again)
		if err != nil {
			s.writeProblem(g, err)
			return
		}
		if standing != nil {
			s.writeSavedResponse(g, standing)
			return
		}
	}
}

// saveResponse stores an answer, and returns the one that stands.
//
// A refusal takes the op's receipt, so that an earlier try which is still on its way does nothing.
// If the op has one already, the refusal may be older than the effect: keep then returns nil, and
// takes the answer of a second run whatever it is.
func (s *Server) saveResponse(ctx context.Context, c *call, key string, held *bufferedResponse, secondRun bool) (standing *store.IdempotencyKey, err error) {
	write := func(db *store.Store) (_ none, err error) {
		standing, err = db.SaveIdempotentResponse(ctx, c.Actor, key, held.Status(), s.Keyring.Seal(sealedResponse, s.Keyring.StripLinks(held.body.Bytes())))
		return none{}, err
	}
	if held.Status() < http.StatusBadRequest || secondRun {
		_, err = write(s.Store)
	} else {
		_, err = store.Idempotently(ctx, s.Store, c.Op, write)
	}
	return standing, err
}

func (s *Server) claimKey(ctx context.Context, c *call, key string, r *http.Request) (*store.IdempotencyKey, error) {
	if _, err := domain.CleanRequiredLine(idempotencyHeader, key, maxIDLength); err != nil {
		return nil, err
	}
	fingerprint := sha256.Sum256(append([]byte(r.URL.RequestURI()+"\n"), canonicalJSON(c.body)...))
	claim, err := s.Store.ClaimIdempotencyKey(ctx, c.Actor, key, fingerprint[:])
	if err == nil && !bytes.Equal(claim.Fingerprint, fingerprint[:]) {
		return nil, domain.Invalid(idempotencyHeader, domain.ReasonIdempotencyKey)
	}
	return claim, err
}

// canonicalJSON gives JSON one spelling, since a client may order its fields anew on every try.
func canonicalJSON(body []byte) []byte {
	var value any
	if json.Unmarshal(body, &value) != nil {
		return body
	}
	spelt, _ := json.Marshal(value) // what was decoded can be encoded
	return spelt
}

func (s *Server) writeSavedResponse(g *gin.Context, key *store.IdempotencyKey) {
	answer, err := s.Keyring.Open(sealedResponse, key.Response)
	if err != nil {
		s.writeProblem(g, err)
		return
	}
	contentType := "application/json"
	if key.Status >= http.StatusBadRequest {
		contentType = problemType
	}
	g.Header("Content-Type", contentType)
	g.Data(key.Status, contentType, s.Keyring.RestoreLinks(answer))
}

// bufferedResponse keeps a body back. gin sends the status and the headers only with the first byte.
type bufferedResponse struct {
	gin.ResponseWriter
	body bytes.Buffer
}

func bufferResponse(g *gin.Context, c *call, run func()) *bufferedResponse {
	held := &bufferedResponse{ResponseWriter: g.Writer}
	g.Writer, g.Request.Body, c.status = held, io.NopCloser(bytes.NewReader(c.body)), 0
	defer func() { g.Writer = held.ResponseWriter }()
	run()
	return held
}

func (h *bufferedResponse) Write(p []byte) (int, error) { return h.body.Write(p) }
