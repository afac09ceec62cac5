package pages

import (
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/seatshare/seatshare/api"
)

// bulkView is what has come of each row of a list.
type bulkView struct {
	*place
	api.Bulk
}

// inviteList sends the file that was chosen, or else the pasted text.
func (v *visit) inviteList() error {
	list := csvFile(v.r.FormValue("list"))
	if file, _, err := v.r.FormFile("file"); err == nil {
		if list, err = io.ReadAll(file); err != nil { // it is in memory, so there is nothing to close
			return err
		}
	} else if strings.TrimSpace(string(list)) == "" {
		return v.update(update{Problem: v.t("page.bulk.empty"), Focus: "invite-list"})
	}
	role := v.r.FormValue("role")
	var bulk api.Bulk
	path := v.ofGroup("/invitations/bulk" + query("role", role, "seats_version", v.r.FormValue("version."+role), "wait", "0"))
	if err := v.send(http.MethodPost, path, list, &bulk); err != nil {
		return v.inviteRefused(err)
	}
	return v.updateWith(update{Refresh: true}, "bulk", bulkView{v.place, bulk})
}

// watchBulk answers the dialog's polling, with nothing until more rows are decided.
func (v *visit) watchBulk() error {
	var bulk api.Bulk
	if err := v.get("/bulk-invitations/"+v.param("bulk"), &bulk); err != nil {
		return err
	}
	if strconv.Itoa(bulk.Processed) == v.r.FormValue("shown") {
		return v.update(update{})
	}
	return v.updateWith(update{Refresh: bulk.Processed == bulk.Total}, "bulk-rows", bulkView{v.place, bulk})
}
