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

// enter spares a visitor with one group the list, and takes them to the page that is most theirs.
func (v *visit) enter() error {
	var groups api.List[api.Group]
	if err := v.get("/groups", &groups); err != nil {
		return err
	}
	if len(groups.Data) == 1 && groups.NextCursor == nil {
		group := groups.Data[0]
		if !group.Manages && v.api.Catalog.Program(group.Program).Features.Monitoring != nil {
			return v.goTo(v.groupPath(group.ID) + "/dashboard")
		}
		return v.goTo(v.groupPath(group.ID))
	}
	return v.showGroups()
}

func (v *visit) showGroups() error {
	view := groupsView{Catalog: v.api.Catalog, Path: v.root + "/portal/groups"}
	if err := v.get("/groups"+query("cursor", v.r.FormValue("cursor")), &view.List); err != nil {
		return err
	}
	return v.show(http.StatusOK, screen{Title: v.t("page.groups.title")}, "groups", view)
}

func (v *visit) createGroup() error {
	var group api.Group
	if err := v.send(http.MethodPost, "/groups", api.NewGroup{Program: v.r.FormValue("program"), Name: v.r.FormValue("name")}, &group); err != nil {
		return err
	}
	return v.goTo(v.groupPath(group.ID))
}
