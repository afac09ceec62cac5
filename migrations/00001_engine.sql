-- +goose Up

CREATE TABLE users (
    id         text PRIMARY KEY,
    email      text NOT NULL,
    email_key  text NOT NULL,
    name       text NOT NULL DEFAULT '',
    locale     text NOT NULL DEFAULT '',
    photo_url  text NOT NULL DEFAULT '',
    created_at timestamptz NOT NULL
);
CREATE INDEX users_by_address ON users (email_key);

-- The row outlives its payer, with owner_id blanked, so that Stripe can still be told to cancel.
CREATE TABLE subscriptions (
    id                     text PRIMARY KEY,
    program                text NOT NULL,
    owner_id               text NOT NULL,
    stripe_customer_id     text NOT NULL DEFAULT '',
    stripe_subscription_id text NOT NULL DEFAULT '',
    status                 text NOT NULL
        CHECK (status IN ('none', 'trialing', 'active', 'past_due', 'suspended', 'canceled')),
    plan                   text NOT NULL DEFAULT '',
    "interval"             text NOT NULL DEFAULT '',
    add_ons                jsonb,
    billed_members         integer NOT NULL DEFAULT 0,
    unknown_prices         jsonb,
    started_at             timestamptz,
    current_period_end     timestamptz,
    ends_at                timestamptz,
    trial_ends_at          timestamptz,
    grace_ends_at          timestamptz,
    had_trial              boolean NOT NULL DEFAULT false,
    "grant"                jsonb,
    change                 jsonb,
    closing                boolean NOT NULL DEFAULT false,
    announced              jsonb NOT NULL,
    readings               bigint NOT NULL DEFAULT 0,
    created_at             timestamptz NOT NULL
);
CREATE UNIQUE INDEX subscriptions_one_per_payer ON subscriptions (owner_id, program) WHERE owner_id <> '';
CREATE UNIQUE INDEX subscriptions_one_per_customer ON subscriptions (stripe_customer_id, program)
    WHERE stripe_customer_id <> '';

CREATE TABLE groups (
    id              text PRIMARY KEY,
    program         text NOT NULL,
    name            text NOT NULL,
    owner_id        text NOT NULL,
    subscription_id text NOT NULL REFERENCES subscriptions,
    headcount       jsonb NOT NULL DEFAULT '{}',
    tally           jsonb NOT NULL DEFAULT '{}',
    created_at      timestamptz NOT NULL,
    closed_at       timestamptz
);
CREATE INDEX groups_by_subscription ON groups (subscription_id);
CREATE INDEX groups_by_age ON groups (created_at, id) WHERE closed_at IS NULL;

CREATE TABLE members (
    group_id      text NOT NULL REFERENCES groups,
    user_id       text NOT NULL REFERENCES users,
    role          text NOT NULL,
    services      jsonb NOT NULL DEFAULT '[]',
    invitation_id text NOT NULL DEFAULT '',
    joined_at     timestamptz NOT NULL,
    PRIMARY KEY (group_id, user_id)
);
CREATE INDEX members_by_user ON members (user_id);
CREATE INDEX members_by_age ON members (group_id, joined_at, user_id);
CREATE UNIQUE INDEX members_one_owner ON members (group_id) WHERE role = 'owner';
CREATE UNIQUE INDEX members_one_per_invitation ON members (invitation_id) WHERE invitation_id <> '';

-- groups.headcount follows members within the same statement, so that counting seats costs the same
-- in a group of 10,000 as in a group of 2. A member's group and role are never updated.
-- +goose StatementBegin
CREATE FUNCTION count_heads() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    moved record;
BEGIN
    FOR moved IN
        SELECT group_id, role, count(*) * CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END AS heads
        FROM changed GROUP BY group_id, role
    LOOP
        UPDATE groups
        SET headcount = headcount || jsonb_build_object(moved.role, coalesce((headcount ->> moved.role)::int, 0) + moved.heads)
        WHERE id = moved.group_id;
    END LOOP;
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER count_arrivals AFTER INSERT ON members
    REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION count_heads();
CREATE TRIGGER count_departures AFTER DELETE ON members
    REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION count_heads();

-- A link's token is derived from the id and a secret, and is not stored.
CREATE TABLE invitations (
    id               text PRIMARY KEY,
    group_id         text NOT NULL REFERENCES groups,
    role             text NOT NULL,
    email            text NOT NULL DEFAULT '',
    email_key        text NOT NULL DEFAULT '',
    locale           text NOT NULL DEFAULT '',
    inviter_id       text NOT NULL,
    status           text NOT NULL CHECK (status IN
        ('awaiting_payment', 'pending_send', 'pending', 'accepted', 'declined', 'revoked', 'expired', 'failed')),
    is_open          boolean NOT NULL GENERATED ALWAYS AS (status IN ('awaiting_payment', 'pending_send', 'pending')) STORED,
    purchase_id      text NOT NULL DEFAULT '',
    seat_bought      boolean NOT NULL DEFAULT false,
    revision         integer NOT NULL DEFAULT 0,
    round            integer NOT NULL DEFAULT 0,
    delivery_delayed boolean NOT NULL DEFAULT false,
    refusal_told     boolean NOT NULL DEFAULT false,
    answered_by      text NOT NULL DEFAULT '',
    resent_at        jsonb,
    sent_at          timestamptz,
    remind_at        timestamptz,
    expires_at       timestamptz,
    created_at       timestamptz NOT NULL
);
CREATE INDEX invitations_by_age ON invitations (group_id, created_at, id);
CREATE INDEX invitations_open ON invitations (group_id, expires_at) WHERE is_open;
CREATE UNIQUE INDEX invitations_one_per_address ON invitations (email_key, group_id) WHERE is_open AND email_key <> '';
CREATE INDEX invitations_by_address ON invitations (email_key);
CREATE INDEX invitations_by_answerer ON invitations (answered_by) WHERE answered_by <> '';

CREATE TABLE purchases (
    id              text PRIMARY KEY,
    subscription_id text NOT NULL REFERENCES subscriptions,
    group_id        text NOT NULL REFERENCES groups,
    invitation_id   text NOT NULL DEFAULT '',
    role            text NOT NULL,
    quantity        integer NOT NULL CHECK (quantity > 0),
    target          integer NOT NULL DEFAULT 0,
    proration_date  timestamptz,
    status          text NOT NULL CHECK (status IN ('processing', 'requires_action', 'paid', 'failed', 'canceled')),
    is_open         boolean NOT NULL GENERATED ALWAYS AS (status IN ('processing', 'requires_action')) STORED,
    ending          text NOT NULL DEFAULT '',
    invoice_id      text NOT NULL DEFAULT '',
    payment_url     text NOT NULL DEFAULT '',
    expires_at      timestamptz NOT NULL,
    created_at      timestamptz NOT NULL
);
CREATE UNIQUE INDEX purchases_one_open ON purchases (subscription_id) WHERE is_open;

-- serial is the order of writing. position is given out only to committed rows, by one reader at a
-- time, so a cursor over it skips nothing when transactions commit out of order.
CREATE TABLE events (
    serial          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id              text NOT NULL UNIQUE,
    position        bigint,
    type            text NOT NULL,
    actor           text NOT NULL,
    program         text NOT NULL DEFAULT '',
    group_id        text NOT NULL DEFAULT '',
    subscription_id text NOT NULL DEFAULT '',
    data            jsonb NOT NULL,
    created_at      timestamptz NOT NULL
);
CREATE INDEX events_unplaced ON events (serial) WHERE position IS NULL;
CREATE UNIQUE INDEX events_in_order ON events (position) WHERE position IS NOT NULL;
CREATE INDEX events_by_group ON events (group_id, position) WHERE position IS NOT NULL;

-- Mail that is owed. A row is deleted once it has gone out.
CREATE TABLE notices (
    id         text PRIMARY KEY,
    kind       text NOT NULL,
    group_id   text NOT NULL REFERENCES groups,
    recipients jsonb NOT NULL,
    sent       integer NOT NULL DEFAULT 0,
    facts      jsonb NOT NULL,
    created_at timestamptz NOT NULL
);

-- Workflows that must hear of a change. A row is deleted once Temporal has the signal.
CREATE TABLE wakes (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    subject         text NOT NULL,
    subject_id      text NOT NULL,
    program         text NOT NULL DEFAULT '',
    group_id        text NOT NULL DEFAULT '',
    subscription_id text NOT NULL DEFAULT '',
    -- What operators read in the Temporal UI as the reason.
    cause           text NOT NULL DEFAULT ''
);

-- Requests that have had their effect, so that a repeat has none.
CREATE TABLE receipts (
    op         text PRIMARY KEY,
    outcome    jsonb,
    created_at timestamptz NOT NULL
);
CREATE INDEX receipts_by_age ON receipts USING brin (created_at);

-- What each Idempotency-Key was first used for. answer is encrypted, and holds no link.
CREATE TABLE idempotency_keys (
    actor       text NOT NULL,
    key         text NOT NULL,
    fingerprint bytea NOT NULL,
    op          text NOT NULL,
    status      integer NOT NULL DEFAULT 0,
    answer      text NOT NULL DEFAULT '',
    created_at  timestamptz NOT NULL,
    PRIMARY KEY (actor, key)
);
CREATE INDEX idempotency_keys_by_age ON idempotency_keys USING brin (created_at);
