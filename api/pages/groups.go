package pages

import (
	"net/http"
	"strconv"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

type groupsView struct {
	api.List[api.Group]
	Catalog *catalog.Catalog
	Path    string
	// Plans holds the visitor's plan in each group that has a subscription of its own, by the group's id.
	Plans map[string]*catalog.Plan
	// Invitations are the open invitations to the visitor's address. MoreInvitations is the cursor of further ones.
	Invitations     []receivedInvitation
	MoreInvitations string
}

// receivedInvitation is an invitation to the visitor, in the words of its own program.
type receivedInvitation struct {
	api.ReceivedInvitation
	Heading, JoinPath string
}

// OnlyProgram returns the catalog's program if it has just one, and otherwise nil.
func (v groupsView) OnlyProgram() *catalog.Program { return onlyProgram(v.Catalog) }

func onlyProgram(c *catalog.Catalog) *catalog.Program {
	if len(c.Programs) != 1 {
		return nil
	}
	return c.Programs[0]
}

// showHome shows the visitor's invitations and groups. A visitor with exactly one group and no invitation is
// redirected to that group instead.
func (pr *pageRequest) showHome() error {
	view, err := pr.loadGroupsView()
	if err != nil {
		return err
	}
	if len(view.Data) == 1 && view.NextCursor == nil && len(view.Invitations) == 0 {
		return pr.redirect(pr.startPath(view.Data[0]))
	}
	return pr.showGroupsView(view)
}

func (pr *pageRequest) showGroups() error {
	view, err := pr.loadGroupsView()
	if err != nil {
		return err
	}
	return pr.showGroupsView(view)
}

// loadGroupsView reads the visitor's groups and invitations.
func (pr *pageRequest) loadGroupsView() (groupsView, error) {
	view := groupsView{Catalog: pr.api.Catalog, Path: pr.root + "/portal/groups", Plans: map[string]*catalog.Plan{}}
	if err := pr.apiGet("/groups"+query("cursor", pr.r.FormValue("cursor")), &view.List); err != nil {
		return view, err
	}
	var err error
	view.Invitations, view.MoreInvitations, err = pr.listReceivedInvitations(pr.r.FormValue("invitations"))
	return view, err
}

// listReceivedInvitations reads a page of the open invitations to the visitor, and the cursor of the next.
func (pr *pageRequest) listReceivedInvitations(cursor string) (received []receivedInvitation, next string, err error) {
	var invitations api.List[api.ReceivedInvitation]
	if err := pr.apiGet("/users/me/invitations"+query("cursor", cursor, "limit", strconv.Itoa(pr.pageSize())), &invitations); err != nil {
		return nil, "", err
	}
	for _, invitation := range invitations.Data {
		received = append(received, receivedInvitation{
			ReceivedInvitation: invitation, Heading: pr.joinText("page.join.heading", invitation.Join), JoinPath: pr.root + "/join/" + invitation.Token,
		})
	}
	return received, orZero(invitations.NextCursor), nil
}

// showGroupsView adds the plans to the view, and shows it.
func (pr *pageRequest) showGroupsView(view groupsView) error {
	for _, group := range view.Data {
		program := view.Catalog.Program(group.Program)
		if program.SubscriptionPer != catalog.PerGroup {
			continue
		}
		var access api.Access
		if err := pr.apiGet("/users/me/access"+query("group_id", group.ID), &access); err != nil {
			return err
		}
		view.Plans[group.ID] = program.Plan(orZero(access.Plan))
	}
	return pr.showPage(http.StatusOK, pageOptions{Title: pr.t("page.groups.title")}, "groups", view)
}

func (pr *pageRequest) createGroup() error {
	var group api.Group
	if err := pr.apiSend(http.MethodPost, "/groups", api.NewGroup{Program: pr.r.FormValue("program"), Name: pr.r.FormValue("name")}, &group); err != nil {
		return err
	}
	return pr.redirect(pr.groupPath(group.ID))
}
