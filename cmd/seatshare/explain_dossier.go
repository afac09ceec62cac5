package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

const (
	// maxShown is how many groups are explained, and how many members, invitations, join links and events of each.
	maxShown = 10
	// maxEvents is how many of a group's latest events are searched for departures and refusals.
	maxEvents = 100
)

// dossier is what the API says about an address or an id.
type dossier struct {
	subject string
	users   []api.User
	// verdicts holds the access of each of the users, in each program that they have to do with.
	verdicts map[string][]api.Access
	// invitations holds those that the subject leads to directly.
	invitations []api.InvitationRecord
	// prospects holds what would come of accepting each open invitation, by its id.
	prospects map[string]prospect
	groups    []groupDossier
	// groupsLeftOut holds the ids of the groups beyond maxShown.
	groupsLeftOut []string
	// people holds the users whom the sentences name, by their ids. One who has been deleted is nil.
	people map[string]*api.User
}

// groupDossier is what the API says about a group. Of a closed one it has only the id, invitations and events.
type groupDossier struct {
	api.Group
	closed       bool
	subscription api.Subscription
	members      api.List[api.Member]
	invitations  api.List[api.InvitationRecord]
	joinLinks    api.List[api.JoinLink]
	// events holds the latest, newest first.
	events api.List[api.Event]
	// seats holds the pool of each role that an open invitation or a join link offers.
	seats map[string]api.Seats
}

// prospect is what the API says about the addressee of an open invitation.
type prospect struct {
	// userIDs holds the users who have the invited address now.
	userIDs []string
	// join is the invitation as the first of them sees it. It is nil if there is no such user.
	join *api.Join
}

func (d *dossier) isEmpty() bool { return len(d.users)+len(d.invitations)+len(d.groups) == 0 }

func (d *dossier) hasUser(id string) bool {
	return slices.ContainsFunc(d.users, func(user api.User) bool { return user.ID == id })
}

// group returns one of the groups. Of one that was left out it knows only the id.
func (d *dossier) group(id string) *groupDossier {
	if i := slices.IndexFunc(d.groups, func(g groupDossier) bool { return g.ID == id }); i >= 0 {
		return &d.groups[i]
	}
	return &groupDossier{Group: api.Group{ID: id}}
}

// nameGroup names a group by its owner, because many groups keep the name of their program.
func (d *dossier) nameGroup(id string) string {
	switch g := d.group(id); {
	case g.closed:
		return "the closed group " + id
	case g.OwnerID == "":
		return "the group " + id
	default:
		return fmt.Sprintf("%s's group %q", d.nameUser(g.OwnerID), g.Name)
	}
}

// nameUser returns a user's name, with their id if someone else in the dossier has the same name.
func (d *dossier) nameUser(id string) string {
	user := d.people[id]
	if user == nil || user.Name == nil {
		return "user " + id
	}
	for _, other := range d.people {
		if other != nil && other.ID != id && orEmpty(other.Name) == *user.Name {
			return fmt.Sprintf("%s (user %s)", *user.Name, id)
		}
	}
	return *user.Name
}

// nameActor names the actor of an event.
func (d *dossier) nameActor(actor string) string {
	if id, isUser := strings.CutPrefix(actor, "user:"); isUser {
		return d.nameUser(id)
	}
	if actor == (domain.Actor{Admin: true}).String() {
		return "an admin key"
	}
	return "Seatshare"
}

func describeAccount(userID string, email *string) string {
	if email == nil {
		return fmt.Sprintf("user %s (no verified address)", userID)
	}
	return fmt.Sprintf("%s (user %s)", *email, userID)
}

// textOf returns a field of an event's data, or "" if it has no such text.
func textOf(e api.Event, key string) string {
	text, _ := e.Data[key].(string)
	return text
}
