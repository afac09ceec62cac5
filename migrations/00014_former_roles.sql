-- +goose Up

-- The roles that a member has had before their present one, and when each last ended.
CREATE TABLE former_roles (
    group_id text NOT NULL,
    user_id  text NOT NULL,
    role     text NOT NULL,
    ended_at timestamptz NOT NULL,
    PRIMARY KEY (group_id, user_id, role),
    FOREIGN KEY (group_id, user_id) REFERENCES members ON DELETE CASCADE
);
