package pages

import (
	"net/http"
	"strings"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// groupScope is the group that a page is about, as the visitor sees it. The views of a group's pages
// embed it.
type groupScope struct {
	Group   api.Group
	Program *catalog.Program
	// Path is the URL path of the group's main page. The group's other pages are under it.
	Path      string
	VisitorID string
}

// PathOf returns the URL path of any group's main page.
func (s *groupScope) PathOf(groupID string) string {
	return strings.TrimSuffix(s.Path, s.Group.ID) + groupID
}

// IsOwner reports whether the visitor owns the group, and so is its payer.
func (s *groupScope) IsOwner() bool { return s.Group.OwnerID == s.VisitorID }

// SeesSubscription reports whether the visitor may see the subscription and the seats, and buy seats.
func (s *groupScope) SeesSubscription() bool { return s.Group.Manages || s.Group.Billing }

// Invites reports whether the visitor may invite someone.
func (s *groupScope) Invites() bool { return len(s.Group.InvitableRoles) > 0 }

// HasBillingRoles reports whether anyone but the owner can have billing rights.
func (s *groupScope) HasBillingRoles() bool { return len(domain.BillingRoles(s.Program)) > 0 }

// HasOwnSubscription reports whether the subscription is the group's own, and not that of its owner.
func (s *groupScope) HasOwnSubscription() bool { return s.Program.SubscriptionPer == catalog.PerGroup }

// IsPair reports whether the group is a pairing of two people. Its page then shows a couple instead of
// a list of members.
func (s *groupScope) IsPair() bool { return s.Program.Features.OnePairingPerPerson }

func (p *Pages) groupPath(id string) string { return p.root + "/portal/groups/" + id }

// withGroup wraps a handler of a group's page. It loads the group that the path names, and sets the
// request's scope and program. It must run inside requireSignIn.
func withGroup(next handler) handler {
	return func(pr *pageRequest) error {
		var group api.Group
		if err := pr.apiGet("/groups/"+pr.escapedParam("group"), &group); err != nil {
			return err
		}
		pr.program = pr.api.Catalog.Program(group.Program)
		pr.scope = &groupScope{Group: group, Program: pr.program, Path: pr.groupPath(group.ID), VisitorID: pr.user.ID}
		return next(pr)
	}
}

// groupAPIPath returns the API path of the request's group, followed by suffix.
func (pr *pageRequest) groupAPIPath(suffix string) string {
	return "/groups/" + pr.scope.Group.ID + suffix
}

// showTab responds with one of the group's pages: the named template under the group's heading, with
// the given tab selected.
func (pr *pageRequest) showTab(tab, name string, data any) error {
	groups, err := pr.listSwitcherGroups()
	if err != nil {
		return err
	}
	return pr.showPage(http.StatusOK, pageOptions{Title: pr.t("page.tab."+tab) + " · " + pr.scope.Group.Name, Tab: tab, Switcher: groups}, name, data)
}

// accessQuery returns the query string that asks for the visitor's access or usage in the group. In a pairing it
// asks about the whole program, because a partner who pays for a plan of their own keeps that one.
func (s *groupScope) accessQuery() string {
	if s.IsPair() {
		return query("program", s.Program.Key)
	}
	return query("group_id", s.Group.ID)
}
