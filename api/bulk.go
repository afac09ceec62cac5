package api

import (
	"cmp"
	"context"
	"net/http"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/transactions"
)

// Bulk is a bulk invitation, with the result of each row.
type Bulk struct {
	ID         string           `json:"id" example:"blk_c4d5e6f7g2h3i4j5k6l7m2n3o4"`
	GroupID    string           `json:"group_id"`
	Status     string           `json:"status" enum:"done,processing" doc:"While it is processing, read it again from /v1/bulk-invitations/{id}."`
	Total      int              `json:"total" example:"1"`
	Processed  int              `json:"processed" doc:"The rows that are invited, duplicates or refused." example:"1"`
	Invited    int              `json:"invited" example:"1"`
	Duplicates int              `json:"duplicates" example:"0"`
	Refused    int              `json:"refused" example:"0"`
	File       *domain.BulkFile `json:"file" doc:"What was assumed in reading the file. Null for JSON."`
	Results    []BulkResult     `json:"results" nullable:"false" doc:"One a row, in the order given."`
	CreatedAt  time.Time        `json:"created_at"`
}

// BulkResult is the result of one row.
type BulkResult struct {
	Row          int              `json:"row" doc:"Counts the people on the list from 1." example:"1"`
	Line         *int             `json:"line" doc:"Where the row starts in the file. Null for JSON." example:"2"`
	Email        *string          `json:"email" doc:"As typed, if it is no address."`
	Role         *string          `json:"role"`
	Status       domain.RowStatus `json:"status" enum:"invited,duplicate,refused,waiting" doc:"A duplicate repeats an earlier row's address and role."`
	InvitationID *string          `json:"invitation_id"`
	Error        *Problem         `json:"error" doc:"The refusal that a single invitation would have met."`
}

type bulkInput struct {
	GroupPath
	Role         string `query:"role" doc:"For rows without one. The default is the program's role without managing or billing rights, if it has only one."`
	Locale       string `query:"locale" doc:"For rows without one."`
	SeatsVersion int64  `query:"seats_version" doc:"The version of the seats that the form showed for that role."`
	Charset      string `query:"charset" doc:"A file's code page, such as windows-1250, if it is neither Unicode nor Windows-1252. The Content-Type may give it too."`
	Wait         int    `query:"wait" default:"10" doc:"How many seconds, up to 20, to wait for the last row before answering 202."`
	ContentType  string `header:"Content-Type" hidden:"true"`
}

func (s *Server) bulkRoutes() {
	const path = "/v1/groups/{id}/invitations/bulk"
	handle(s, route{
		pattern: "POST " + path, id: "inviteInBulk", rawBody: true, summary: "Invite a list of people, from JSON or CSV",
		otherStatuses: map[int]string{http.StatusAccepted: "Rows are still waiting"},
		refuses:       codes{domain.NotSubscriptionOwner, domain.SeatsChanged},
	}, s.inviteInBulk)
	handle(s, route{pattern: "GET /v1/bulk-invitations/{id}", id: "getBulkInvitation", summary: "Read a list's progress and results"}, s.getBulk)

	s.OpenAPI().Paths[path].Post.RequestBody = &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{
		"application/json": {Schema: s.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[NewBulk](), true, "")},
		"text/csv":         {Schema: &huma.Schema{Type: huma.TypeString}, Example: "email,role\nbob@example.com,member\n"},
	}}
}

func (s *Server) inviteInBulk(ctx context.Context, c *call, in *bulkInput) (*Bulk, error) {
	const maxWaitSeconds = 20
	list, badList := s.readRoster(c, in)
	owner, err := s.Store.GetOtherMemberships(ctx, c.group.Program, c.group.Group.OwnerID)
	if err != nil {
		return nil, err
	}
	// The first refusal wins, so the permission is checked before the input.
	refusal := cmp.Or(c.group.RequireInviter(owner), domain.CheckRange("wait", in.Wait, 0, maxWaitSeconds), badList)
	if err := s.refuseUnlessRepeat(ctx, c, refusal); err != nil {
		return nil, err
	}
	id, err := transactions.CreateBulk(ctx, s.Store, c.Request, in.GroupID, list, s.Limits)
	if err != nil {
		return nil, err
	}
	err = poll(ctx, time.Duration(in.Wait)*time.Second, func() (bool, error) {
		done, total, err := s.Store.CountBulkRows(ctx, id)
		return done == total, err
	})
	if err != nil {
		return nil, err
	}
	bulk, err := s.Store.GetBulk(ctx, id)
	if err != nil {
		return nil, err
	}
	view, err := s.bulkView(ctx, c, bulk)
	if err != nil {
		return nil, err
	}
	if view.Processed < view.Total {
		c.status = http.StatusAccepted
	}
	return view, nil
}

func (s *Server) getBulk(ctx context.Context, c *call, in *struct {
	ID string `path:"id"`
},
) (*Bulk, error) {
	bulk, err := s.Store.GetBulk(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	snap, err := s.Store.GetSnapshot(ctx, bulk.GroupID, c.Actor)
	if err != nil {
		return nil, err
	}
	if err := snap.RequireManager(); err != nil {
		return nil, err
	}
	return s.bulkView(ctx, c, bulk)
}

func (s *Server) bulkView(ctx context.Context, c *call, bulk *domain.Bulk) (*Bulk, error) {
	rows, err := s.Store.ListBulkRows(ctx, bulk.ID)
	if err != nil {
		return nil, err
	}
	count := map[domain.RowStatus]int{}
	results := mapSlice(rows, func(row domain.BulkRow) BulkResult {
		count[row.Status]++
		result := BulkResult{Row: row.Number, Email: orNull(row.Email), Role: orNull(row.Role), Status: row.Status, InvitationID: orNull(row.InvitationID)}
		if row.Line > 0 {
			result.Line = &row.Line
		}
		if row.Refusal != nil {
			result.Error = s.toProblem(ctx, c, row.Refusal)
		}
		return result
	})
	view := &Bulk{
		ID: bulk.ID, GroupID: bulk.GroupID, Status: "done", Total: len(rows), Processed: len(rows) - count[domain.RowWaiting],
		Invited: count[domain.RowInvited], Duplicates: count[domain.RowDuplicate], Refused: count[domain.RowRefused],
		File: bulk.File, Results: results, CreatedAt: bulk.CreatedAt.UTC(),
	}
	if view.Processed < view.Total {
		view.Status = "processing"
	}
	return view, nil
}
