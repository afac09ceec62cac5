package domain

import (
	"slices"
	"time"

	"github.com/seatshare/seatshare/internal/catalog"
)

// TransferStatus is the status of a transfer.
type TransferStatus string

// The statuses. Only the first is open.
const (
	TransferOffered   TransferStatus = "offered"
	TransferAccepted  TransferStatus = "accepted"
	TransferDeclined  TransferStatus = "declined"
	TransferWithdrawn TransferStatus = "withdrawn"
	TransferExpired   TransferStatus = "expired"
)

// Event is the type of the event that records reaching this status.
func (s TransferStatus) Event() EventType { return EventType("transfer." + s) }

// EventOwnerChanged says that a group has a new owner, whether by an accepted offer or by an admin key.
const EventOwnerChanged EventType = "group.owner_changed"

// TransferCause says why an offer was withdrawn although nobody asked for that. Events hold these values.
type TransferCause string

// The causes.
const (
	CauseRecipientDeparted TransferCause = "recipient_departed"
	CauseGroupClosed       TransferCause = "group_closed"
	CauseOwnerChanged      TransferCause = "owner_changed"
)

// Mail about a transfer. Its UserID is the other side.
const (
	// NoticeTransferOffered goes to the recipient. Its Date is the expiry.
	NoticeTransferOffered   NoticeKind = "transfer_offered"
	NoticeTransferWithdrawn NoticeKind = "transfer_withdrawn"
	NoticeTransferDeclined  NoticeKind = "transfer_declined"
	NoticeTransferExpired   NoticeKind = "transfer_expired"
	// NoticeTransferLapsed tells the owner that the recipient is no longer a member.
	NoticeTransferLapsed NoticeKind = "transfer_lapsed"
	// NoticeOwnershipReceived goes to the new owner. Its Date is set if the subscription is set to end.
	NoticeOwnershipReceived NoticeKind = "ownership_received"
	// NoticeOwnershipPassed goes to the former owner. Its Date is set if their own subscription now ends.
	NoticeOwnershipPassed NoticeKind = "ownership_passed"
	// NoticeOwnershipPassedCardKept replaces it if their payment method goes on paying for the group.
	NoticeOwnershipPassedCardKept NoticeKind = "ownership_passed_card_kept"
)

// The reasons that a group cannot be offered or transferred.
const (
	ReasonAlreadyOwner Reason = "already_owner"
	ReasonSupervised   Reason = "supervised_recipient"
	ReasonNotMember    Reason = "not_member"
	// ReasonOwnSubscription says that a payment method cannot be left where each owner has their own subscription.
	ReasonOwnSubscription Reason = "own_subscription"
	ReasonNoOffer         Reason = "no_offer"
	ReasonRecipientOnly   Reason = "recipient_only"
	// ReasonTransfer says that the new owner's subscription cannot hold the group, and ReasonReplaceGroup that
	// it could in place of their own group.
	ReasonTransfer     Reason = "transfer"
	ReasonReplaceGroup Reason = "replace_group"
	// ReasonOneGroup says that the new owner cannot subscribe beforehand, because a person may be in only one group.
	ReasonOneGroup Reason = "transfer_after_end"
	// ReasonFormerOwner says that there is no seat for the former owner in their new role.
	ReasonFormerOwner Reason = "former_owner"
	// ReasonAskOwner stands for any cause that lies in a subscription which is hidden from the recipient.
	ReasonAskOwner Reason = "ask_owner"
	// ReasonSharedCustomer says that the Stripe customer also pays for something that is not being transferred.
	ReasonSharedCustomer Reason = "shared_customer"
)

// transferDays is how long an offer stays open.
const transferDays = 7

// TransferChoice is what the owner, or an admin key, asks for.
type TransferChoice struct {
	// UserID is the member who is to own the group.
	UserID string `json:"user_id"`
	// Role is the former owner's role afterwards. It is empty for the default.
	Role              string `json:"role,omitempty"`
	KeepPaymentMethod bool   `json:"keep_payment_method,omitempty"`
}

// Transfer is an offer of a group to one of its members, and what became of it.
type Transfer struct {
	ID                   string
	GroupID              string
	FromUserID, ToUserID string
	// Role is the role that the former owner takes.
	Role              string
	KeepPaymentMethod bool
	Status            TransferStatus
	ExpiresAt         time.Time
	CreatedAt         time.Time
}

// StatusAt returns the status with the expiry applied, so that a late timer lets nobody accept.
func (t *Transfer) StatusAt(now time.Time) TransferStatus {
	if t.Status == TransferOffered && passed(&t.ExpiresAt, now) {
		return TransferExpired
	}
	return t.Status
}

// OpenAt reports whether the offer can still be answered. A nil transfer cannot.
func (t *Transfer) OpenAt(now time.Time) bool { return t != nil && t.StatusAt(now) == TransferOffered }

// EventData describes the transfer in an event.
func (t *Transfer) EventData() EventData {
	return EventData{
		"transfer_id": t.ID, "from_user_id": t.FromUserID, "user_id": t.ToUserID, "role": t.Role, "keep_payment_method": t.KeepPaymentMethod,
	}
}

// NewTransfer returns the offer that the actor asks for. recipient is nil if the chosen user is not a member,
// and latest is the group's latest transfer, or nil. An admin key's transfer overrides an open offer.
func (s *Snapshot) NewTransfer(id string, choice TransferChoice, recipient *Member, latest *Transfer) (*Transfer, error) {
	if err := s.RequireOwner(); err != nil {
		return nil, err
	}
	t := &Transfer{
		ID: id, GroupID: s.Group.ID, FromUserID: s.Group.OwnerID, ToUserID: choice.UserID, Role: choice.Role,
		KeepPaymentMethod: choice.KeepPaymentMethod, Status: TransferOffered,
		ExpiresAt: s.Now.Add(s.Program.Days(transferDays)), CreatedAt: s.Now,
	}
	if t.Role == "" {
		t.Role = formerOwnerRole(s.Program)
	}
	if err := s.checkParties(t, recipient); err != nil {
		return nil, err
	}
	if latest.OpenAt(s.Now) && !s.Actor.Admin {
		return nil, s.refuse(TransferPending)
	}
	if s.Program.SubscriptionPer == catalog.PerGroup {
		// Elsewhere the seats are those of the recipient's subscription, which is not the owner's to see.
		return t, s.checkFormerOwnerSeat(t, recipient)
	}
	if t.KeepPaymentMethod {
		return nil, Invalid("keep_payment_method", ReasonOwnSubscription)
	}
	return t, s.requireMovable()
}

// formerOwnerRole returns the role that a former owner takes unless they choose one. It has no authority and is
// not supervised, and is in the owner's pool if possible. It is "" if the program has no such role.
func formerOwnerRole(p *catalog.Program) string {
	plain := slices.DeleteFunc(slices.Clone(p.Roles), func(role *catalog.Role) bool {
		return role.Key == catalog.Owner || role.Supervised || hasAuthority(p, role.Key)
	})
	if len(plain) == 0 {
		return ""
	}
	samePool := slices.IndexFunc(plain, func(role *catalog.Role) bool { return role.Pool == p.Role(catalog.Owner).Pool })
	return plain[max(samePool, 0)].Key
}

// checkParties refuses if the recipient cannot own the group, or the former owner cannot have the role.
func (s *Snapshot) checkParties(t *Transfer, recipient *Member) error {
	switch {
	case recipient == nil:
		return Invalid("user_id", ReasonNotMember)
	case recipient.Role == catalog.Owner:
		return Invalid("user_id", ReasonAlreadyOwner)
	case Supervised(s.Program, recipient.Role):
		return s.refuse(Forbidden).Because(ReasonSupervised)
	}
	_, err := InvitableRole(s.Program, "role", t.Role)
	return err
}

// RequireOffer refuses unless the transfer is an open offer that the actor may see: as the owner, as its
// recipient or with an admin key. Other members do not learn whether there is one.
func (s *Snapshot) RequireOffer(t *Transfer) error {
	if err := s.RequireMember(); err != nil {
		return err
	}
	if !t.OpenAt(s.Now) || !s.Owns() && s.Actor.UserID != t.ToUserID {
		return Refuse(NotFound).Because(ReasonNoOffer)
	}
	return nil
}

// AcceptedAlready reports whether the actor owns the group through this transfer, so that accepting it again
// succeeds and changes nothing.
func (s *Snapshot) AcceptedAlready(t *Transfer) bool {
	return t != nil && t.Status == TransferAccepted && t.ToUserID == s.Actor.UserID && s.Role == catalog.Owner
}

// RequireRecipient refuses if the actor has no open offer to accept.
func (s *Snapshot) RequireRecipient(t *Transfer) error {
	isRecipient := t != nil && t.ToUserID == s.Actor.UserID && s.RequireMember() == nil
	if isRecipient && t.StatusAt(s.Now) == TransferExpired {
		return s.refuse(OfferExpired)
	}
	if err := s.RequireOffer(t); err != nil {
		return err
	}
	if !isRecipient {
		return s.refuse(Forbidden).Because(ReasonRecipientOnly)
	}
	return nil
}

// EndedBy returns the status that an offer gets when the actor ends it.
func (t *Transfer) EndedBy(actor Actor) TransferStatus {
	if actor.UserID == t.ToUserID {
		return TransferDeclined
	}
	return TransferWithdrawn
}

// EndNotice returns the mail about an offer that has ended without a transfer, with its recipient and the
// other side. The kind is "" if there is nothing to say.
func (t *Transfer) EndNotice(actor Actor, cause TransferCause) (kind NoticeKind, to, about string) {
	switch {
	case cause == CauseGroupClosed, cause == CauseRecipientDeparted && actor.UserID == t.FromUserID:
		return "", "", ""
	case cause == CauseRecipientDeparted:
		return NoticeTransferLapsed, t.FromUserID, t.ToUserID
	case t.Status == TransferDeclined:
		return NoticeTransferDeclined, t.FromUserID, t.ToUserID
	case t.Status == TransferExpired:
		return NoticeTransferExpired, t.FromUserID, t.ToUserID
	}
	return NoticeTransferWithdrawn, t.ToUserID, t.FromUserID
}

// TransferQuote returns the subject of a quote for what the recipient of an offer would pay. payer is the account
// that would pay for the group afterwards. It is nil if the recipient has none yet.
func (s *Snapshot) TransferQuote(t *Transfer, payer *BillingAccount) QuoteSubject {
	if payer == nil || !payer.Subscription.Status.Running() {
		return QuoteSubject{Kind: QuoteMember, Unbilled: true}
	}
	after := *payer
	if payer.Subscription.ID != s.Subscription.ID {
		after.Groups = append(slices.Clone(payer.Groups), s.Group)
	}
	swapped := after.withMembers(s.Group.ID, s.Role, -1).withMembers(s.Group.ID, t.Role, 1)
	return QuoteSubject{Kind: QuoteMember, Change: swapped.memberChangeToQuote()}
}
