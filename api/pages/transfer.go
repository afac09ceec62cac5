package pages

import (
	"net/http"
	"slices"

	"github.com/seatshare/seatshare/api"
	"github.com/seatshare/seatshare/internal/catalog"
	"github.com/seatshare/seatshare/internal/domain"
)

// newTransferView is the data of the dialog in which the owner offers the group to a member.
type newTransferView struct {
	*groupScope
	Recipients recipientsView
	// HasCard is true if the subscription goes with the group and Stripe may hold a payment method for it.
	HasCard bool
	// NeedsSubscription is true if the recipient must have a subscription of their own to take the group over.
	NeedsSubscription bool
}

// FormerOwnerRoles lists the roles that the owner can take afterwards. Those that neither manage nor pay
// come first, so that the dialog suggests one of them.
func (v newTransferView) FormerOwnerRoles() []*catalog.Role {
	var plain, others []*catalog.Role
	for _, role := range v.Program.InvitableRoles() {
		if role.Manager || role.Billing || role.Supervised {
			others = append(others, role)
		} else {
			plain = append(plain, role)
		}
	}
	return append(plain, others...)
}

// recipientsView is the choice of members in the owner's dialog.
type recipientsView struct {
	Members []api.Member
	// Chosen is true if the only member is selected already, because the owner picked or searched for them,
	// or they are the owner's partner.
	Chosen bool
	// More is true if there are members who are not listed, and can be searched for.
	More bool
}

// CanTakeOver reports whether the group can be offered to a member.
func (s *groupScope) CanTakeOver(m api.Member) bool {
	return m.UserID != s.Group.OwnerID && !domain.Supervised(s.Program, m.Role)
}

// listRecipients returns the member whom the query string names, or else the first of those who match its search.
func (pr *pageRequest) listRecipients() (view recipientsView, err error) {
	var members api.List[api.Member]
	userID, search := pr.r.FormValue("user"), pr.r.FormValue("q")
	if userID != "" {
		members.Data = make([]api.Member, 1)
		members.Data[0], err = pr.readMember(userID)
	} else {
		err = pr.apiGet(pr.groupAPIPath("/members"+query("q", search)), &members)
	}
	view.Members = slices.DeleteFunc(members.Data, func(m api.Member) bool { return !pr.scope.CanTakeOver(m) })
	view.More = members.NextCursor != nil
	view.Chosen = (userID != "" || search != "" || pr.scope.IsPair()) && len(view.Members) == 1 && !view.More
	return view, err
}

func (pr *pageRequest) searchRecipients() error {
	recipients, err := pr.listRecipients()
	if err != nil {
		return err
	}
	return pr.sendFragment(update{}, "transfer-recipients", recipients)
}

// findOffer returns the group's open offer, or nil if there is none that the visitor may see.
func (pr *pageRequest) findOffer() (offer *api.Transfer, err error) {
	err = pr.apiGet(pr.groupAPIPath("/transfer"), &offer)
	if hasProblemCode(err, domain.NotFound) {
		return nil, nil
	}
	return offer, err
}

// showNewTransfer opens the owner's dialog.
func (pr *pageRequest) showNewTransfer() error {
	recipients, err := pr.listRecipients()
	if err != nil {
		return err
	}
	subscription, err := pr.getSubscription()
	if err != nil {
		return err
	}
	return pr.sendFragment(update{}, "new-transfer", newTransferView{
		groupScope: pr.scope, Recipients: recipients,
		HasCard:           pr.scope.HasOwnSubscription() && subscription.StripeCustomerID != nil && !subscription.NeedsCard,
		NeedsSubscription: !pr.scope.HasOwnSubscription() && subscription.HasAccess && !subscription.OnDefaultPlan,
	})
}

func (pr *pageRequest) offerTransfer() error {
	request := api.NewTransfer{UserID: pr.r.FormValue("user_id"), Role: pr.r.FormValue("role"), KeepPaymentMethod: pr.r.FormValue("keep_payment_method") != ""}
	if err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/transfer"), request, nil); err != nil {
		return err
	}
	return pr.sendUpdate(update{Refresh: true, Close: "new-transfer", Focus: "end-transfer", Notice: pr.t("page.transfer.sent")})
}

// endTransfer withdraws the offer for the owner, and declines it for its recipient.
func (pr *pageRequest) endTransfer() error {
	if err := pr.apiSend(http.MethodDelete, pr.groupAPIPath("/transfer"), nil, nil); err != nil {
		return err
	}
	if pr.scope.IsOwner() {
		return pr.sendUpdate(update{Refresh: true, Notice: pr.t("page.transfer.withdrawn")})
	}
	return pr.sendUpdate(update{Refresh: true, Notice: pr.t("page.transfer.declined")})
}

// confirmTransfer opens the dialog that tells the recipient what they will pay for.
func (pr *pageRequest) confirmTransfer() error {
	var offer api.Transfer
	if err := pr.apiGet(pr.groupAPIPath("/transfer"), &offer); err != nil {
		return err
	}
	costs := pr.transferCosts(offer)
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.transfer.accept.title", "Group", pr.scope.Group.Name), Text: pr.t("page.transfer.accept.text"),
		Consequences: append(costs, pr.t("page.transfer.accept.former", "Name", offer.FromName, "Role", offer.RoleName)),
		Action:       pr.scope.Path + "/transfer/accept" + query("offer", offer.ID), Button: pr.t("page.transfer.accept.button"),
	})
}

// acceptTransfer accepts the offer that the dialog showed. If the visitor's plan has room for the group only
// in place of their own, it asks whether to close that one.
func (pr *pageRequest) acceptTransfer() error {
	request := api.TransferAcceptance{TransferID: pr.r.FormValue("offer"), ReplaceGroup: pr.r.FormValue("replace") != ""}
	err := pr.apiSend(http.MethodPost, pr.groupAPIPath("/transfer/accept"), request, nil)
	if err == nil {
		// The subscription page asks for a payment method.
		return pr.redirect(pr.scope.Path + "/subscription?returned=transfer")
	}
	problem := pr.toProblem(err)
	reason := domain.Reason(orZero(problem.Reason))
	if reason == domain.ReasonTransfer && slices.Contains([]domain.Code{domain.SubscriptionRequired, domain.SubscriptionExpired, domain.TrialExpired}, problem.Code) {
		return pr.showConfirmation(confirmation{
			Title: pr.t("page.transfer.subscribe.title"), Text: pr.t("page.transfer.subscribe.text", "Group", pr.scope.Group.Name),
			Link: pr.root + "/portal/groups", Button: pr.t("page.transfer.subscribe.button"),
		})
	}
	if reason != domain.ReasonReplaceGroup {
		return problem
	}
	return pr.showConfirmation(confirmation{
		Title: pr.t("page.transfer.replace.title"), Text: pr.t("page.transfer.replace.text", "Group", pr.scope.Group.Name), Warning: pr.t("page.close.final"),
		Action: pr.scope.Path + "/transfer/accept" + query("offer", request.TransferID, "replace", "1"), Button: pr.t("page.transfer.replace.button"), Danger: true,
	})
}
