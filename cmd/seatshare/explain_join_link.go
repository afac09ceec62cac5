package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// explainJoinLinks describes the group's newest join link, the active ones and the one that was asked about, and
// says whom the links have refused.
func (d *dossier) explainJoinLinks(g *groupDossier) (sentences []string) {
	for i, link := range g.joinLinks.Data {
		active := link.Status == domain.JoinLinkActive
		if i > 0 && !active && link.ID != d.subject {
			continue
		}
		sentence := fmt.Sprintf("The join link %s to %s is %s.", link.ID, d.nameGroup(g.ID), strings.ReplaceAll(string(link.Status), "_", " "))
		if active && len(link.Domains) > 0 {
			sentence += " It admits only addresses at " + strings.Join(link.Domains, ", ") + "."
		}
		if code := seatRefusal(g.seats[link.Role]); active && code != "" {
			sentence += " Nobody can join now, because the group " + g.describeRefusal(code) + "."
		}
		sentences = append(sentences, sentence)
	}
	for _, e := range g.linkRefusals() {
		who, why := d.nameActor(e.Actor), "the group had no seat or no paid subscription"
		if user := d.people[textOf(e, "user_id")]; user != nil {
			who = describeAccount(user.ID, user.Email)
		}
		if e.Type == domain.EventJoinLinkWrongRecipient {
			why = describeMismatch(domain.Mismatch(textOf(e, "reason")))
		}
		sentences = append(sentences, fmt.Sprintf("The join link %s refused %s on %s, because %s.", textOf(e, "join_link_id"), who, formatTime(e.CreatedAt), why))
	}
	return sentences
}

// linkRefusals returns the latest events in which a join link refused someone who has not joined since.
func (g *groupDossier) linkRefusals() (events []api.Event) {
	joined := map[string]bool{}
	for _, e := range g.events.Data {
		if e.Type == domain.EventMemberJoined {
			joined[domain.Actor{UserID: textOf(e, "user_id")}.String()] = true
		}
		if (e.Type == domain.EventJoinLinkWrongRecipient || e.Type == domain.EventJoinLinkRefused) && !joined[e.Actor] {
			events = append(events, e)
		}
	}
	return events[:min(len(events), maxShown)]
}

// explainLinkAttempts names the join links that refused a user, unless they are in that group now.
func (d *dossier) explainLinkAttempts(user api.User) (sentences []string) {
	for _, attempt := range user.Attempts {
		joined := slices.ContainsFunc(user.Groups, func(g api.UserGroup) bool { return g.GroupID == attempt.GroupID })
		if attempt.JoinLinkID != nil && !joined {
			sentences = append(sentences, fmt.Sprintf("A join link to %s refused %s on %s, because %s.",
				d.nameGroup(attempt.GroupID), d.nameUser(user.ID), formatTime(attempt.CreatedAt), describeMismatch(attempt.Reason)))
		}
	}
	return sentences
}
