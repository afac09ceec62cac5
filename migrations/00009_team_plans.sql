-- +goose Up

ALTER TABLE subscriptions
    -- The subscription pays for one group, so its owner may have others in the program.
    ADD COLUMN per_group      boolean NOT NULL DEFAULT false,
    -- Whose trial the subscription has had, or was last offered. A person gets one trial in a program.
    ADD COLUMN trial_owner_id text NOT NULL DEFAULT '',
    ADD COLUMN needs_card     boolean NOT NULL DEFAULT false,
    -- What the renewal will bill, if that is less than what was paid for. It is a domain.Items.
    ADD COLUMN next_items     jsonb,
    -- What Stripe has yet to be told of a new owner. It is a domain.Handover.
    ADD COLUMN handover       jsonb;

UPDATE subscriptions SET trial_owner_id = owner_id WHERE had_trial;
CREATE INDEX subscriptions_by_trial_owner ON subscriptions (trial_owner_id) WHERE trial_owner_id <> '';

DROP INDEX subscriptions_one_per_payer;
CREATE UNIQUE INDEX subscriptions_one_per_payer ON subscriptions (owner_id, program) WHERE owner_id <> '' AND NOT per_group;
CREATE INDEX subscriptions_by_owner ON subscriptions (owner_id) WHERE owner_id <> '';
