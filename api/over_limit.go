package api

import (
	"cmp"
	"context"

	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/locale"
)

// OverLimit is something that a smaller plan does not have room for. It is kept, but cannot grow.
type OverLimit struct {
	Kind    domain.LimitKind `json:"kind" enum:"seats,groups,slots,usage,invitations"`
	GroupID string           `json:"group_id"`
	Key     *string          `json:"key" doc:"The pool, the service or the meter. Null for groups." example:"adults"`
	Used    int              `json:"used" doc:"For invitations, the members and the open invitations together." example:"5"`
	Limit   int              `json:"limit" example:"3"`
	Detail  string           `json:"detail" doc:"In the caller's language, and fit to show." example:"You have 5 adults, and Guard allows 3."`
}

// listOverLimits describes what would be over the limits of the plan that a quote leads to. The usage is the
// caller's own, or for an admin key the owner's.
func (s *Server) listOverLimits(ctx context.Context, c *call, account *domain.BillingAccount, subject domain.QuoteSubject) ([]OverLimit, error) {
	p, userID := c.group.Program, cmp.Or(c.Actor.UserID, c.group.Group.OwnerID)
	var usage []domain.Usage
	if len(p.Meters) > 0 && subject.LeadsToPlan() {
		access, err := s.Store.GetAccessIn(ctx, p, userID, c.group.Group.ID)
		if err != nil {
			return nil, err
		}
		if usage, err = s.Store.ListUsage(ctx, access, userID, c.Actor); err != nil {
			return nil, err
		}
	}
	t := s.translator(c, p.Key)
	return mapSlice(c.group.ExcessesAfter(account, subject, usage), func(e domain.Excess) OverLimit {
		args := locale.Args{
			"Plan": *planName(t, p, subject.Change.AtRenewal().Plan), "Group": e.Group.Name, "Elsewhere": e.Group.ID != c.group.Group.ID,
			"Count": e.Used, "Used": t.Number(e.Used), "Limit": t.Number(int(e.Limit)),
		}
		switch e.Kind {
		case domain.LimitSeats:
			args["Name"], args["Singular"] = t.Text(p.Pool(e.Pool).Name), t.Text(p.Pool(e.Pool).Singular)
		case domain.LimitSlots:
			args["Name"] = t.Text(p.Service(e.Service).Name)
		case domain.LimitUsage:
			args["Name"], args["Resets"] = t.Text(p.Meter(e.Meter).Name), p.Meter(e.Meter).Reset != catalog.ResetNever
		case domain.LimitInvitations:
			args["Count"] = e.Used - int(e.Limit)
		case domain.LimitGroups:
		}
		return OverLimit{
			Kind: e.Kind, GroupID: e.Group.ID, Key: orNull(cmp.Or(e.Pool, e.Service, e.Meter)), Used: e.Used, Limit: int(e.Limit),
			Detail: t.T("over_limit."+string(e.Kind), args),
		}
	}), nil
}
