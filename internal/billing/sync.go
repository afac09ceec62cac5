package billing

import (
	"context"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
)

// These are the values of SyncStep.Action. A Stripe price cannot be edited, so a changed price is
// replaced: its lookup key moves to a new price, and existing subscribers keep the old one.
const (
	SyncCreate  = "create"
	SyncUpdate  = "update"
	SyncReplace = "replace"
	SyncKeep    = "keep"
)

// SyncStep is what SyncCatalog did, or would do, to one object.
type SyncStep struct {
	Action string
	// Object is "product", "price" or "portal".
	Object string
	Name   string
}

// SyncCatalog creates or updates the catalog's products and prices in Stripe, and the billing
// portal configuration. It is safe to repeat and deletes nothing. In a dry run it writes nothing.
// If it fails, it returns the steps that it completed along with the error.
func (c *Client) SyncCatalog(ctx context.Context, dryRun bool) ([]SyncStep, error) {
	s := &syncer{Client: c, dryRun: dryRun}
	for _, program := range c.catalog.Programs {
		for _, item := range listProgramItems(program) {
			if len(item.price.Amounts) == 0 {
				continue
			}
			if err := s.syncProduct(ctx, item); err != nil {
				return s.steps, err
			}
			if err := s.syncPrices(ctx, item); err != nil {
				return s.steps, err
			}
		}
	}
	err := s.syncPortal(ctx)
	return s.steps, err
}

type syncer struct {
	*Client
	dryRun bool
	steps  []SyncStep
}

// runStep calls write and records the step. It skips write in a dry run and for SyncKeep.
func (s *syncer) runStep(step SyncStep, write func() error) error {
	if step.Action != SyncKeep && !s.dryRun {
		if err := write(); err != nil {
			return err
		}
	}
	s.steps = append(s.steps, step)
	return nil
}

func (s *syncer) syncProduct(ctx context.Context, item catalogItem) error {
	product, err := s.api.Products.Get(item.id, &stripe.ProductParams{Params: requestParams(ctx)})
	err = sanitizeError("read product", err)
	params := &stripe.ProductParams{Params: requestParams(ctx), Name: &item.name, Active: new(true)}
	switch {
	case asResponseError(err).isNotFound():
		return s.runStep(SyncStep{SyncCreate, "product", item.name}, func() error {
			params.ID = &item.id
			_, err := s.api.Products.New(params)
			return sanitizeError("create product", err)
		})
	case err != nil:
		return err
	case product.Active && product.Name == item.name:
		return s.runStep(SyncStep{SyncKeep, "product", item.name}, nil)
	}
	return s.runStep(SyncStep{SyncUpdate, "product", item.name}, func() error {
		_, err := s.api.Products.Update(item.id, params)
		return sanitizeError("update product", err)
	})
}

func (s *syncer) syncPrices(ctx context.Context, item catalogItem) error {
	prices, err := s.listActivePrices(ctx, item)
	if err != nil {
		return err
	}
	for _, interval := range item.price.Intervals() {
		step := SyncStep{SyncReplace, "price", item.lookupKey(interval)}
		if price := prices[step.Name]; price == nil {
			step.Action = SyncCreate
		} else if s.matchesCatalog(price, item, interval) {
			step.Action = SyncKeep
		}
		if err := s.runStep(step, func() error { return s.createPrice(ctx, item, interval) }); err != nil {
			return err
		}
	}
	return nil
}

func (s *syncer) createPrice(ctx context.Context, item catalogItem, interval catalog.Interval) error {
	_, err := s.api.Prices.New(&stripe.PriceParams{
		Params:            requestParams(ctx),
		Product:           &item.id,
		Currency:          &s.catalog.Currency,
		UnitAmount:        new(item.price.Amounts[interval]),
		Recurring:         &stripe.PriceRecurringParams{Interval: new(string(interval))},
		LookupKey:         new(item.lookupKey(interval)),
		TransferLookupKey: new(true),
		Metadata:          map[string]string{metaItem: item.id},
	})
	return sanitizeError("create price", err)
}

// syncPortal creates the portal configuration if it is missing. It keeps the host's edits to an
// existing one, except that it turns plan switching off again.
func (s *syncer) syncPortal(ctx context.Context) error {
	const name = "Billing portal"
	found, err := s.findPortalConfig(ctx)
	switch {
	case err != nil:
		return err
	case found == nil:
		return s.runStep(SyncStep{SyncCreate, "portal", name}, func() error { return s.createPortalConfig(ctx) })
	case found.Features.SubscriptionUpdate != nil && found.Features.SubscriptionUpdate.Enabled:
		return s.runStep(SyncStep{SyncUpdate, "portal", name}, func() error { return s.disablePlanSwitching(ctx, found.ID) })
	}
	return s.runStep(SyncStep{SyncKeep, "portal", name}, nil)
}
