-- +goose Up

-- When each user last left a group, or was removed or unlinked from it. What was issued before that
-- gives them nothing. A row outlives its user, because the host can use the same id again.
CREATE TABLE departures (
    group_id    text NOT NULL REFERENCES groups,
    user_id     text NOT NULL,
    departed_at timestamptz NOT NULL,
    PRIMARY KEY (group_id, user_id)
);
INSERT INTO departures
SELECT group_id, data ->> 'user_id', max(created_at) FROM events
WHERE type IN ('member.left', 'member.removed', 'member.unlinked') GROUP BY 1, 2;

-- When each user was last deleted. A token that was issued before that is refused.
CREATE TABLE user_deletions (
    user_id    text PRIMARY KEY,
    deleted_at timestamptz NOT NULL
);
-- A user who already exists again is left out. Their current tokens may not say when they were issued.
INSERT INTO user_deletions
SELECT data ->> 'user_id', max(created_at) FROM events
WHERE type = 'user.deleted' AND NOT EXISTS (SELECT FROM users WHERE id = data ->> 'user_id') GROUP BY 1;

-- resent_by is the member who last resent the invitation, if one did.
ALTER TABLE invitations ADD COLUMN resent_by text NOT NULL DEFAULT '';
UPDATE invitations i SET resent_by = m.user_id
FROM (
    SELECT DISTINCT ON (1) data ->> 'invitation_id' AS id, actor FROM events WHERE type = 'invitation.resent' ORDER BY 1, serial DESC
) resend, members m
WHERE i.id = resend.id AND i.is_open AND m.group_id = i.group_id AND 'user:' || m.user_id = resend.actor;

-- A saved response is encrypted, so has_address says which ones an erasure must open. The default covers
-- the responses that an earlier release saves.
ALTER TABLE idempotency_keys ADD COLUMN has_address boolean NOT NULL DEFAULT true;
CREATE INDEX idempotency_keys_with_address ON idempotency_keys (op) WHERE status <> 0 AND has_address;

-- When the host last stated the profile, in a request or a JWT. An older JWT does not change it back.
ALTER TABLE users ADD COLUMN profile_as_of timestamptz;
