package pages

import (
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/api"
)

func (pr *pageRequest) confirmClose() error {
	var subscription api.Subscription
	if err := pr.apiGet(pr.groupAPIPath("/subscription"), &subscription); err != nil {
		return err
	}
	billing := pr.t("page.close.billing")
	if pr.scope.HasOwnSubscription() {
		billing = pr.t("page.close.own_billing")
	}
	return pr.showConfirmation(confirmation{
		Title:        pr.t("page.close.title", "Group", pr.scope.Group.Name),
		Consequences: slices.Concat([]string{pr.t("page.close.members"), billing}, pr.finalCharges(subscription), []string{pr.t("page.close.final")}),
		Action:       pr.scope.Path + "/close", Button: pr.t("page.close.button"), Danger: true,
	})
}

func (pr *pageRequest) closeGroup() error {
	if err := pr.apiSend(http.MethodDelete, pr.groupAPIPath(""), nil, nil); err != nil {
		return err
	}
	return pr.redirect(pr.root + "/portal/groups")
}
