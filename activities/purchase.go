package activities

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
	"github.com/seatshare/seatshare/internal/transactions"
)

// Buy is a request to buy add-ons.
type Buy struct {
	domain.Request
	domain.SeatCount
	GroupID string `json:"group_id"`
	// ProrationDate comes from a quote, and makes Stripe charge the quoted amount.
	ProrationDate *time.Time `json:"proration_date,omitempty"`
}

// PurchaseID is the id of the purchase that the request creates.
func (in Buy) PurchaseID() string { return in.ID("pur") }

// PurchaseState is the part of a purchase's row that its workflow needs. It is zero if there is no row.
type PurchaseState struct {
	Status    domain.PurchaseStatus `json:"status,omitempty"`
	Ending    domain.UnpaidReason   `json:"ending,omitempty"`
	ExpiresAt time.Time             `json:"expires_at,omitzero"`
}

// OpenPurchase checks and creates a purchase. The subscription's workflow then charges for it.
func (a *Activities) OpenPurchase(ctx context.Context, in Buy) (Outcome, error) {
	return toOutcome(a.idempotently(ctx, in.Request, func(tx *store.Store) error {
		snap, account, err := tx.LockGroupAccount(ctx, in.GroupID, in.Actor)
		if err != nil {
			return err
		}
		if _, err := snap.CheckPurchase(account, in.SeatCount, a.Limits); err != nil {
			return err
		}
		purchase := snap.NewPurchase(in.PurchaseID(), in.Role, in.Quantity)
		purchase.ProrationDate = in.ProrationDate
		return createPurchase(ctx, tx, snap, &purchase)
	}))
}

// createPurchase writes a purchase, and wakes the subscription's workflow to charge for it.
func createPurchase(ctx context.Context, tx *store.Store, snap *domain.Snapshot, p *domain.Purchase) error {
	if err := tx.InsertPurchase(ctx, p); err != nil {
		return err
	}
	if err := tx.AppendEvent(ctx, snap.Actor, snap.Group.Scope(), domain.EventPurchaseCreated, p.EventData()); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, snap.Group.Scope())
}

// LoadPurchase reads a purchase's row.
func (a *Activities) LoadPurchase(ctx context.Context, id string) (PurchaseState, error) {
	p, err := a.Store.GetPurchase(ctx, id)
	if domain.HasCode(err, domain.NotFound) {
		return PurchaseState{}, nil
	}
	if err != nil {
		return PurchaseState{}, err
	}
	return PurchaseState{Status: p.Status, Ending: p.UnpaidReason, ExpiresAt: p.ExpiresAt}, nil
}

// Abandon is a request to end a purchase unpaid.
type Abandon struct {
	PurchaseID string              `json:"purchase_id"`
	Why        domain.UnpaidReason `json:"why"`
}

// AbandonPurchase marks a purchase to end unpaid. If the payment succeeds before its invoice is voided,
// the purchase ends as paid all the same.
func (a *Activities) AbandonPurchase(ctx context.Context, in Abandon) (Outcome, error) {
	return toOutcome(a.Store.Tx(ctx, func(tx *store.Store) error {
		p, err := tx.GetPurchase(ctx, in.PurchaseID)
		if err != nil {
			return err
		}
		snap, err := tx.LockSnapshot(ctx, p.GroupID, domain.System)
		if err != nil {
			return err
		}
		return transactions.AbandonPurchase(ctx, tx, snap.Group.Scope(), p.ID, in.Why)
	}))
}

// ChargeForSeats asks Stripe for the target quantity of the open purchase. The purchase's id is the
// idempotency key, so a retry cannot charge twice. The next ReadStripe finds out whether it was paid.
func (a *Activities) ChargeForSeats(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	p := account.Purchase
	if p == nil || p.TargetQuantity == 0 || p.UnpaidReason != "" {
		return nil
	}
	err = a.Billing.BuyAddOn(ctx, p.ID, billing.CustomerOf(account), p.Role, p.TargetQuantity, p.ProrationDate)
	refusal, err := a.classifyStripeError(ctx, subscriptionID, err)
	if err != nil {
		return err
	}
	if refusal == nil {
		return nil
	}
	_, err = a.AbandonPurchase(ctx, Abandon{PurchaseID: p.ID, Why: domain.UnpaidReasonOf(refusal)})
	return err
}

// VoidPayment voids the invoice of a purchase or a plan change that has ended unpaid, so that it can no
// longer be paid.
func (a *Activities) VoidPayment(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	invoiceID := account.InvoiceToVoid()
	if invoiceID == "" {
		return nil
	}
	return a.Billing.VoidInvoice(ctx, invoiceID)
}

// updatePurchase applies Stripe's state to the account's open purchase. It runs in the transaction
// that stores the new seat limit, so a seat that was bought for an invitation is never free for
// anyone else.
func updatePurchase(ctx context.Context, tx *store.Store, account *domain.BillingAccount, state domain.StripeState) error {
	p := account.Purchase
	if p == nil {
		return nil
	}
	if p.TargetQuantity == 0 && p.UnpaidReason == "" && (account.Subscription.Change != nil || account.Subscription.UnpaidChange != nil) {
		return nil // A change that was requested earlier must be made or withdrawn before the quantity is fixed.
	}
	statusBefore := p.Status
	p.ApplyStripeState(state)
	if err := tx.SavePurchase(ctx, p); err != nil {
		return err
	}
	if p.Status == statusBefore {
		return nil
	}
	scope := account.Subscription.Scope()
	scope.GroupID = p.GroupID
	if err := tx.AppendEvent(ctx, domain.System, scope, p.Status.Event(), p.EventData()); err != nil {
		return err
	}
	if err := tx.EnqueueWake(ctx, domain.KindPurchase, p.ID, scope); err != nil {
		return err
	}
	if p.Status.Open() {
		return nil
	}
	account.Purchase = nil
	if p.Status == domain.PurchasePaid {
		if err := notifyOfPurchase(ctx, tx, &account.Subscription, p, scope); err != nil {
			return err
		}
	}
	if p.InvitationID == "" {
		return nil
	}
	return resumeInvitation(ctx, tx, p, scope)
}

// resumeInvitation moves on the invitation that waited for a purchase which has now ended. It is sent
// if the purchase was paid, and fails otherwise.
func resumeInvitation(ctx context.Context, tx *store.Store, p *domain.Purchase, scope domain.Scope) error {
	inv, snap, err := tx.GetInvitationWithSnapshot(ctx, p.InvitationID, domain.System)
	if err != nil {
		return err
	}
	if inv.Status != domain.AwaitingPayment {
		return nil // The invitation was revoked meanwhile.
	}
	if p.Status == domain.PurchasePaid {
		inv.SeatBought = true
		inv.StartRound(snap.Program, snap.Now)
		err = tx.SaveInvitation(ctx, snap, inv, domain.EventInvitationPaid)
	} else {
		err = endInvitation(ctx, tx, snap, inv, domain.Failed)
	}
	if err != nil {
		return err
	}
	return tx.EnqueueWake(ctx, domain.KindInvitation, inv.ID, scope)
}
