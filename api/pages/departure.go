package pages

import (
	"net/http"
	"net/url"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// confirmDeparture opens the dialog that asks for confirmation before a member is removed, leaves the
// group, or ends a pairing.
func (pr *pageRequest) confirmDeparture() error {
	member, err := pr.readMember(pr.r.PathValue("user"))
	if err != nil {
		return err
	}
	c := confirmation{Action: pr.scope.Path + "/members/" + url.PathEscape(member.UserID) + "/part", Danger: true}
	if pr.program.Features.UnlinkWord != "" {
		return pr.confirmUnlinking(c, member)
	}
	if group := pr.scope.Group.Name; member.UserID == pr.user.ID {
		c.Title, c.Text, c.Button = pr.t("page.leave.title", "Group", group), pr.t("page.leave.text"), pr.t("page.leave.button")
	} else {
		name := pr.funcs().person(nil, member.Name, member.Email).Name
		c.Title, c.Text, c.Button = pr.t("page.remove.title", "Name", name), pr.t("page.remove.text", "Group", group), pr.t("page.remove.button")
		c.Address = addressBesideName(member)
	}
	if c.BillNote, err = pr.getDepartureNote(member); err != nil {
		return err
	}
	return pr.showConfirmation(c)
}

// getDepartureNote says what a member's departure does to the bill. It is for a manager who removes someone, and
// for someone who leaves with billing rights. Anyone else gets "".
func (pr *pageRequest) getDepartureNote(member api.Member) (string, error) {
	removes := pr.scope.Group.Manages && member.UserID != pr.user.ID
	if !removes && !pr.scope.Group.Billing {
		return "", nil
	}
	return pr.getLeaveNote(member.Role)
}

// confirmUnlinking shows one of the two steps that end the pairing of the owner and a member. The first says what
// changes, and the second asks for the program's word.
func (pr *pageRequest) confirmUnlinking(c confirmation, member api.Member) (err error) {
	other, leaving := member, member.UserID == pr.user.ID
	if leaving {
		if other, err = pr.readMember(pr.scope.Group.OwnerID); err != nil {
			return err
		}
	}
	name := pr.funcs().person(nil, other.Name, other.Email).Name
	c.Title, c.Dismiss = pr.t("page.unlink.title", "Name", name), pr.t("page.unlink.stay")
	if pr.r.FormValue("step") == "2" {
		c.Step, c.Text, c.ConfirmWord = pr.t("page.unlink.step", "Step", 2), pr.t("page.unlink.final", "Name", name), pr.program.Features.UnlinkWord
		c.Button, c.BusyText = pr.t("page.unlink.button"), pr.t("page.unlink.working")
		return pr.showConfirmation(c)
	}

	c.Step, c.Text = pr.t("page.unlink.step", "Step", 1), pr.t("page.unlink.text")
	c.Button, c.NextStep = pr.t("page.unlink.continue"), c.Action+query("step", "2")
	access, err := pr.getSharedAccess()
	if err != nil {
		return err
	}
	for _, id := range unlinkConsequences(leaving, access.Source) {
		c.Consequences = append(c.Consequences, pr.t(id, "Name", name))
	}
	if c.BillNote, err = pr.getDepartureNote(member); err != nil {
		return err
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
		return pr.sendUpdate(update{Location: pr.root + "/portal/groups", Outcome: pr.t("page.leave.done", "Group", pr.scope.Group.Name)})
	}
	return pr.sendConfirmed(pr.t("page.remove.done"))
}

// unlink ends the pairing and closes the dialog. What that means for the visitor stays on the page that follows,
// until they dismiss it.
func (pr *pageRequest) unlink(userID string) error {
	var done api.Unlinked
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/unlink"), api.Unlinking{Confirm: pr.r.FormValue("confirm"), UserID: userID}, &done); err != nil {
		return err
	}
	u := update{Refresh: true, Close: "confirm", Outcome: pr.t("page.unlink.done") + " " + done.Message}
	if !done.WasPayer {
		u.Location = pr.root + "/portal/groups"
	}
	return pr.sendUpdate(u)
}
