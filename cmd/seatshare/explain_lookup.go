package main

import (
	"context"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// maxShown is how many groups are explained, and how many members, invitations and events of each.
const maxShown = 10

// dossier is what the API says about an address or an id.
type dossier struct {
	subject string
	users   []api.User
	// invitations holds those that the subject leads to directly.
	invitations []api.InvitationRecord
	groups      []groupDossier
	// groupsLeftOut holds the ids of the groups beyond maxShown.
	groupsLeftOut []string
}

// groupDossier is what the API says about a group. Of a closed one it has only the id, invitations and events.
type groupDossier struct {
	api.Group
	closed       bool
	subscription api.Subscription
	members      api.List[api.Member]
	invitations  api.List[api.InvitationRecord]
	// events holds the latest, newest first.
	events api.List[api.Event]
}

func (d *dossier) isEmpty() bool { return len(d.users)+len(d.invitations)+len(d.groups) == 0 }

// lookup reads a dossier. It keeps its first error in err, and after that makes no requests.
type lookup struct {
	dossier
	ctx      context.Context
	client   apiClient
	groupIDs []string
	err      error
}

// idInLink finds the id in a token or a link, so that the secret part is never sent or printed.
var idInLink = regexp.MustCompile(`(?:^|/join/)((?:inv|jnl)_[a-z2-7]{26})_`)

func lookUp(ctx context.Context, client apiClient, subject string) (*dossier, error) {
	if match := idInLink.FindStringSubmatch(subject); match != nil {
		subject = match[1]
	}
	l := &lookup{ctx: ctx, client: client, dossier: dossier{subject: subject}}
	// The host chooses its users' ids, so one may look like anything else.
	l.findUser(subject)
	switch value := url.QueryEscape(subject); {
	case strings.Contains(subject, "@"):
		l.findAddress(value)
	case strings.HasPrefix(subject, "grp_"):
		l.groupIDs = append(l.groupIDs, subject)
	case strings.HasPrefix(subject, "inv_"):
		l.findInvitations("id=" + value)
	case strings.HasPrefix(subject, "cus_"):
		l.findGroups("stripe_customer_id=" + value)
	case strings.HasPrefix(subject, "sbs_"):
		l.findGroups("subscription_id=" + value)
	}
	l.readGroups()
	return &l.dossier, l.err
}

// get reads a path, and reports whether it was found.
func (l *lookup) get(path string, into any) (found bool) {
	if l.err != nil {
		return false
	}
	err := l.client.send(l.ctx, "GET "+path, nil, into)
	if !isRefusal(err, domain.NotFound) {
		l.err = err
	}
	return err == nil
}

func (l *lookup) findUser(id string) {
	if id == "me" || id == "." || id == ".." {
		return // These mean something else in a path, so no user has them.
	}
	var user api.User
	if l.get("/v1/users/"+url.PathEscape(id), &user) {
		l.addUser(user)
	}
}

func (l *lookup) findAddress(escaped string) {
	var users api.List[api.User]
	l.get("/v1/users?email="+escaped, &users)
	if len(l.users) > 0 && isRefusal(l.err, domain.InvalidRequest) {
		l.err = nil // It is a user's id, and no address.
		return
	}
	for _, user := range users.Data {
		l.addUser(user)
	}
	l.findInvitations("email=" + escaped)
}

func (l *lookup) addUser(user api.User) {
	if slices.ContainsFunc(l.users, func(known api.User) bool { return known.ID == user.ID }) {
		return
	}
	l.users = append(l.users, user)
	for _, group := range user.Groups {
		l.groupIDs = append(l.groupIDs, group.GroupID)
	}
	l.addInvitations(user.Invitations)
	for _, attempt := range user.Attempts {
		l.groupIDs = append(l.groupIDs, attempt.GroupID)
	}
	for _, group := range user.FormerGroups {
		l.groupIDs = append(l.groupIDs, group.GroupID)
	}
}

func (l *lookup) findInvitations(query string) {
	var invitations api.List[api.InvitationRecord]
	l.get("/v1/invitations?"+query, &invitations)
	l.addInvitations(invitations.Data)
}

func (l *lookup) addInvitations(invitations []api.InvitationRecord) {
	l.invitations = appendNewInvitations(l.invitations, invitations)
	for _, inv := range invitations {
		l.groupIDs = append(l.groupIDs, inv.GroupID)
	}
}

func appendNewInvitations(known, more []api.InvitationRecord) []api.InvitationRecord {
	for _, inv := range more {
		if !slices.ContainsFunc(known, func(other api.InvitationRecord) bool { return other.ID == inv.ID }) {
			known = append(known, inv)
		}
	}
	return known
}

func (l *lookup) findGroups(query string) {
	var groups api.List[api.Group]
	l.get("/v1/groups?"+query, &groups)
	for _, group := range groups.Data {
		l.groupIDs = append(l.groupIDs, group.ID)
	}
}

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
	g := groupDossier{Group: api.Group{ID: id}}
	path, filter := "/v1/groups/"+url.PathEscape(id), "group_id="+url.QueryEscape(id)
	l.getPage("/v1/events?order=desc&"+filter, &g.events)
	if len(g.events.Data) == 0 {
		return // Every group has the event of its creation, so there is no such group.
	}
	l.getPage("/v1/invitations?"+filter, &g.invitations)
	g.closed = !l.get(path, &g.Group) || !l.get(path+"/subscription", &g.subscription)
	l.getPage(path+"/members?", &g.members)
	// The subject's own invitation may be older than the latest of a large group.
	elsewhere := func(inv api.InvitationRecord) bool { return inv.GroupID != id }
	g.invitations.Data = appendNewInvitations(g.invitations.Data, slices.DeleteFunc(slices.Clone(l.invitations), elsewhere))
	l.groups = append(l.groups, g)
}

// getPage reads the first maxShown items of a list, or a whole page if the server's pages are smaller than that.
func (l *lookup) getPage(pathAndQuery string, into any) {
	if l.err != nil {
		return
	}
	l.get(fmt.Sprintf("%s&limit=%d", pathAndQuery, maxShown), into)
	if isRefusal(l.err, domain.InvalidRequest) {
		l.err = nil
		l.get(pathAndQuery, into)
	}
}
