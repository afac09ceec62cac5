package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// place is the group that a page is about, as the visitor finds it.
type place struct {
	Group   api.Group
	Program *catalog.Program
	// Path is that of the group's page. Its other pages are under it.
	Path      string
	VisitorID string
}

// Owns reports whether the visitor is the payer.
func (p *place) Owns() bool { return p.Group.OwnerID == p.VisitorID }

// Pair reports whether the group is for two, and so is shown as a couple and not as a list.
func (p *place) Pair() bool { return p.Program.Features.OnePairingPerPerson }

func (p *Pages) groupPath(id string) string { return p.root + "/portal/groups/" + id }

// inGroup finds the group that the path names.
func inGroup(next handler) handler {
	return func(v *visit) error {
		var group api.Group
		if err := v.get("/groups/"+v.param("group"), &group); err != nil {
			return err
		}
		v.program = v.api.Catalog.Program(group.Program)
		v.place = &place{Group: group, Program: v.program, Path: v.groupPath(group.ID), VisitorID: v.user.ID}
		return next(v)
	}
}

// ofGroup returns the API's path for something of the group's.
func (v *visit) ofGroup(path string) string { return "/groups/" + v.place.Group.ID + path }

// showTab shows one of the group's pages.
func (v *visit) showTab(tab, name string, data any) error {
	return v.show(http.StatusOK, screen{Title: v.t("page.tab."+tab) + " · " + v.place.Group.Name, Tab: tab}, name, data)
}

// sharing is how a member who does not manage the group comes by their access.
func (v *visit) sharing() (*sharing, error) {
	s := &sharing{}
	err := v.get("/users/me/access"+query("program", v.program.Key), &s.Access)
	s.Here = orEmpty(s.GroupID) == v.place.Group.ID
	return s, err
}

type sharing struct {
	api.Access
	// Here is false when the access comes by another group.
	Here bool
}
