package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
)

// roleChoice is one of the roles that a dialog offers.
type roleChoice struct {
	*catalog.Role
	// Cost says what choosing the role does to the bill. It is empty if that stays as it is.
	Cost string
}

// roleView is the data of the dialog that changes a member's role.
type roleView struct {
	*groupScope
	Member  api.Member
	Choices []roleChoice
}

func (pr *pageRequest) showRoleChange() error {
	view := roleView{groupScope: pr.scope}
	if err := pr.apiGet(pr.memberAPIPath(""), &view.Member); err != nil {
		return err
	}
	// The page is out of date if the visitor can no longer give this member any role.
	if len(view.Member.AssignableRoles) == 0 {
		return pr.sendUpdate(update{Refresh: true, Problem: pr.t("page.role.unavailable") + " " + pr.t("page.list.refreshed")})
	}
	cost, err := pr.getMemberCost()
	if err != nil {
		return err
	}
	current := orZero(pr.program.Role(view.Member.Role))
	leaveNote, err := pr.getLeaveNote(view.Member.Role)
	if err != nil {
		return err
	}
	for _, key := range view.Member.AssignableRoles {
		choice := roleChoice{Role: pr.program.Role(key)}
		if cost.Bills(choice.Role) && !cost.Bills(&current) {
			choice.Cost = cost.MoveNote
		} else if choice.Pool != current.Pool {
			choice.Cost = leaveNote
		}
		view.Choices = append(view.Choices, choice)
	}
	return pr.sendFragment(update{}, "role-change", view)
}

func (pr *pageRequest) changeRole() error {
	var member api.Member
	if err := pr.apiSend(http.MethodPatch, pr.memberAPIPath(""), api.MemberChange{Role: pr.r.FormValue("role")}, &member); err != nil {
		return err
	}
	return pr.sendUpdate(update{Refresh: true, Close: "role-change", Notice: pr.t("page.role.done", "Role", member.RoleName)})
}
