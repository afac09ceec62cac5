package main

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// readGroups reads the groups that the subject has led to.
func (l *lookup) readGroups() {
	seen := map[string]bool{}
	for _, id := range l.groupIDs {
		switch {
		case seen[id]:
		case len(l.groups) == maxShown:
			l.groupsLeftOut = append(l.groupsLeftOut, id)
		default:
			l.readGroup(id)
		}
		seen[id] = true
	}
}

func (l *lookup) readGroup(id string) {
	g := groupDossier{Group: api.Group{ID: id}, seats: map[string]api.Seats{}}
	path, filter := "/v1/groups/"+url.PathEscape(id), "group_id="+url.QueryEscape(id)
	l.getPage("/v1/events?order=desc&"+filter, maxEvents, &g.events)
	if len(g.events.Data) == 0 {
		return // Every group has the event of its creation, so there is no such group.
	}
	l.getPage("/v1/invitations?"+filter, maxShown, &g.invitations)
	g.closed = !l.get(path, &g.Group) || !l.get(path+"/subscription", &g.subscription)
	l.getPage(path+"/members?", maxShown, &g.members)
	l.getPage(path+"/join-links?", maxShown, &g.joinLinks)
	// The subject's own invitation may be older than the latest of a large group.
	elsewhere := func(inv api.InvitationRecord) bool { return inv.GroupID != id }
	g.invitations.Data = appendNewInvitations(g.invitations.Data, slices.DeleteFunc(slices.Clone(l.invitations), elsewhere))

	for _, inv := range g.invitations.Data {
		if inv.Status.Open() {
			l.readSeats(&g, inv.Role)
			l.readProspect(inv)
		}
	}
	for _, link := range g.joinLinks.Data {
		l.readSeats(&g, link.Role)
	}
	l.readPerson(g.OwnerID)
	for _, e := range slices.Concat(g.departures(), g.linkRefusals()) {
		l.readPerson(textOf(e, "user_id"))
		if actorID, isUser := strings.CutPrefix(e.Actor, "user:"); isUser {
			l.readPerson(actorID)
		}
	}
	l.groups = append(l.groups, g)
}

func (l *lookup) readSeats(g *groupDossier, role string) {
	seats, known := g.seats[role]
	if !known && l.getIfValid("/v1/groups/"+url.PathEscape(g.ID)+"/seats?role="+url.QueryEscape(role), &seats) {
		g.seats[role] = seats
	}
}

func (l *lookup) readProspect(inv api.InvitationRecord) {
	var users api.List[api.User]
	if inv.Email == nil || !l.getIfValid("/v1/users?email="+url.QueryEscape(*inv.Email), &users) || len(users.Data) == 0 {
		return
	}
	var found prospect
	for _, user := range users.Data {
		found.userIDs = append(found.userIDs, user.ID)
	}
	var received api.List[api.ReceivedInvitation]
	l.get("/v1/users/"+url.PathEscape(found.userIDs[0])+"/invitations", &received)
	if i := slices.IndexFunc(received.Data, func(r api.ReceivedInvitation) bool { return r.ID == inv.ID }); i >= 0 {
		found.join = &received.Data[i].Join
	}
	l.prospects[inv.ID] = found
}

func (l *lookup) readPerson(id string) {
	if _, known := l.people[id]; known || id == "" {
		return
	}
	var user *api.User
	l.get("/v1/users/"+url.PathEscape(id), &user)
	l.people[id] = user
}

// readVerdicts reads each user's access in the programs where they have or had a group, or are invited.
func (l *lookup) readVerdicts() {
	for _, user := range l.users {
		var programs []string
		for _, g := range user.Groups {
			programs = append(programs, g.Access.Program)
		}
		for _, g := range user.FormerGroups {
			programs = append(programs, g.Program)
		}
		for _, inv := range user.Invitations {
			programs = append(programs, inv.Program)
		}
		slices.Sort(programs)
		for _, program := range slices.Compact(programs) {
			var access api.Access
			if l.getIfValid("/v1/users/"+url.PathEscape(user.ID)+"/access?program="+url.QueryEscape(program), &access) {
				l.verdicts[user.ID] = append(l.verdicts[user.ID], access)
			}
		}
	}
}

// getPage reads the first items of a list, or a whole page if the server's pages are smaller than the limit.
func (l *lookup) getPage(pathAndQuery string, limit int, into any) {
	if !l.getIfValid(fmt.Sprintf("%s&limit=%d", pathAndQuery, limit), into) {
		l.get(pathAndQuery, into)
	}
}

// getIfValid is like get, but a request that is refused as invalid only finds nothing. A stored record may name a
// program or a role that has left the catalog.
func (l *lookup) getIfValid(path string, into any) (found bool) {
	if l.err != nil {
		return false
	}
	found = l.get(path, into)
	if isRefusal(l.err, domain.InvalidRequest) {
		l.err = nil
	}
	return found
}
