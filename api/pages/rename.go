package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
)

func (pr *pageRequest) showRename() error {
	return pr.sendFragment(update{}, "rename", fields("Path", pr.scope.Path, "Name", pr.scope.Group.Name))
}

func (pr *pageRequest) rename() error {
	if err := pr.apiSend(http.MethodPatch, pr.groupAPIPath(""), api.GroupChange{Name: pr.r.FormValue("name")}, nil); err != nil {
		return err
	}
	return pr.sendUpdate(update{Refresh: true, Close: "rename", Notice: pr.t("page.rename.done")})
}
