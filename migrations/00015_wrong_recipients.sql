-- +goose Up

-- The accounts that an invitation or a join link has refused as the wrong recipient. link_id is the id of
-- either. The primary key gives each attempt one event, and a row is deleted with its user.
CREATE TABLE wrong_recipients (
    link_id    text NOT NULL,
    user_id    text NOT NULL REFERENCES users ON DELETE CASCADE,
    group_id   text NOT NULL,
    reason     text NOT NULL,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (link_id, user_id)
);
CREATE INDEX wrong_recipients_by_user ON wrong_recipients (user_id);

CREATE INDEX departures_by_user ON departures (user_id);
