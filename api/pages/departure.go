package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// confirmParting asks before a member is removed, leaves, or is unlinked from the owner. The name
// to ask about comes with the link, as the page showed it.
func (v *visit) confirmParting() error {
	c := confirmation{Action: v.place.Path + "/members/" + v.param("user") + "/part", Word: v.program.Features.UnlinkWord, Danger: true}
	name, group, leaving := v.r.FormValue("name"), v.place.Group.Name, v.r.PathValue("user") == v.user.ID
	switch {
	case c.Word != "":
		c.Title, c.Text = v.t("page.unlink.title", "Name", name), v.t("page.unlink.text")
		c.Button, c.Working = v.t("page.unlink.button"), v.t("page.unlink.working")
		access, err := v.sharing()
		if err != nil {
			return err
		}
		for _, id := range unlinkPoints(leaving, access.Source) {
			c.Points = append(c.Points, v.t(id, "Name", name))
		}
	case leaving:
		c.Title, c.Text, c.Button = v.t("page.leave.title", "Group", group), v.t("page.leave.text"), v.t("page.leave.button")
	default:
		c.Title, c.Text, c.Button = v.t("page.remove.title", "Name", name), v.t("page.remove.text", "Group", group), v.t("page.remove.button")
	}
	return v.confirm(c)
}

// unlinkPoints lists the messages that are true for a partner who leaves, or else for the payer,
// given where their access comes from now.
func unlinkPoints(leaving bool, source domain.Source) []string {
	switch {
	case !leaving && source == domain.SourceOwn:
		return []string{"page.unlink.payer.access", "page.unlink.payer.plan", "page.unlink.payer.after"}
	case !leaving:
		return []string{"page.unlink.ends", "page.unlink.lapsed"}
	case source == domain.SourceOwn:
		return []string{"page.unlink.ends", "page.unlink.payer.plan", "page.unlink.partner.after"}
	case source == domain.SourceNone:
		return []string{"page.unlink.ends", "page.unlink.partner.after"}
	}
	return []string{"page.unlink.partner.access", "page.unlink.partner.plan", "page.unlink.partner.after"}
}

func (v *visit) part() error {
	userID := v.r.PathValue("user")
	if v.program.Features.UnlinkWord != "" {
		return v.unlink(userID)
	}
	if err := v.send(http.MethodDelete, v.ofMember(""), nil, nil); err != nil {
		return err
	}
	if userID == v.user.ID {
		return v.goTo(v.root + "/portal/groups")
	}
	return v.update(update{Refresh: true, Close: "confirm", Notice: v.t("page.remove.done")})
}

func (v *visit) unlink(userID string) error {
	var done struct {
		api.Unlinked
		// Next is where closing the dialog leads, for someone who is no longer in the group.
		Next string `json:"-"`
	}
	if err := v.send(http.MethodPost, v.ofGroup("/unlink"), api.Unlinking{Confirm: v.r.FormValue("confirm"), UserID: userID}, &done); err != nil {
		return err
	}
	if !done.WasPayer {
		done.Next = v.root + "/portal/groups"
	}
	return v.updateWith(update{Refresh: done.WasPayer}, "unlinked", done)
}
