-- +goose Up

-- A link through which many people can join a group. Its token is derived from its id, and is not stored.
CREATE TABLE join_links (
    id               text PRIMARY KEY,
    group_id         text NOT NULL REFERENCES groups,
    role             text NOT NULL,
    -- It is null if an admin key made the link, or once its creator has been deleted.
    created_by       text REFERENCES users ON DELETE SET NULL,
    domains          jsonb NOT NULL,
    max_uses         integer,
    uses             integer NOT NULL CHECK (uses <= max_uses),
    refusal_notified boolean NOT NULL,
    expires_at       timestamptz,
    revoked_at       timestamptz,
    created_at       timestamptz NOT NULL
);
CREATE INDEX join_links_by_age ON join_links (group_id, created_at, id);
CREATE INDEX join_links_by_creator ON join_links (created_by);

-- The join link that admitted the member, if one did.
ALTER TABLE members ADD COLUMN join_link_id text NOT NULL DEFAULT '';
