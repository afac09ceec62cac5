package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// confirmDeparture opens the dialog that asks for confirmation before a member is removed, leaves the
// group, or ends a pairing. The name in the dialog comes from the query string, so it is the name that
// the page showed.
func (pr *pageRequest) confirmDeparture() error {
	c := confirmation{Action: pr.scope.Path + "/members/" + pr.escapedParam("user") + "/part", ConfirmWord: pr.program.Features.UnlinkWord, Danger: true}
	name, group, leaving := pr.r.FormValue("name"), pr.scope.Group.Name, pr.r.PathValue("user") == pr.user.ID
	switch {
	case c.ConfirmWord != "":
		c.Title, c.Text = pr.t("page.unlink.title", "Name", name), pr.t("page.unlink.text")
		c.Button, c.BusyText = pr.t("page.unlink.button"), pr.t("page.unlink.working")
		c.Dismiss = pr.t("page.unlink.stay")
		access, err := pr.getSharedAccess()
		if err != nil {
			return err
		}
		for _, id := range unlinkConsequences(leaving, access.Source) {
			c.Consequences = append(c.Consequences, pr.t(id, "Name", name))
		}
	case leaving:
		c.Title, c.Text, c.Button = pr.t("page.leave.title", "Group", group), pr.t("page.leave.text"), pr.t("page.leave.button")
	default:
		c.Title, c.Text, c.Button = pr.t("page.remove.title", "Name", name), pr.t("page.remove.text", "Group", group), pr.t("page.remove.button")
	}
	return pr.showConfirmation(c)
}

// unlinkConsequences returns the ids of the messages that say what ending a pairing means for the
// visitor. The visitor is the partner if leaving is true, and otherwise the payer. source is where the
// visitor's access comes from now.
func unlinkConsequences(leaving bool, source domain.Source) []string {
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

// removeMember removes the member whom the path names, who may be the visitor. In a program that has an
// unlink word, it ends the pairing instead.
func (pr *pageRequest) removeMember() error {
	userID := pr.r.PathValue("user")
	if pr.program.Features.UnlinkWord != "" {
		return pr.unlink(userID)
	}
	if err := pr.apiSend(http.MethodDelete, pr.memberAPIPath(""), nil, nil); err != nil {
		return err
	}
	if userID == pr.user.ID {
		return pr.redirect(pr.root + "/portal/groups")
	}
	return pr.sendConfirmed(pr.t("page.remove.done"))
}

func (pr *pageRequest) unlink(userID string) error {
	var done struct {
		api.Unlinked
		// Next is the page that opens when the dialog is closed. It is set only if the visitor is no
		// longer in the group.
		Next string `json:"-"`
	}
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/unlink"), api.Unlinking{Confirm: pr.r.FormValue("confirm"), UserID: userID}, &done); err != nil {
		return err
	}
	if !done.WasPayer {
		done.Next = pr.root + "/portal/groups"
	}
	return pr.sendFragment(update{Refresh: done.WasPayer}, "unlinked", done)
}
