package pages

// nextStep is what a payer is led to once they have subscribed.
type nextStep struct {
	Text, URL, Label string
}

// findNextStep leads to the invite dialog if the visitor is alone in the group and can invite someone, and
// otherwise to the group's page.
func (pr *pageRequest) findNextStep() (*nextStep, error) {
	toGroup := &nextStep{URL: pr.scope.Path, Label: pr.t("page.subscribed.onward")}
	if orZero(pr.scope.Group.MemberCount) > 1 {
		toGroup.Text = pr.t("page.subscribed.members")
		return toGroup, nil
	}
	for _, role := range pr.scope.Group.InvitableRoles {
		seats, err := pr.getSeats(role)
		if err != nil {
			return nil, err
		}
		if seats.CanInvite {
			return &nextStep{pr.t("page.subscribed.invite"), pr.scope.Path + "?invite=", pr.t("page.subscription.go_invite")}, nil
		}
	}
	return toGroup, nil
}
