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
	l := &lookup{ctx: ctx, client: client, dossier: dossier{
		subject: subject, people: map[string]*api.User{}, verdicts: map[string][]api.Access{}, prospects: map[string]prospect{},
	}}
	l.checkAPI()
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
	case strings.HasPrefix(subject, "jnl_"):
		l.findGroups("join_link_id=" + value)
	}
	l.readGroups()
	l.readVerdicts()
	return &l.dossier, l.err
}

// checkAPI reads a route that is always there. Under a wrong path every route is not found, and so would everyone be.
func (l *lookup) checkAPI() {
	if !l.get("/v1/groups?limit=1", nil) && l.err == nil {
		l.err = fmt.Errorf("there is no API at %s/v1; %s", l.client.url, l.client.advice)
	}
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
	l.users, l.people[user.ID] = append(l.users, user), &user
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
