package api

import (
	"context"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/workflows"
)

// Join is an invitation as anyone who holds its link sees it.
type Join struct {
	Status      domain.InvitationStatus `json:"status" enum:"pending_send,pending,accepted,declined,revoked,expired,failed"`
	InviterName *string                 `json:"inviter_name" example:"Ann"`
	GroupID     string                  `json:"group_id"`
	GroupName   string                  `json:"group_name" example:"Acme"`
	Program     string                  `json:"program"`
	ProgramName string                  `json:"program_name" example:"Organization"`
	Plan        *string                 `json:"plan" doc:"Null where the program hides the subscription."`
	PlanName    *string                 `json:"plan_name"`
	Role        string                  `json:"role"`
	RoleName    *string                 `json:"role_name"`
	ExpiresAt   *time.Time              `json:"expires_at"`
	RefusalCode *domain.Code            `json:"refusal_code" doc:"With a user's token: what accepting would be refused with now, if anything." example:"wrong_recipient"`
	Refusal     *string                 `json:"refusal" doc:"The same in words." example:"This invitation was sent to another address. Sign in with that address."`
}

// Acceptance is a membership and the access that it gives.
type Acceptance struct {
	Status     domain.InvitationStatus `json:"status" enum:"accepted"`
	Membership Member                  `json:"membership"`
	Access     Access                  `json:"access"`
}

// JoinPath carries a link's token.
type JoinPath struct {
	Token string `path:"token"`
}

func (s *Server) joinRoutes() {
	handle(s, route{pattern: "GET /v1/join/{token}", id: "getJoin", audience: public, summary: "See who invites, and to what"}, s.getJoin)
	handle(s, route{
		pattern: "POST /v1/join/{token}/accept", id: "accept", audience: userOnly, summary: "Accept an invitation",
		refuses: answerCodes.with(seatCodes...).with(domain.AlreadyMember, domain.AlreadyLinked),
	}, s.accept)
	handle(s, route{
		pattern: "POST /v1/join/{token}/decline", id: "decline", audience: userOnly, summary: "Decline an invitation",
		refuses: answerCodes,
	}, s.decline)
}

// getInvitationByToken returns the invitation that a token stands for, and its group as the caller finds it.
func (s *Server) getInvitationByToken(ctx context.Context, c *call, token string) (*domain.Invitation, *domain.Snapshot, error) {
	id, ok := s.Keyring.ParseLink(token)
	if !ok {
		return nil, nil, domain.Refuse(domain.NotFound)
	}
	return s.Store.GetInvitationWithSnapshot(ctx, id, c.Actor)
}

// getInvitationToAnswer is linked for a signed-in user who would answer.
func (s *Server) getInvitationToAnswer(ctx context.Context, c *call, token string) (inv *domain.Invitation, snap *domain.Snapshot, who domain.Invitee, err error) {
	if inv, snap, err = s.getInvitationByToken(ctx, c, token); err == nil {
		who, err = s.Store.GetInvitee(ctx, snap.Program, &snap.Group, c.Actor.UserID)
	}
	return inv, snap, who, err
}

func (s *Server) joinView(ctx context.Context, c *call, snap *domain.Snapshot, inv *domain.Invitation) (*Join, error) {
	p, plan, t := snap.Program, snap.PlanFor(inv.Role), s.translator(c, "")
	view := &Join{
		Status: inv.StatusAt(snap.Now), GroupID: inv.GroupID, GroupName: snap.Group.Name, Program: p.Key, ProgramName: t.Text(p.Name),
		Plan: orNull(plan), PlanName: planName(t, p, plan), Role: inv.Role, RoleName: roleName(t, p, inv.Role), ExpiresAt: utc(inv.ExpiresAt),
	}
	inviter, err := s.Store.GetUser(ctx, inv.InviterID)
	if err == nil {
		view.InviterName = orNull(inviter.Name)
	} else if !domain.HasCode(err, domain.NotFound) {
		return nil, err
	}
	return view, nil
}

func (s *Server) getJoin(ctx context.Context, c *call, in *JoinPath) (*Join, error) {
	inv, snap, err := s.getInvitationByToken(ctx, c, in.Token)
	if err != nil {
		return nil, err
	}
	view, err := s.joinView(ctx, c, snap, inv)
	if err != nil || c.Actor.UserID == "" || snap.AnsweredAlready(inv, domain.Accepted) {
		return view, err
	}
	who, err := s.Store.GetInvitee(ctx, snap.Program, &snap.Group, c.Actor.UserID)
	if err == nil {
		err = snap.CheckAccept(inv, who)
	}
	if refusal := domain.AsRefusal(snap.RefusalForVisitor(inv, err)); refusal != nil {
		view.RefusalCode, view.Refusal = &refusal.Code, new(s.translator(c, "").Error(refusal))
		return view, nil
	}
	return view, err
}

func (s *Server) accept(ctx context.Context, c *call, in *JoinPath) (*Acceptance, error) {
	inv, snap, who, err := s.getInvitationToAnswer(ctx, c, in.Token)
	if err != nil {
		return nil, err
	}
	if !snap.AnsweredAlready(inv, domain.Accepted) {
		// Two refusals are left to the workflow: one that the inviter must be told of, and a link that
		// may be that of a twin of this request, admitted while the rule's facts were being read.
		if err := snap.CheckAccept(inv, who); err != nil && !inv.NeedsRefusalNotice(err) && !domain.HasCode(err, domain.AlreadyLinked) {
			return nil, domain.RefusalForInvitee(err)
		}
		if err := s.updateInvitation(ctx, c, snap, inv, workflows.AcceptUpdate); err != nil {
			return nil, err
		}
	}
	memberships, err := s.Store.ListMemberships(ctx, snap.Program, who.User.ID)
	if err != nil {
		return nil, err
	}
	joined := slices.IndexFunc(memberships, func(m domain.Membership) bool { return m.Group.ID == inv.GroupID })
	if joined < 0 { // removed in the same instant
		return nil, domain.Refuse(domain.InvitationClosed).Because(domain.ReasonAccepted)
	}
	return &Acceptance{
		Status:     domain.Accepted,
		Membership: s.memberView(c, snap, store.MemberWithUser{Member: memberships[joined].Member, User: who.User}),
		Access:     *s.accessView(c, snap.Program, domain.AccessOf(snap.Program, memberships, s.Store.Now())),
	}, nil
}

func (s *Server) decline(ctx context.Context, c *call, in *JoinPath) (*Join, error) {
	inv, snap, who, err := s.getInvitationToAnswer(ctx, c, in.Token)
	if err != nil {
		return nil, err
	}
	if !snap.AnsweredAlready(inv, domain.Declined) {
		if err := snap.CheckDecline(inv, who); err != nil {
			return nil, err
		}
		if err := s.updateInvitation(ctx, c, snap, inv, workflows.DeclineUpdate); err != nil {
			return nil, err
		}
	}
	inv.End(domain.Declined)
	return s.joinView(ctx, c, snap, inv)
}
