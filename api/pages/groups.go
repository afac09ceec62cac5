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
	view := groupsView{Catalog: pr.api.Catalog, Path: pr.root + "/portal/groups"}
	if err := pr.apiGet("/groups"+query("cursor", pr.r.FormValue("cursor")), &view.List); err != nil {
		return err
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
