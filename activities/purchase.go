package activities

import (
	"context"
	"time"

	"github.com/seatshare/seatshare/internal/billing"
	"github.com/seatshare/seatshare/internal/domain"
	"github.com/seatshare/seatshare/internal/store"
)

// Buy asks for add-ons. The purchase's id is PurchaseID.
type Buy struct {
	domain.Request
	domain.SeatCount
	GroupID string `json:"group_id"`
	// ProrationDate, from a quote, makes Stripe charge the quoted amount.
	ProrationDate *time.Time `json:"proration_date,omitempty"`
}

// PurchaseID is the id of the purchase that the request creates.
func (in Buy) PurchaseID() string { return in.ID("pur") }

// PurchaseState is what the workflow needs to know of a purchase's row. It is zero where there is no row.
type PurchaseState struct {
	Status    domain.PurchaseStatus `json:"status,omitempty"`
	Ending    domain.UnpaidReason   `json:"ending,omitempty"`
	ExpiresAt time.Time             `json:"expires_at,omitzero"`
}

// OpenPurchase decides on a purchase and writes it. The subscription's workflow then charges it.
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
	} else if err != nil {
		return PurchaseState{}, err
	}
	return PurchaseState{Status: p.Status, Ending: p.UnpaidReason, ExpiresAt: p.ExpiresAt}, nil
}

// Abandon asks that a purchase end unpaid.
type Abandon struct {
	PurchaseID string              `json:"purchase_id"`
	Why        domain.UnpaidReason `json:"why"`
}

// AbandonPurchase marks a purchase to end unpaid. If Stripe has been paid by then, it is paid.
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
		return abandonPurchase(ctx, tx, snap.Group.Scope(), p.ID, in.Why)
	}))
}

// abandonPurchase marks an open purchase to end unpaid, and wakes the subscription's workflow to void
// its invoice. The caller holds the subscription's lock.
func abandonPurchase(ctx context.Context, tx *store.Store, scope domain.Scope, id string, reason domain.UnpaidReason) error {
	p, err := tx.GetPurchase(ctx, id)
	if err != nil {
		return err
	}
	if !p.Status.Open() {
		return nil // The purchase has already been paid or has ended.
	}
	p.Abandon(reason)
	if err := tx.SavePurchase(ctx, p); err != nil {
		return err
	}
	return tx.EnqueueSubscriptionWake(ctx, scope)
}

// ChargeForSeats asks Stripe for the open purchase's target quantity, under the purchase's own key.
// The next reading says what came of it.
func (a *Activities) ChargeForSeats(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil {
		return err
	}
	p := account.Purchase
	if p == nil || p.TargetQuantity == 0 || p.UnpaidReason != "" {
		return nil
	}
	refusal, err := a.classifyStripeError(ctx, subscriptionID, a.Billing.BuyAddOn(ctx, p.ID, billing.CustomerOf(account), p.Role, p.TargetQuantity, p.ProrationDate))
	if refusal == nil {
		return err
	}
	_, err = a.AbandonPurchase(ctx, Abandon{PurchaseID: p.ID, Why: domain.UnpaidRefused})
	return err
}

// VoidPayment voids the open purchase's invoice, so that it can no longer be paid.
func (a *Activities) VoidPayment(ctx context.Context, subscriptionID string) error {
	account, err := a.Store.GetAccount(ctx, subscriptionID)
	if err != nil || account.Purchase == nil || account.Purchase.UnpaidReason == "" || account.Purchase.InvoiceID == "" {
		return err
	}
	return a.Billing.VoidInvoice(ctx, account.Purchase.InvoiceID)
}

// settlePurchase moves the account's open purchase on by a reading. It shares the transaction that
// stores the new limit, so a seat bought for an invitation is never free for anyone else.
func settlePurchase(ctx context.Context, tx *store.Store, account *domain.BillingAccount, reading domain.StripeState) error {
	p := account.Purchase
	if p == nil || (p.TargetQuantity == 0 && p.UnpaidReason == "" && account.Subscription.Change != nil) {
		return nil // a change that was asked for first goes first
	}
	was := p.Status
	p.ApplyStripeState(reading)
	if err := tx.SavePurchase(ctx, p); err != nil || p.Status == was {
		return err
	}
	scope := account.Subscription.Scope()
	scope.GroupID = p.GroupID
	if err := tx.AppendEvent(ctx, domain.System, scope, p.Status.Event(), p.EventData()); err != nil {
		return err
	}
	if err := tx.EnqueueWake(ctx, domain.KindPurchase, p.ID, scope); err != nil || p.Status.Open() {
		return err
	}
	account.Purchase = nil
	if p.InvitationID == "" {
		return nil
	}

	inv, snap, err := tx.GetInvitationWithSnapshot(ctx, p.InvitationID, domain.System)
	if err != nil || inv.Status != domain.AwaitingPayment {
		return err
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
