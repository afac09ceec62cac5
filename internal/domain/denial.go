package domain

import (
	"cmp"
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// Denial says why a user has no access.
type Denial string

// The reasons for having no access. Those about the subscription are the codes that its state refuses requests with.
const (
	DeniedUnknownUser       Denial = "unknown_user"
	DeniedNotAMember        Denial = "not_a_member"
	DeniedInvitationPending Denial = "invitation_pending"
	DeniedNoSubscription           = Denial(SubscriptionRequired)
	DeniedExpired                  = Denial(SubscriptionExpired)
	DeniedTrialExpired             = Denial(TrialExpired)
	DeniedPastDue                  = Denial(SubscriptionPastDue)
	// DeniedGroupInactive stands for every state of a subscription that the member may not know.
	DeniedGroupInactive Denial = "group_inactive"
)

// Outsider is what is known of a user who has no group that explains their lack of access.
type Outsider struct {
	// User is nil if no user with the id is stored. ProfileAsOf is when the host last stated their profile.
	User        *User
	ProfileAsOf time.Time
	// DeletedAt is when a user with the id was last deleted. It is zero if none ever was.
	DeletedAt time.Time
	// Invitations holds the open invitations to any address that may be the user's.
	Invitations []ReceivedInvitation
}

// ReceivedInvitation is an invitation, with when the invited user last left its group. DepartedAt is zero if they never did.
type ReceivedInvitation struct {
	Invitation Invitation
	DepartedAt time.Time
}

// Denial returns why an outsider has no access, as the actor may know it. The actor is the user or an admin key.
// claimed is the profile in the actor's JWT, which was issued at issuedAt, and is zero for any other token.
func (o Outsider) Denial(actor Actor, claimed User, issuedAt, now time.Time) Denial {
	if o.User == nil && actor.Admin {
		return DeniedUnknownUser
	}
	// This is the profile that an acceptance would go by, since it saves the JWT's claims first.
	user := claimed.UnlessOutdated(issuedAt, o.User, o.ProfileAsOf).filledFrom(orElse(o.User, User{}))
	mayAnswer := func(received ReceivedInvitation) bool {
		snap := Snapshot{Program: &catalog.Program{}, Actor: actor, Now: now}
		return snap.CheckDecline(&received.Invitation, Invitee{User: user, DepartedAt: received.DepartedAt}) == nil
	}
	if slices.ContainsFunc(o.Invitations, mayAnswer) {
		return DeniedInvitationPending
	}
	return DeniedNotAMember
}

// MayAwaitInvitation reports whether an invitation would explain the lack of access better than a membership does.
// That is so for a user who is in no group, or who only made one of their own and never subscribed.
func (a Access) MayAwaitInvitation() bool {
	if a.HasAccess() {
		return false
	}
	return a.Via == nil || (a.Via.Member.Role == catalog.Owner && a.Terms.Status == StatusNone)
}

// MemberDenial returns why a member has no access, as the actor may know it. It returns "" for a user who has
// access or is in no group.
func (a Access) MemberDenial(actor Actor) Denial {
	if a.HasAccess() || a.Via == nil {
		return ""
	}
	if !actor.Admin && !PlanShownTo(a.Program, a.Via.Member.Role) {
		return DeniedGroupInactive
	}
	return Denial(cmp.Or(a.Terms.refusalCode(), SubscriptionRequired))
}

// DenialInMessage is like MemberDenial, but for the sentence that the member reads. That tells a supervised member,
// such as a child, nothing about billing.
func (a Access) DenialInMessage() Denial {
	denial := a.MemberDenial(Actor{})
	if denial != "" && Supervised(a.Program, a.Via.Member.Role) {
		return DeniedGroupInactive
	}
	return denial
}

// EndedAt returns when the subscription or grant ended, or nil if it has not or the time is not known.
func (t Terms) EndedAt(now time.Time) *time.Time {
	if t.Status != StatusCanceled || !passed(t.EndsAt, now) {
		return nil
	}
	return t.EndsAt
}
