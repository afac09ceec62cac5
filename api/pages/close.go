package pages

import (
	"net/http"
	"slices"
)

// confirmClose opens the dialog for closing the group. If the visitor could cancel instead, it says how that differs.
func (pr *pageRequest) confirmClose() error {
	subscription, err := pr.getSubscription()
	if err != nil {
		return err
	}
	c := confirmation{
		Title: pr.t("page.close.title", "Group", pr.scope.Group.Name), Consequences: []string{pr.t("page.close.members")},
		Action: pr.scope.Path + "/close", Button: pr.t("page.close.confirm"), Danger: true,
	}
	if subscription.BilledPlan != nil && orZero(subscription.GroupCount) > 1 {
		c.Consequences = append(c.Consequences, pr.t("page.close.shared_billing"))
	} else if subscription.BilledPlan != nil {
		c.Consequences = slices.Concat(c.Consequences, []string{pr.t("page.close.billing")}, pr.finalCharges(subscription, pr.findCancellationQuote()))
		if subscription.EndsAt == nil {
			c.Warning = pr.t("page.close.not_cancelling")
		}
	}
	c.Consequences = append(c.Consequences, pr.t("page.close.final"))
	return pr.showConfirmation(c)
}

func (pr *pageRequest) closeGroup() error {
	if err := pr.apiSend(http.MethodDelete, pr.groupAPIPath(""), nil, nil); err != nil {
		return err
	}
	return pr.redirect(pr.root + "/portal/groups")
}
