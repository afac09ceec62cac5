package api

import (
	"bytes"
	"context"
	"encoding/json"
	"regexp"
	"strings"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/emailaddr"
	"github.com/seatshare/seatshare/internal/transactions"
)

// AddressErasure asks to erase an invited address. The address is in the body because URLs end up in the
// logs of proxies.
type AddressErasure struct {
	Email string `json:"email" doc:"An address that a user has is refused: delete the user instead." example:"bob@example.com"`
}

// ErasedAddress counts the records that held an erased address.
type ErasedAddress struct {
	Invitations int `json:"invitations" doc:"Those that were open are now revoked." example:"1"`
	BulkRows    int `json:"bulk_rows" example:"0"`
}

func (s *Server) erasureRoutes() {
	handle(s, route{
		pattern: "POST /v1/address-erasures", id: "eraseAddress", audience: adminOnly,
		summary: "Revoke the invitations to an address that belongs to no user, and erase it",
	}, s.eraseAddress)
}

func (s *Server) eraseAddress(ctx context.Context, c *call, in *struct{ Body AddressErasure }) (*ErasedAddress, error) {
	address, err := emailaddr.ParseRequired("email", in.Body.Email, s.Limits.AddressLength)
	if err != nil {
		return nil, err
	}
	erased, err := transactions.EraseAddress(ctx, s.Store, c.Request, address)
	if err != nil {
		return nil, err
	}
	return new(ErasedAddress(erased)), s.eraseFromSavedResponses(ctx, address)
}

// eraseUserFromSavedResponses erases a user's address, and those that they were invited under.
func (s *Server) eraseUserFromSavedResponses(ctx context.Context, user *domain.User) error {
	keys, err := s.Store.ListAnsweredAddresses(ctx, user.ID)
	if err != nil {
		return err
	}
	for _, key := range keys {
		if key == user.EmailKey {
			continue
		}
		if err := s.eraseFromSavedResponses(ctx, emailaddr.Address{Email: key, Key: key}); err != nil {
			return err
		}
	}
	return s.eraseFromSavedResponses(ctx, emailaddr.Address{Email: user.Email, Key: user.EmailKey})
}

// eraseFromSavedResponses erases an address from the responses that are saved under idempotency keys. The
// keys stay, so a repeated request still has no second effect.
func (s *Server) eraseFromSavedResponses(ctx context.Context, address emailaddr.Address) error {
	if address.Key == "" {
		return nil
	}
	return s.Store.RewriteResponsesWithAddresses(ctx, func(sealed string) string {
		body, err := s.Keyring.Open(sealedResponse, sealed)
		if err != nil {
			return sealed // Its secret has been retired, so nobody can read it.
		}
		erased := s.withoutAddress(body, address)
		if bytes.Equal(erased, body) {
			return sealed
		}
		return s.Keyring.Seal(sealedResponse, erased)
	})
}

// addressFieldPattern matches the JSON fields that can hold an address. The role is one of them because a
// bulk invitation echoes a refused row as it was typed.
var addressFieldPattern = regexp.MustCompile(`"(?:email|role)":"(?:[^"\\]|\\.)*"`)

// withoutAddress returns a saved response with null in every field that held the address. It edits the
// text, because the placeholders for links keep a saved response from being valid JSON.
func (s *Server) withoutAddress(body []byte, address emailaddr.Address) []byte {
	return addressFieldPattern.ReplaceAllFunc(body, func(field []byte) []byte {
		name, quoted, _ := bytes.Cut(field, []byte(":"))
		var text string
		if json.Unmarshal(quoted, &text) != nil || !s.mentions(text, address) {
			return field
		}
		return []byte(string(name) + ":null")
	})
}

// mentions reports whether a text is the address in any spelling, or is no address but contains it.
func (s *Server) mentions(text string, address emailaddr.Address) bool {
	if parsed, err := emailaddr.Parse("email", text, s.Limits.AddressLength); err == nil {
		return parsed.Key == address.Key
	}
	text = strings.ToLower(text)
	return strings.Contains(text, address.Key) || strings.Contains(text, strings.ToLower(address.Email))
}
