package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// reasons returns the sentences that say who has access, who has not, and why.
func (d *dossier) reasons() (sentences []string) {
	for _, user := range d.users {
		sentences = append(sentences, d.explainUser(user)...)
	}
	if len(d.users) == 0 && len(d.invitations) > 0 && d.invitations[0].ID != d.subject {
		sentences = append(sentences, fmt.Sprintf("No user has the address %s: it has only been invited.", d.subject))
	}
	// A payer asks about those whom they invited, and so does whoever starts from a group. Of anyone else's groups,
	// only their own invitations matter.
	invitations := slices.Clone(d.invitations)
	for _, g := range d.groups {
		owned := slices.ContainsFunc(d.users, func(user api.User) bool { return user.ID == g.OwnerID })
		if len(d.users) == 0 {
			sentences = append(sentences, g.explainAccess())
		}
		if owned || len(d.users)+len(d.invitations) == 0 {
			sentences = append(sentences, g.explainMembers()...)
			invitations = appendNewInvitations(invitations, g.invitations.Data)
		}
	}
	for _, inv := range invitations {
		if inv.ID == d.subject || !isSettled(inv, invitations) {
			sentences = append(sentences, explainInvitation(inv)...)
		}
	}
	return sentences
}

func (d *dossier) explainUser(user api.User) (sentences []string) {
	who := cmp.Or(orEmpty(user.Name), "User "+user.ID)
	if len(d.users) > 1 {
		who = fmt.Sprintf("%s (user %s)", cmp.Or(orEmpty(user.Name), "Someone"), user.ID)
	}
	for _, g := range user.Groups {
		where := fmt.Sprintf("%q (%s), as %s", g.GroupName, g.Access.Program, g.Role)
		if g.Access.HasAccess {
			sentences = append(sentences, fmt.Sprintf("%s has access through %s, on the plan %s.", who, where, orEmpty(g.Access.Plan)))
		} else {
			sentences = append(sentences, fmt.Sprintf("%s has no access through %s, because %s.", who, where, denials[*g.Access.Reason]))
		}
	}
	if len(user.Groups) == 0 {
		sentences = append(sentences, who+" has no access, because they are in no group.")
	}
	for _, g := range user.FormerGroups {
		how := "they left, or were removed or unlinked"
		if g.Closed {
			how = "it was closed"
		}
		sentences = append(sentences, fmt.Sprintf("%s was in %s (%s) until %s, when %s.", who, g.GroupID, g.Program, formatTime(g.EndedAt), how))
	}
	for _, attempt := range user.Attempts {
		if attempt.JoinLinkID != nil {
			sentences = append(sentences, fmt.Sprintf("A join link of %s refused %s on %s, because %s.",
				attempt.GroupID, who, formatTime(attempt.CreatedAt), cmp.Or(attemptReasons[attempt.Reason], string(attempt.Reason))))
		}
	}
	return sentences
}

var denials = map[domain.Denial]string{
	domain.DeniedNoSubscription: "the group has no subscription: its owner must subscribe",
	domain.DeniedExpired:        "the subscription or grant has ended: the owner must subscribe again",
	domain.DeniedTrialExpired:   "the trial ended without a payment: the owner must subscribe",
	domain.DeniedPastDue:        "a payment is overdue: the owner must pay it or change the card",
}

var attemptReasons = map[domain.Mismatch]string{
	domain.MismatchOtherAddress: "the account did not have the invited address",
	domain.MismatchUnverified:   "the account's address was not verified",
	domain.MismatchNoAddress:    "the account had no address",
	domain.MismatchDomain:       "the account's address was not at one of the link's domains",
}

func (g *groupDossier) explainAccess() string {
	switch {
	case g.closed:
		return fmt.Sprintf("The group %s is closed, and gives no access.", g.ID)
	case g.subscription.HasAccess:
		return fmt.Sprintf("%q (%s) gives its members access, on the plan %s.", g.Name, g.Program, orEmpty(g.subscription.Plan))
	}
	return fmt.Sprintf("%q (%s) gives no access, because its subscription's status is %s.", g.Name, g.Program, g.subscription.Status)
}

// explainMembers says who shares a group with its owner. If that is one person it names their account, because a link
// may have been accepted with another than the one they use.
func (g *groupDossier) explainMembers() []string {
	others := slices.DeleteFunc(slices.Clone(g.members.Data), func(m api.Member) bool { return m.UserID == g.OwnerID })
	switch {
	case g.closed || len(others) > 1 || g.members.NextCursor != nil:
		return nil
	case len(others) == 1:
		return []string{fmt.Sprintf("The only other member of %q is the account %s.", g.Name, describeAccount(others[0].UserID, others[0].Email))}
	case len(g.invitations.Data) == 0:
		return []string{fmt.Sprintf("Nobody has been invited to %q.", g.Name)}
	}
	return []string{fmt.Sprintf("Nobody but the owner is in %q.", g.Name)}
}

// isSettled reports whether an invitation explains nothing any more: it was accepted, or a later one has replaced it.
func isSettled(inv api.InvitationRecord, all []api.InvitationRecord) bool {
	replaces := func(later api.InvitationRecord) bool {
		return later.GroupID == inv.GroupID && orEmpty(later.Email) == orEmpty(inv.Email) && later.CreatedAt.After(inv.CreatedAt)
	}
	if inv.Status == domain.Accepted {
		return len(inv.Attempts) == 0
	}
	return !inv.Status.Open() && slices.ContainsFunc(all, replaces)
}

var invitationStates = map[domain.InvitationStatus]string{
	domain.AwaitingPayment: "waits for its seat to be paid, and has not been sent",
	domain.PendingSend:     "has not been accepted, and the mail server has not taken its mail yet",
	domain.Pending:         "has not been accepted yet",
	domain.Accepted:        "was accepted",
	domain.Declined:        "was declined",
	domain.Revoked:         "was revoked",
	domain.Expired:         "has expired: a manager can resend it",
	domain.Failed:          "failed, because its mail was rejected or its seat was not paid",
}

func explainInvitation(inv api.InvitationRecord) []string {
	what := "An invitation link"
	if inv.Email != nil {
		what = "The invitation of " + *inv.Email
	}
	where, state := fmt.Sprintf("%q", inv.GroupName), invitationStates[inv.Status]
	if inv.GroupClosed {
		where, state = "the closed group "+inv.GroupID, "is "+string(inv.Status)
	}
	if inv.AnsweredBy != nil {
		state += " by user " + *inv.AnsweredBy
	}
	sentences := []string{fmt.Sprintf("%s to %s %s.", what, where, state)}
	for _, attempt := range inv.Attempts {
		account := "another account, "
		if attempt.Reason != domain.MismatchOtherAddress {
			account = "the account "
		}
		sentences = append(sentences, fmt.Sprintf("It was tried with %s%s, on %s. That was refused, because %s.",
			account, describeAccount(attempt.UserID, attempt.Email), formatTime(attempt.CreatedAt), cmp.Or(attemptReasons[attempt.Reason], string(attempt.Reason))))
	}
	if !inv.Status.Open() {
		return sentences
	}
	switch {
	case inv.SeatRefused:
		sentences = append(sentences, "An acceptance was refused, because the group had no seat or no paid subscription. It can be accepted again once it has.")
	case len(inv.Attempts) == 0:
	case inv.Attempts[0].Reason == domain.MismatchOtherAddress && inv.Attempts[0].Email != nil:
		sentences = append(sentences, fmt.Sprintf("If that is the same person, they can sign in as %s, or a manager can revoke the invitation and invite %s.",
			orEmpty(inv.Email), *inv.Attempts[0].Email))
	default:
		sentences = append(sentences, fmt.Sprintf("They must verify %s in your app, and open the link again.", orEmpty(inv.Email)))
	}
	return sentences
}

func describeAccount(userID string, email *string) string {
	return fmt.Sprintf("%s (user %s)", cmp.Or(orEmpty(email), "with no address"), userID)
}
