package store

import (
	"context"
	"strings"
)

// ErasedAddress counts the rows from which an address was erased.
type ErasedAddress struct {
	Invitations int `json:"invitations"`
	BulkRows    int `json:"bulk_rows"`
}

// AddressHasUser reports whether any user has the address.
func (s *Store) AddressHasUser(ctx context.Context, emailKey string) (found bool, err error) {
	err = s.DB(ctx).Raw(`SELECT EXISTS (SELECT FROM users WHERE email_key = ?)`, emailKey).Scan(&found).Error
	return found, wrap("look for a user by address", err)
}

// ListGroupIDsInviting lists the groups that have an invitation to the address in any status, or a row of
// a bulk invitation that may still become one.
func (s *Store) ListGroupIDsInviting(ctx context.Context, emailKey string) ([]string, error) {
	return ListRows[string]("list the groups that invite an address", s.DB(ctx).Raw(`
		SELECT group_id FROM invitations WHERE email_key = ?
		UNION SELECT group_id FROM bulks JOIN bulk_rows ON bulk_id = id WHERE email_key = ? AND status = 'waiting'`, emailKey, emailKey))
}

// EraseAddress erases an address from invitations and bulk invitations. The caller has revoked its open
// invitations. An empty address erases nothing.
func (s *Store) EraseAddress(ctx context.Context, email, emailKey string) (ErasedAddress, error) {
	if emailKey == "" {
		return ErasedAddress{}, nil
	}
	// An expired or failed invitation is revoked as it loses its address. Otherwise a resend would open it
	// as a link that anyone could use. An invitation that is still open was made while the erasure was
	// running, and is left alone as if it had been made afterwards.
	invitations := s.DB(ctx).Exec(`
		UPDATE invitations SET email = '', email_key = '', revision = revision + 1,
			status = CASE WHEN status IN ('expired', 'failed') THEN 'revoked' ELSE status END
		WHERE email_key = ? AND NOT is_open`, emailKey)
	if invitations.Error != nil {
		return ErasedAddress{}, wrap("erase an address from invitations", invitations.Error)
	}
	// A refused row is kept as it was typed, so the address may be anywhere in any of its cells.
	holds := func(column string) string {
		return `(status = 'refused' AND (strpos(lower(` + column + `), @key ) > 0 OR strpos(lower(` + column + `), @typed ) > 0))`
	}
	inEmail := `(email_key = @key OR (email_key = '' AND ` + holds("email") + `))`
	rows := s.DB(ctx).Exec(`
		UPDATE bulk_rows SET
			email = CASE WHEN `+inEmail+` THEN '' ELSE email END,
			email_key = CASE WHEN `+inEmail+` THEN '' ELSE email_key END,
			role = CASE WHEN `+holds("role")+` THEN '' ELSE role END,
			locale = CASE WHEN `+holds("locale")+` THEN '' ELSE locale END
		WHERE `+inEmail+` OR `+holds("role")+` OR `+holds("locale"),
		map[string]any{"key": emailKey, "typed": strings.ToLower(email)})
	erased := ErasedAddress{Invitations: int(invitations.RowsAffected), BulkRows: int(rows.RowsAffected)}
	return erased, wrap("erase an address from bulk rows", rows.Error)
}
