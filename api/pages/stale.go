package pages

import (
	"errors"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// onMember wraps the handler of an action on a member, who may have gone since the page was shown. dialog is the id
// of the action's dialog.
func onMember(dialog string, next handler) handler {
	return func(pr *pageRequest) error {
		err := next(pr)
		if problem, ok := errors.AsType[*api.Problem](err); ok && problem.Code == domain.NotFound && pr.fromScript() {
			pr.writeUpdate(problem.Status, update{Refresh: true, Close: dialog, Problem: pr.t("page.members.gone") + " " + pr.t("page.list.refreshed")})
			return nil
		}
		return err
	}
}

// onInvitation wraps the handler of an action on an invitation, which may have been answered or revoked since the
// page was shown.
func onInvitation(next handler) handler {
	return func(pr *pageRequest) error {
		err := next(pr)
		if problem, ok := errors.AsType[*api.Problem](err); ok && problem.Code == domain.InvitationClosed && pr.fromScript() {
			pr.writeUpdate(problem.Status, update{Refresh: true, Close: "confirm", Problem: problem.Detail + " " + pr.t("page.list.refreshed")})
			return nil
		}
		return err
	}
}
