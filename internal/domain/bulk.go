package domain

import (
	"cmp"
	"slices"
	"time"
	"unicode"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Bulk is a list of people to invite. Its rows are decided in order, each as a single invitation
// by its actor would be.
type Bulk struct {
	ID      string
	GroupID string
	Actor   Actor
	// File is nil for a list that came as JSON.
	File      *BulkFile
	CreatedAt time.Time
}

// BulkFile is what was assumed in reading a file, so that its sender can check it.
type BulkFile struct {
	Encoding   string `json:"encoding" example:"utf-8"`
	TitleLines []int  `json:"title_lines" nullable:"false" doc:"Lines that were taken for a title, and gave no row." example:"[1]"`
}

// RowStatus is what has come of a row.
type RowStatus string

// The statuses of a row.
const (
	RowWaiting RowStatus = "waiting"
	RowInvited RowStatus = "invited"
	// RowDuplicate repeats the address and the role of an earlier row.
	RowDuplicate RowStatus = "duplicate"
	RowRefused   RowStatus = "refused"
)

// BulkRow is one person on a list.
type BulkRow struct {
	BulkID string
	// Number counts rows from 1. Line is where the row starts in its file, or 0.
	Number int
	Line   int
	// Email is as typed if it is no address, and EmailKey is then empty.
	Email        string
	EmailKey     string
	Role         string
	Locale       string
	Status       RowStatus
	InvitationID string
	// Queued says that the invitation's workflow has yet to be started.
	Queued  bool
	Refusal *Error
}

// Refuse ends the row with that refusal.
func (r *BulkRow) Refuse(refusal *Error) { r.Status, r.Refusal = RowRefused, refusal }

// BulkParams is a list that has yet to be taken on.
type BulkParams struct {
	// Rows have their Line, Email, Role and Locale as given.
	Rows []BulkRow
	// Role and Locale stand in where a row has none.
	Role, Locale string
	SeatsVersion *int64
	File         *BulkFile
}

// CheckBulk refuses a list as a whole, or returns its rows with those settled that no state of the
// group could let through.
func (s *Snapshot) CheckBulk(list BulkParams, owner OtherMemberships, limits Limits) ([]BulkRow, error) {
	if err := s.RequireInviter(owner); err != nil {
		return nil, err
	}
	if len(list.Rows) == 0 {
		return nil, Invalid("invitations", ReasonRequired)
	}
	if len(list.Rows) > limits.BulkRows {
		return nil, &Error{Code: TooLarge, Field: "rows", Limit: &limits.BulkRows}
	}
	if list.Role != "" {
		if _, err := InvitableRole(s.Program, "role", list.Role); err != nil {
			return nil, err
		}
	}
	// The version is checked once, since every row that is invited changes it.
	if err := s.Seats(s.Program.Role(list.Role)).requireFresh(list.SeatsVersion); err != nil {
		return nil, err
	}

	rows, seen := slices.Clone(list.Rows), map[[2]string]bool{}
	for i := range rows {
		row := &rows[i]
		row.Number, row.Status = i+1, RowWaiting
		row.Role, row.Locale = cmp.Or(row.Role, list.Role, defaultRole(s.Program)), cmp.Or(row.Locale, list.Locale)
		if refusal := cmp.Or(row.Refusal, AsRefusal(row.validate(s.Program))); refusal != nil {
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

// validate refuses a row whose role or locale is not valid.
func (r *BulkRow) validate(p *catalog.Program) error {
	_, badRole := InvitableRole(p, "role", r.Role)
	_, badLocale := CleanLocale("locale", r.Locale)
	return cmp.Or(badRole, badLocale)
}

// defaultRole is the program's only role that does not manage, or empty if that leaves a choice.
func defaultRole(p *catalog.Program) string {
	plain := slices.DeleteFunc(p.InvitableRoles(), func(r *catalog.Role) bool { return r.Manager })
	if len(plain) != 1 {
		return ""
	}
	return plain[0].Key
}

// excerpt makes any text fit to be stored and shown back on one line.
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
