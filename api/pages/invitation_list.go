package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// getInvitation reads the invitation that the path names. One of another group is not found.
func (pr *pageRequest) getInvitation() (invitation api.Invitation, err error) {
	if err := pr.apiGet("/invitations/"+pr.escapedParam("invitation"), &invitation); err != nil {
		return invitation, err
	}
	if invitation.GroupID != pr.scope.Group.ID {
		return invitation, pr.showNotFound()
	}
	return invitation, nil
}

// resendInvitation sends an invitation again. If that reopens one to a role that is billed, it first asks, and
// says what joining adds to the bill.
func (pr *pageRequest) resendInvitation() error {
	invitation, err := pr.getInvitation()
	if err != nil {
		return err
	}
	path := "/invitations/" + invitation.ID + "/resend"
	if !invitation.Status.Open() && pr.r.FormValue("confirmed") == "" {
		cost, err := pr.getMemberCost()
		if err != nil {
			return err
		}
		if cost.Bills(pr.program.Role(invitation.Role)) {
			c := confirmation{
				Title: pr.t("page.invitation.resend.title", "Email", invitation.Email), Text: cost.JoinNote,
				Action: pr.scope.Path + path + query("confirmed", "1"), Button: pr.t("page.invitation.resend"),
			}
			if invitation.Email == nil {
				c.Button = pr.t("page.invitation.renew")
			}
			return pr.showConfirmation(c)
		}
	}
	if err := pr.apiSend(http.MethodPost, path, nil, nil); err != nil {
		return err
	}
	return pr.sendConfirmed(pr.t("page.invitation.resent", "Email", invitation.Email))
}

// confirmRevocation opens the dialog that asks before an invitation is revoked.
func (pr *pageRequest) confirmRevocation() error {
	invitation, err := pr.getInvitation()
	if err != nil {
		return err
	}
	c := confirmation{
		Title: pr.t("page.invitation.revoke.title", "Email", invitation.Email), Text: pr.t("page.invitation.revoke.text"),
		Action: pr.scope.Path + "/invitations/" + invitation.ID + "/revoke", Button: pr.t("page.invitation.revoke"), Danger: true,
	}
	if invitation.Status == domain.AwaitingPayment {
		c.Text = pr.t("page.invitation.revoke.unpaid")
	} else if invitation.PurchaseID != nil {
		c.Warning = pr.t("page.invitation.revoke.bought")
	}
	return pr.showConfirmation(c)
}

func (pr *pageRequest) revokeInvitation() error {
	if err := pr.apiSend(http.MethodPost, "/invitations/"+pr.escapedParam("invitation")+"/revoke", nil, nil); err != nil {
		return err
	}
	return pr.sendConfirmed(pr.t("page.invitation.revoked"))
}
