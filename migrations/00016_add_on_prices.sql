-- +goose Up

-- What Stripe bills this subscriber for one add-on of each role. It is filled in at the next read of Stripe.
ALTER TABLE subscriptions ADD COLUMN add_on_prices jsonb;
