package billing

import (
	"context"

	"github.com/stripe/stripe-go/v76"

	"github.com/seatshare/seatshare/internal/catalog"
)

// What a SyncStep does. A price cannot be edited, so it is replaced: its lookup key moves to a new
// one, and those who subscribe at the old one keep it.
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

// SyncCatalog gives Stripe the catalog's products and prices, and a portal configuration. It can be
// repeated, deletes nothing, and in a dry run writes nothing. After an error it returns the steps done.
func (c *Client) SyncCatalog(ctx context.Context, dryRun bool) ([]SyncStep, error) {
	s := &syncer{Client: c, dryRun: dryRun}
	for _, program := range c.catalog.Programs {
		for _, it := range programItems(program) {
			if len(it.price.Amounts) == 0 {
				continue
			}
			if err := s.syncProduct(ctx, it); err != nil {
				return s.steps, err
			}
			if err := s.syncPrices(ctx, it); err != nil {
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

func (s *syncer) do(step SyncStep, write func() error) error {
	if step.Action != SyncKeep && !s.dryRun {
		if err := write(); err != nil {
			return err
		}
	}
	s.steps = append(s.steps, step)
	return nil
}

func (s *syncer) syncProduct(ctx context.Context, it item) error {
	product, err := s.api.Products.Get(it.id, &stripe.ProductParams{Params: within(ctx)})
	params := &stripe.ProductParams{Params: within(ctx), Name: &it.name, Active: new(true)}
	switch err := failed("read product", err); {
	case replyOf(err).missing():
		return s.do(SyncStep{SyncCreate, "product", it.name}, func() error {
			params.ID = &it.id
			_, err := s.api.Products.New(params)
			return failed("create product", err)
		})
	case err != nil:
		return err
	case product.Active && product.Name == it.name:
		return s.do(SyncStep{SyncKeep, "product", it.name}, nil)
	}
	return s.do(SyncStep{SyncUpdate, "product", it.name}, func() error {
		_, err := s.api.Products.Update(it.id, params)
		return failed("update product", err)
	})
}

func (s *syncer) syncPrices(ctx context.Context, it item) error {
	prices, err := s.lookUp(ctx, it)
	if err != nil {
		return err
	}
	for _, interval := range it.price.Intervals() {
		step := SyncStep{SyncReplace, "price", it.lookupKey(interval)}
		if price := prices[step.Name]; price == nil {
			step.Action = SyncCreate
		} else if s.upToDate(price, it, interval) {
			step.Action = SyncKeep
		}
		if err := s.do(step, func() error { return s.createPrice(ctx, it, interval) }); err != nil {
			return err
		}
	}
	return nil
}

func (s *syncer) createPrice(ctx context.Context, it item, interval catalog.Interval) error {
	_, err := s.api.Prices.New(&stripe.PriceParams{
		Params:            within(ctx),
		Product:           &it.id,
		Currency:          &s.catalog.Currency,
		UnitAmount:        new(it.price.Amounts[interval]),
		Recurring:         &stripe.PriceRecurringParams{Interval: new(string(interval))},
		LookupKey:         new(it.lookupKey(interval)),
		TransferLookupKey: new(true),
		Metadata:          map[string]string{metaItem: it.id},
	})
	return failed("create price", err)
}

// syncPortal leaves an existing configuration as the host has edited it, but for plan switching.
func (s *syncer) syncPortal(ctx context.Context) error {
	const name = "Billing portal"
	found, err := s.findPortal(ctx)
	switch {
	case err != nil:
		return err
	case found == nil:
		return s.do(SyncStep{SyncCreate, "portal", name}, func() error { return s.createPortal(ctx) })
	case found.Features.SubscriptionUpdate != nil && found.Features.SubscriptionUpdate.Enabled:
		return s.do(SyncStep{SyncUpdate, "portal", name}, func() error { return s.stopPlanSwitching(ctx, found.ID) })
	}
	return s.do(SyncStep{SyncKeep, "portal", name}, nil)
}
