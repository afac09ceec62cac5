package pages

import (
	"net/http"
	"strings"
	"time"
	"unicode"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/domain"
)

// newLinkView is the data of the dialog that makes a join link.
type newLinkView struct {
	*groupScope
	Choices  []roleChoice
	Expiries []linkExpiry
	MaxUses  int
}

// linkExpiry is one of the lifetimes that the dialog offers. The form posts At and not Days, so that a
// retry is the same request.
type linkExpiry struct {
	Days int
	At   string
}

// OffersJoinLinks reports whether the visitor can make a join link.
func (s *groupScope) OffersJoinLinks() bool {
	return s.Invites() && len(domain.JoinLinkRoles(s.Program)) > 0
}

func (pr *pageRequest) showNewJoinLink() error {
	if !pr.scope.OffersJoinLinks() {
		return pr.showNotFound()
	}
	cost, err := pr.getMemberCost()
	if err != nil {
		return err
	}
	view := newLinkView{groupScope: pr.scope, MaxUses: domain.MaxJoinLinkUses}
	for _, role := range domain.JoinLinkRoles(pr.program) {
		choice := roleChoice{Role: role}
		if cost.Bills(role) {
			choice.Cost = cost.JoinNote
		}
		view.Choices = append(view.Choices, choice)
	}
	for _, days := range []int{1, 7, 30} {
		view.Expiries = append(view.Expiries, linkExpiry{days, time.Now().UTC().AddDate(0, 0, days).Format(time.RFC3339)})
	}
	return pr.sendFragment(update{}, "new-link", view)
}

func (pr *pageRequest) createJoinLink() (err error) {
	request := api.NewJoinLink{Role: pr.r.FormValue("role"), Domains: splitDomains(pr.r.FormValue("domains"))}
	if request.MaxUses, err = pr.optionalFormInt("max_uses"); err != nil {
		return err
	}
	if text := pr.r.FormValue("expires_at"); text != "" {
		at, err := time.Parse(time.RFC3339, text)
		if err != nil {
			return pr.newProblem(http.StatusUnprocessableEntity, domain.Invalid("expires_at", domain.ReasonMalformed))
		}
		request.ExpiresAt = &at
	}
	var link api.JoinLink
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/join-links"), request, &link); err != nil {
		problem := pr.toProblem(err)
		if strings.HasPrefix(orZero(problem.Field), "domains") {
			// The API names a position in its own list, which the visitor has not seen.
			return pr.sendUpdate(update{Problem: pr.t("page.links.bad_domains", "Limit", domain.MaxJoinLinkDomains), Field: "domains"})
		}
		return problem
	}
	return pr.sendUpdate(update{Refresh: true, Close: "new-link", Focus: "copy-" + link.ID, Notice: pr.t("page.invite.linked")})
}

// splitDomains splits what was typed at commas, semicolons and spaces, and drops the @ before a domain.
func splitDomains(typed string) []string {
	domains := strings.FieldsFunc(typed, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
	for i, name := range domains {
		domains[i] = strings.TrimPrefix(name, "@")
	}
	return domains
}

func (pr *pageRequest) confirmLinkRevocation() error {
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.links.revoke.title"), Text: pr.t("page.links.revoke.text"),
		Action: pr.scope.Path + "/join-links/" + pr.escapedParam("link") + "/revoke", Button: pr.t("page.invitation.revoke"), Danger: true,
	})
}

func (pr *pageRequest) revokeJoinLink() error {
	if err := pr.apiSend(http.MethodDelete, pr.groupAPIPath("/join-links/"+pr.escapedParam("link")), nil, nil); err != nil {
		return err
	}
	return pr.sendConfirmed(pr.t("page.links.revoke.done"))
}
