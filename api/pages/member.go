package pages

import (
	"bytes"
	"encoding/json"
	"maps"
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/api"
)

// ofMember returns the API's path for something of the member whom the visited path names.
func (v *visit) ofMember(path string) string { return v.ofGroup("/members/" + v.param("user") + path) }

func (v *visit) setServices() error {
	return v.save("/services", api.ServiceChoice{Services: append([]string{}, v.r.PostForm["services"]...)}, "page.services.saved")
}

// setPreferences turns off the types that the form offered and did not tick.
func (v *visit) setPreferences() error {
	disabled := slices.DeleteFunc(append([]string{}, v.r.PostForm["offered"]...), func(key string) bool {
		return slices.Contains(v.r.PostForm["enabled"], key)
	})
	return v.save("/alert-preferences", api.AlertChoice{DisabledTypes: disabled}, "page.preferences.saved")
}

// changeWatchlist adds or removes one entry of the list as it is now, whatever the page showed.
func (v *visit) changeWatchlist() error {
	var list api.Watchlist
	if err := v.get(v.ofMember("/watchlist"), &list); err != nil {
		return err
	}
	entry := api.WatchlistItem{Service: v.r.FormValue("service"), Value: v.r.FormValue("value")}
	if v.r.FormValue("remove") == "" {
		list.Items = append(list.Items, entry)
		return v.save("/watchlist", list, "page.watchlist.added")
	}
	list.Items = slices.DeleteFunc(list.Items, func(i api.WatchlistItem) bool { return i.Service == entry.Service && i.Value == entry.Value })
	return v.save("/watchlist", list, "page.watchlist.removed")
}

func (v *visit) save(path string, body any, notice string) error {
	if err := v.send(http.MethodPut, v.ofMember(path), body, nil); err != nil {
		return err
	}
	return v.update(update{Refresh: true, Notice: v.t(notice)})
}

// detail is one line of an alert's details. Name is empty unless they are a JSON object.
type detail struct{ Name, Value string }

// details lays out whatever JSON the host has reported.
func details(reported json.RawMessage) (lines []detail) {
	if len(reported) == 0 || bytes.Equal(reported, []byte("null")) {
		return nil
	}
	var object map[string]json.RawMessage
	if json.Unmarshal(reported, &object) != nil {
		object = map[string]json.RawMessage{"": reported}
	}
	for _, name := range slices.Sorted(maps.Keys(object)) {
		var text string
		if json.Unmarshal(object[name], &text) != nil {
			text = string(object[name])
		}
		lines = append(lines, detail{name, text})
	}
	return lines
}
