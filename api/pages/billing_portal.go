package pages

import (
	"net/http"

	"github.com/seatshare/seatshare/api"
)

// confirmBilling leads to Stripe's billing portal. If cancelling there would end other people's access,
// it first opens a dialog that warns of that.
func (pr *pageRequest) confirmBilling() error {
	// Even if this group has no other members, the owner's other groups may have. Only the API's
	// response for the portal says so.
	if orZero(pr.scope.Group.MemberCount) <= 1 {
		portal, err := pr.createBillingPortal()
		if err != nil {
			return err
		}
		if !portal.HasMembers {
			return pr.redirectToStripe(portal.URL)
		}
	}
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.billing.manage"), Text: pr.t("page.billing.text"), Warning: pr.cancellationWarning(),
		Action: pr.scope.Path + "/billing", Button: pr.t("page.billing.continue"),
	})
}

// cancellationWarning says what cancelling in the billing portal would mean for the other members.
func (pr *pageRequest) cancellationWarning() string {
	if free := pr.program.DefaultPlan(); free != nil {
		return pr.t("page.billing.warning_free", "Plan", pr.translator().Text(free.Name))
	}
	return pr.t("page.billing.warning")
}

func (pr *pageRequest) openBilling() error {
	portal, err := pr.createBillingPortal()
	if err != nil {
		return err
	}
	// The "Use another card" button opens a new tab without the dialog of confirmBilling, so the
	// warning is shown as a page.
	if portal.HasMembers && !pr.fromScript() {
		return pr.showMessage(http.StatusOK, messageView{
			Tone: "warning", Title: pr.t("page.billing.manage"), Text: pr.cancellationWarning(),
			Link: portal.URL, LinkLabel: pr.t("page.billing.continue"),
		})
	}
	return pr.redirectToStripe(portal.URL)
}

func (pr *pageRequest) createBillingPortal() (portal api.Portal, err error) {
	err = pr.apiSend(http.MethodPost, pr.groupAPIPath("/billing-portal"), pr.returnFrom("portal"), &portal)
	return portal, err
}
