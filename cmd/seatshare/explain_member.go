package main

import (
	"fmt"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// explainMembers says who shares a group with its owner. If that is one person it names their account, because a link
// may have been accepted with another than the one they use.
func (d *dossier) explainMembers(g *groupDossier) []string {
	name := d.nameGroup(g.ID)
	others := slices.DeleteFunc(slices.Clone(g.members.Data), func(m api.Member) bool { return m.UserID == g.OwnerID })
	switch {
	case g.closed || len(others) > 1 || g.members.NextCursor != nil:
		return nil
	case len(others) == 1:
		return []string{fmt.Sprintf("The only other member of %s is %s.", name, describeAccount(others[0].UserID, others[0].Email))}
	case len(g.invitations.Data)+len(g.joinLinks.Data)+len(g.departures()) == 0:
		return []string{fmt.Sprintf("Nobody has been invited to %s.", name)}
	}
	return []string{fmt.Sprintf("Nobody but the owner is in %s.", name)}
}

// departures returns the event by which each former member last went, newest first.
func (g *groupDossier) departures() (events []api.Event) {
	seen := map[string]bool{}
	for _, e := range g.events.Data {
		departed := slices.Contains([]domain.EventType{domain.EventMemberLeft, domain.EventMemberRemoved, domain.EventMemberUnlinked}, e.Type)
		id := textOf(e, "user_id")
		if departed && !seen[id] {
			events = append(events, e)
		}
		seen[id] = seen[id] || departed || e.Type == domain.EventMemberJoined
	}
	return events
}

// explainDepartures says who went from a group last, and how.
func (d *dossier) explainDepartures(g *groupDossier) (sentences []string) {
	const latest = 3
	events := g.departures()
	for _, e := range events[:min(len(events), latest)] {
		sentences = append(sentences, d.describeDeparture(g.ID, e))
	}
	return sentences
}

func (d *dossier) explainFormerGroups(user api.User) (sentences []string) {
	for _, former := range user.FormerGroups {
		who, until := d.nameUser(user.ID), formatTime(former.EndedAt)
		events := d.group(former.GroupID).departures()
		switch i := slices.IndexFunc(events, func(e api.Event) bool { return textOf(e, "user_id") == user.ID }); {
		case former.Closed:
			sentences = append(sentences, fmt.Sprintf("%s was in the group %s (%s) until %s, when it was closed.", who, former.GroupID, former.Program, until))
		case i >= 0:
			sentences = append(sentences, d.describeDeparture(former.GroupID, events[i]))
		default:
			sentences = append(sentences, fmt.Sprintf("%s was in %s until %s.", who, d.nameGroup(former.GroupID), until))
		}
	}
	return sentences
}

func (d *dossier) describeDeparture(groupID string, e api.Event) string {
	id := textOf(e, "user_id")
	who, group, when := d.nameUser(id), d.nameGroup(groupID), formatTime(e.CreatedAt)
	sentence := fmt.Sprintf("%s left %s on %s.", who, group, when)
	if e.Type == domain.EventMemberRemoved {
		sentence = fmt.Sprintf("%s was removed from %s by %s on %s.", who, group, d.nameActor(e.Actor), when)
	}
	if e.Type == domain.EventMemberUnlinked {
		sentence = fmt.Sprintf("%s was in %s until %s, when %s unlinked the two.", who, group, when, d.nameActor(e.Actor))
	}
	if d.people[id] == nil {
		sentence += " That user has been deleted."
	}
	return sentence
}
