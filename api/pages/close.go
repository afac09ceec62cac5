package pages

import (
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/internal/catalog"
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
	if subscription.BilledPlan != nil {
		billing := pr.t("page.close.own_billing")
		if slices.ContainsFunc(pr.program.Plans, coversSeveralGroups) {
			billing = pr.t("page.close.billing")
		}
		c.Consequences = slices.Concat(c.Consequences, []string{billing}, pr.finalCharges(subscription, pr.findCancellationQuote()))
		if subscription.EndsAt == nil {
			c.Warning = pr.t("page.close.not_cancelling")
		}
	}
	c.Consequences = append(c.Consequences, pr.t("page.close.final"))
	return pr.showConfirmation(c)
}

func coversSeveralGroups(plan *catalog.Plan) bool { return plan.Groups != 1 }

func (pr *pageRequest) closeGroup() error {
	if err := pr.apiSend(http.MethodDelete, pr.groupAPIPath(""), nil, nil); err != nil {
		return err
	}
	return pr.redirect(pr.root + "/portal/groups")
}
