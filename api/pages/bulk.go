package pages

import (
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/seatshare/seatshare/api"
)

// bulkView is the data of the dialog that shows a bulk invitation's progress and each row's result.
type bulkView struct {
	*groupScope
	api.Bulk
}

// inviteInBulk starts a bulk invitation from the uploaded file or, if there is none, the pasted text.
func (pr *pageRequest) inviteInBulk() error {
	list := csvFile(pr.r.FormValue("list"))
	if file, _, err := pr.r.FormFile("file"); err == nil {
		// readForm keeps the whole upload in memory, so the file does not need closing.
		list, err = io.ReadAll(file)
		if err != nil {
			return err
		}
	} else if strings.TrimSpace(string(list)) == "" {
		return pr.sendUpdate(update{Problem: pr.t("page.bulk.empty"), Focus: "invite-list"})
	}
	role := pr.r.FormValue("role")
	var bulk api.Bulk
	path := pr.groupAPIPath("/invitations/bulk" + query("role", role, "seats_version", pr.r.FormValue("version."+role), "wait", "0"))
	if err := pr.apiSend(http.MethodPost, path, list, &bulk); err != nil {
		return pr.handleInviteError(err)
	}
	return pr.sendFragment(update{Refresh: true}, "bulk", bulkView{pr.scope, bulk})
}

// pollBulk responds to the polling of the bulk invitation dialog. The update is empty until more rows
// have been processed than the dialog shows.
func (pr *pageRequest) pollBulk() error {
	var bulk api.Bulk
	if err := pr.apiGet("/bulk-invitations/"+pr.escapedParam("bulk"), &bulk); err != nil {
		return err
	}
	if strconv.Itoa(bulk.Processed) == pr.r.FormValue("shown") {
		return pr.sendUpdate(update{})
	}
	return pr.sendFragment(update{Refresh: bulk.Processed == bulk.Total}, "bulk-rows", bulkView{pr.scope, bulk})
}
