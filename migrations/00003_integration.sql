-- +goose Up

CREATE TABLE bulks (
    id         text PRIMARY KEY,
    group_id   text NOT NULL REFERENCES groups,
    actor      jsonb NOT NULL,
    file       jsonb,
    created_at timestamptz NOT NULL
);
CREATE INDEX bulks_by_group ON bulks (group_id);

CREATE TABLE bulk_rows (
    bulk_id       text NOT NULL REFERENCES bulks ON DELETE CASCADE,
    number        integer NOT NULL,
    line          integer NOT NULL,
    email         text NOT NULL,
    email_key     text NOT NULL,
    role          text NOT NULL,
    locale        text NOT NULL,
    status        text NOT NULL CHECK (status IN ('waiting', 'invited', 'duplicate', 'refused')),
    invitation_id text NOT NULL,
    queued        boolean NOT NULL,
    refusal       jsonb,
    PRIMARY KEY (bulk_id, number)
);
CREATE INDEX bulk_rows_by_address ON bulk_rows (email_key);
CREATE INDEX bulk_rows_queued ON bulk_rows (invitation_id) WHERE queued;

-- How far into the audit trail each endpoint's deliveries have been queued. Its URL and secrets are
-- settings, and are not stored.
CREATE TABLE webhook_cursors (
    endpoint_id text PRIMARY KEY,
    position    bigint NOT NULL
);

CREATE TABLE webhooks (
    endpoint_id     text NOT NULL,
    position        bigint NOT NULL,
    status          text NOT NULL CHECK (status IN ('pending', 'delivered', 'failed')),
    attempts        integer NOT NULL DEFAULT 0,
    last_attempt_at timestamptz,
    response_status integer NOT NULL DEFAULT 0,
    failure         text NOT NULL DEFAULT '',
    next_attempt_at timestamptz,
    queued_at       timestamptz NOT NULL,
    PRIMARY KEY (endpoint_id, position),
    CHECK ((status = 'pending') = (next_attempt_at IS NOT NULL))
);
CREATE INDEX webhooks_due ON webhooks (endpoint_id, next_attempt_at, position) WHERE status = 'pending';
CREATE INDEX webhooks_failed ON webhooks (endpoint_id, position) WHERE status = 'failed';
