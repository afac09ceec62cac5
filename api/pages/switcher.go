package pages

import (
	"slices"
	"strconv"

	"github.com/seatshare/seatshare/api"
)

// groupLink is one of the groups that the switcher in the heading offers.
type groupLink struct {
	Name, Program, URL string
	Current            bool
}

// listSwitcherGroups returns the first few of the visitor's groups, with the current one among them. It returns
// nil if they have no other.
func (pr *pageRequest) listSwitcherGroups() (links []groupLink, err error) {
	var groups api.List[api.Group]
	if err := pr.apiGet("/groups"+query("limit", strconv.Itoa(pr.pageSize())), &groups); err != nil {
		return nil, err
	}
	if len(groups.Data) <= 1 && groups.NextCursor == nil {
		return nil, nil
	}
	current := pr.scope.Group
	if !slices.ContainsFunc(groups.Data, func(g api.Group) bool { return g.ID == current.ID }) {
		groups.Data = append(groups.Data, current)
	}
	for _, group := range groups.Data {
		program := pr.translator().Text(pr.api.Catalog.Program(group.Program).Name)
		links = append(links, groupLink{Name: group.Name, Program: program, URL: pr.startPath(group), Current: group.ID == current.ID})
	}
	return links, nil
}

// startPath returns where the visitor starts in a group: at its dashboard if the program has monitoring and they
// do not manage the group, and otherwise at its main page.
func (p *Pages) startPath(group api.Group) string {
	if !group.Manages && p.api.Catalog.Program(group.Program).Features.Monitoring != nil {
		return p.groupPath(group.ID) + "/dashboard"
	}
	return p.groupPath(group.ID)
}
