package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
)

func (pr *pageRequest) resendInvitation() error {
	var invitation api.Invitation
	if err := pr.apiSend(http.MethodPost, "/invitations/"+pr.escapedParam("invitation")+"/resend", nil, &invitation); err != nil {
		return err
	}
	return pr.sendUpdate(update{Refresh: true, Notice: pr.t("page.invitation.resent", "Email", invitation.Email)})
}

func (pr *pageRequest) revokeInvitation() error {
	if err := pr.apiSend(http.MethodPost, "/invitations/"+pr.escapedParam("invitation")+"/revoke", nil, nil); err != nil {
		return err
	}
	return pr.sendUpdate(update{Refresh: true, Notice: pr.t("page.invitation.revoked")})
}
