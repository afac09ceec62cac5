-- +goose Up

-- What a reconciliation under way has found in Stripe's list. A subscription with no row here was
-- not listed at all.
CREATE TABLE sightings (
    reconciliation_id text NOT NULL,
    subscription_id   text NOT NULL,
    differs           boolean NOT NULL,
    created_at        timestamptz NOT NULL,
    PRIMARY KEY (reconciliation_id, subscription_id)
);
