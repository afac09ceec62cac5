package domain

import (
	"cmp"
	"slices"
	"time"
	"unicode"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Bulk is a bulk invitation: a list of people to invite. Its rows are decided in order, each by the
// same rules as a single invitation from its actor.
type Bulk struct {
	ID      string
	GroupID string
	Actor   Actor
	// File is nil for a list that came as JSON.
	File      *BulkFile
	CreatedAt time.Time
}

// BulkFile reports what was assumed when a file was read, so that its sender can check it.
type BulkFile struct {
	Encoding   string `json:"encoding" example:"utf-8"`
	TitleLines []int  `json:"title_lines" nullable:"false" doc:"Lines that were taken for a title, and gave no row." example:"[1]"`
}

// RowStatus is the result of one row of a bulk invitation.
type RowStatus string

// The statuses of a row.
const (
	RowWaiting RowStatus = "waiting"
	RowInvited RowStatus = "invited"
	// RowDuplicate is for a row with the same address and role as an earlier one.
	RowDuplicate RowStatus = "duplicate"
	RowRefused   RowStatus = "refused"
)

// BulkRow is one person on a list.
type BulkRow struct {
	BulkID string
	// Number is the row's position in the list, from 1.
	Number int
	// Line is the line of the file on which the row starts, or 0 if the list came as JSON.
	Line int
	// If Email is not a valid address, it is kept as it was typed and EmailKey is empty.
	Email        string
	EmailKey     string
	Role         string
	Locale       string
	Status       RowStatus
	InvitationID string
	// Queued is true while the invitation exists but its workflow has not been started.
	Queued  bool
	Refusal *Error
}

// Refuse marks the row as refused.
func (r *BulkRow) Refuse(refusal *Error) { r.Status, r.Refusal = RowRefused, refusal }

// BulkParams is a request for a bulk invitation.
type BulkParams struct {
	// Rows have their Line, Role and Locale as the sender gave them. By the time of CheckBulk, each has
	// either its parsed address or a Refusal.
	Rows []BulkRow
	// Role and Locale are the defaults for rows that have none.
	Role, Locale string
	SeatsVersion *int64
	File         *BulkFile
}

// CheckBulk refuses a list as a whole, or returns its rows. Rows that are invalid or duplicates are
// marked as such, and the others are waiting to be decided against the group's seats.
func (s *Snapshot) CheckBulk(params BulkParams, owner OtherMemberships, limits Limits) ([]BulkRow, error) {
	if err := s.RequireInviter(owner); err != nil {
		return nil, err
	}
	if len(params.Rows) == 0 {
		return nil, Invalid("invitations", ReasonRequired)
	}
	if len(params.Rows) > limits.BulkRows {
		return nil, &Error{Code: TooLarge, Field: "rows", Limit: &limits.BulkRows}
	}
	if params.Role != "" {
		if _, err := s.offeredRole(params.Role); err != nil {
			return nil, err
		}
	}
	// The seats' version is checked once for the whole list, because every invited row changes it.
	if err := s.Seats(s.Program.Role(params.Role)).requireFresh(params.SeatsVersion); err != nil {
		return nil, err
	}

	rows, seen := slices.Clone(params.Rows), map[[2]string]bool{}
	for i := range rows {
		row := &rows[i]
		row.Number, row.Status = i+1, RowWaiting
		row.Role, row.Locale = cmp.Or(row.Role, params.Role, DefaultRole(s.Program)), cmp.Or(row.Locale, params.Locale)
		if refusal := cmp.Or(row.Refusal, AsRefusal(s.checkRow(row))); refusal != nil {
			row.Refuse(refusal)
		} else if person := [2]string{row.EmailKey, row.Role}; seen[person] {
			row.Status = RowDuplicate
		} else {
			seen[person] = true
		}
		row.Email, row.Role = excerpt(row.Email, limits.AddressLength), excerpt(row.Role, limits.NameLength)
		row.Locale = excerpt(row.Locale, limits.NameLength)
	}
	return rows, nil
}

// checkRow refuses a row whose role the actor cannot offer, or whose locale is not valid.
func (s *Snapshot) checkRow(r *BulkRow) error {
	_, badRole := s.offeredRole(r.Role)
	_, badLocale := CleanLocale("locale", r.Locale)
	return cmp.Or(badRole, badLocale)
}

// DefaultRole returns the program's only invitable role that neither manages nor has billing rights. It
// returns "" unless there is exactly one.
func DefaultRole(p *catalog.Program) string {
	plain := slices.DeleteFunc(p.InvitableRoles(), func(r *catalog.Role) bool { return hasAuthority(p, r.Key) })
	if len(plain) != 1 {
		return ""
	}
	return plain[0].Key
}

// excerpt shortens a text and replaces its control characters, so that even invalid input can be stored
// and shown on one line.
func excerpt(text string, maxLength int) string {
	runes := []rune(text)
	runes = runes[:min(len(runes), maxLength)]
	for i, r := range runes {
		if unicode.IsControl(r) {
			runes[i] = ' '
		}
	}
	return string(runes)
}
