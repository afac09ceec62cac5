package pages

import (
	"net/http"
	"net/url"
	"slices"

	"github.com/seatshare/seatshare/api"
)

// memberAPIPath returns the API path of the member whom the page's path names, followed by suffix.
func (pr *pageRequest) memberAPIPath(suffix string) string {
	return pr.groupAPIPath("/members/" + pr.escapedParam("user") + suffix)
}

// readMember reads one of the group's members.
func (pr *pageRequest) readMember(userID string) (member api.Member, err error) {
	err = pr.apiGet(pr.groupAPIPath("/members/"+url.PathEscape(userID)), &member)
	return member, err
}

func (pr *pageRequest) setServices() error {
	return pr.saveMemberSetting("/services", api.ServiceChoice{Services: append([]string{}, pr.r.PostForm["services"]...)}, "page.services.saved")
}

// setPreferences turns off the alert types that the form offered and the visitor did not tick.
func (pr *pageRequest) setPreferences() error {
	disabled := slices.DeleteFunc(append([]string{}, pr.r.PostForm["offered"]...), func(key string) bool {
		return slices.Contains(pr.r.PostForm["enabled"], key)
	})
	return pr.saveMemberSetting("/alert-preferences", api.AlertChoice{DisabledTypes: disabled}, "page.preferences.saved")
}

// changeWatchlist adds or removes one entry. It reads the current watchlist first, so changes that were
// made since the page was shown are kept.
func (pr *pageRequest) changeWatchlist() error {
	var list api.Watchlist
	if err := pr.apiGet(pr.memberAPIPath("/watchlist"), &list); err != nil {
		return err
	}
	entry := api.WatchlistItem{Service: pr.r.FormValue("service"), Value: pr.r.FormValue("value")}
	if pr.r.FormValue("remove") == "" {
		list.Items = append(list.Items, entry)
		return pr.saveMemberSetting("/watchlist", list, "page.watchlist.added")
	}
	list.Items = slices.DeleteFunc(list.Items, func(i api.WatchlistItem) bool { return i.Service == entry.Service && i.Value == entry.Value })
	return pr.saveMemberSetting("/watchlist", list, "page.watchlist.removed")
}

func (pr *pageRequest) saveMemberSetting(suffix string, body any, messageID string) error {
	if err := pr.apiSend(http.MethodPut, pr.memberAPIPath(suffix), body, nil); err != nil {
		return err
	}
	return pr.sendUpdate(update{Refresh: true, Notice: pr.t(messageID)})
}
