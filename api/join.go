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
	InviterName *string                 `json:"inviter_name" doc:"Null once the link is no longer open, except for members." example:"Ann"`
	GroupID     string                  `json:"group_id"`
	GroupName   string                  `json:"group_name" doc:"The program's name once the link is no longer open, except for members." example:"Acme"`
	Program     string                  `json:"program"`
	ProgramName string                  `json:"program_name" example:"Organization"`
	Plan        *string                 `json:"plan" doc:"Null where the program hides the subscription, and once the link is no longer open."`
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

// getInvitationByToken returns the invitation that a link's token stands for, and its group's snapshot.
// An invalid token is refused as not_found.
func (s *Server) getInvitationByToken(ctx context.Context, c *call, token string) (*domain.Invitation, *domain.Snapshot, error) {
	id, ok := s.Keyring.ParseLink(token)
	if !ok {
		return nil, nil, domain.Refuse(domain.NotFound)
	}
	return s.Store.GetInvitationWithSnapshot(ctx, id, c.Actor)
}

// getInvitationToAnswer is like getInvitationByToken, and also returns the caller as an invitee.
func (s *Server) getInvitationToAnswer(ctx context.Context, c *call, token string) (inv *domain.Invitation, snap *domain.Snapshot, invitee domain.Invitee, err error) {
	if inv, snap, err = s.getInvitationByToken(ctx, c, token); err != nil {
		return nil, nil, invitee, err
	}
	invitee, err = s.Store.GetInviteeOf(ctx, snap, inv)
	return inv, snap, invitee, err
}

func (s *Server) joinView(ctx context.Context, c *call, snap *domain.Snapshot, inv *domain.Invitation) (*Join, error) {
	p, plan, t := snap.Program, snap.PlanShownThrough(inv), s.translator(c, "")
	view := &Join{
		Status: inv.StatusAt(snap.Now), GroupID: inv.GroupID, GroupName: t.Text(p.Name), Program: p.Key, ProgramName: t.Text(p.Name),
		Plan: orNull(plan), PlanName: planName(t, p, plan), Role: inv.Role, RoleName: roleName(t, p, inv.Role), ExpiresAt: utc(inv.ExpiresAt),
	}
	if !snap.SeesNamesThrough(inv) {
		return view, nil
	}
	view.GroupName = snap.Group.Name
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
	if err != nil {
		return nil, err
	}
	if c.Actor.UserID == "" || snap.AnsweredAlready(inv, domain.Accepted) {
		return view, nil // An anonymous visitor, or one who has accepted already, gets no refusal.
	}
	invitee, err := s.Store.GetInviteeOf(ctx, snap, inv)
	if err == nil {
		err = snap.CheckAccept(inv, invitee)
	}
	if refusal := domain.AsRefusal(snap.RefusalForInvitee(inv, err)); refusal != nil {
		view.RefusalCode, view.Refusal = &refusal.Code, new(s.translator(c, "").Error(refusal))
		return view, nil
	}
	return view, err
}

func (s *Server) accept(ctx context.Context, c *call, in *JoinPath) (*Acceptance, error) {
	inv, snap, invitee, err := s.getInvitationToAnswer(ctx, c, in.Token)
	if err != nil {
		return nil, err
	}
	if !snap.AnsweredAlready(inv, domain.Accepted) {
		if err := precheckAccept(snap, inv, invitee); err != nil {
			return nil, err
		}
		if err := s.updateInvitation(ctx, c, snap, inv, workflows.AcceptUpdate); err != nil {
			return nil, err
		}
	}
	memberships, err := s.Store.ListMemberships(ctx, snap.Program, invitee.User.ID)
	if err != nil {
		return nil, err
	}
	joined := slices.IndexFunc(memberships, func(m domain.Membership) bool { return m.Group.ID == inv.GroupID })
	if joined < 0 {
		// The new member was removed again before this read.
		return nil, domain.Refuse(domain.InvitationClosed).Because(domain.ReasonAccepted)
	}
	return &Acceptance{
		Status:     domain.Accepted,
		Membership: s.memberView(c, snap, store.MemberWithUser{Member: memberships[joined].Member, User: invitee.User}),
		Access:     *s.accessView(c, snap.Program, domain.AccessOf(snap.Program, memberships, s.Store.Now())),
	}, nil
}

// precheckAccept returns the refusal of an acceptance if the API can give it without asking the workflow.
func precheckAccept(snap *domain.Snapshot, inv *domain.Invitation, invitee domain.Invitee) error {
	refusal := snap.CheckAccept(inv, invitee)
	if inv.NeedsRefusalNotice(refusal) {
		return nil // The inviter must be notified of this refusal, which the workflow does.
	}
	if domain.HasCode(refusal, domain.AlreadyLinked) {
		// The invitation and the invitee's memberships were read one after the other. If a concurrent
		// acceptance by the same user committed in between, the pairing that this refusal objects to is
		// the one being accepted. The workflow reads both under the lock, and can tell.
		return nil
	}
	return snap.RefusalForInvitee(inv, refusal)
}

func (s *Server) decline(ctx context.Context, c *call, in *JoinPath) (*Join, error) {
	inv, snap, invitee, err := s.getInvitationToAnswer(ctx, c, in.Token)
	if err != nil {
		return nil, err
	}
	if !snap.AnsweredAlready(inv, domain.Declined) {
		if err := snap.CheckDecline(inv, invitee); err != nil {
			return nil, err
		}
		if err := s.updateInvitation(ctx, c, snap, inv, workflows.DeclineUpdate); err != nil {
			return nil, err
		}
	}
	inv.End(domain.Declined)
	return s.joinView(ctx, c, snap, inv)
}
