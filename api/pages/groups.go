package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

type groupsView struct {
	api.List[api.Group]
	Catalog *catalog.Catalog
	Path    string
	// Plans holds the visitor's plan in each group that has a subscription of its own, by the group's id.
	Plans map[string]*catalog.Plan
}

// OnlyProgram returns the catalog's program if it has just one, and otherwise nil.
func (v groupsView) OnlyProgram() *catalog.Program {
	if len(v.Catalog.Programs) != 1 {
		return nil
	}
	return v.Catalog.Programs[0]
}

// showHome shows the list of the visitor's groups. A visitor with exactly one group is redirected to it
// instead: to its dashboard if the program has monitoring and they do not manage the group, and
// otherwise to its main page.
func (pr *pageRequest) showHome() error {
	var groups api.List[api.Group]
	if err := pr.apiGet("/groups", &groups); err != nil {
		return err
	}
	if len(groups.Data) == 1 && groups.NextCursor == nil {
		group := groups.Data[0]
		if !group.Manages && pr.api.Catalog.Program(group.Program).Features.Monitoring != nil {
			return pr.redirect(pr.groupPath(group.ID) + "/dashboard")
		}
		return pr.redirect(pr.groupPath(group.ID))
	}
	return pr.showGroups()
}

func (pr *pageRequest) showGroups() error {
	view := groupsView{Catalog: pr.api.Catalog, Path: pr.root + "/portal/groups", Plans: map[string]*catalog.Plan{}}
	if err := pr.apiGet("/groups"+query("cursor", pr.r.FormValue("cursor")), &view.List); err != nil {
		return err
	}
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
