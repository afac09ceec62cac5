-- +goose Up

-- Usage belongs to the person, so no change of group or plan resets it.
CREATE TABLE usage (
    user_id text NOT NULL REFERENCES users ON DELETE CASCADE,
    program text NOT NULL,
    month   timestamptz NOT NULL,
    meter   text NOT NULL,
    used    bigint NOT NULL CHECK (used > 0),
    PRIMARY KEY (user_id, program, month, meter)
);

-- What follows belongs to a membership and is erased with it, however that ends. A group therefore
-- never sees what was reported before someone joined, and keeps nothing after they leave.

CREATE TABLE profiles (
    group_id       text NOT NULL,
    user_id        text NOT NULL,
    score          smallint CHECK (score BETWEEN 0 AND 100),
    disabled_types jsonb NOT NULL DEFAULT '[]',
    PRIMARY KEY (group_id, user_id),
    FOREIGN KEY (group_id, user_id) REFERENCES members ON DELETE CASCADE
);

-- sealed is the encrypted list.
CREATE TABLE watchlists (
    group_id text NOT NULL,
    user_id  text NOT NULL,
    sealed   text NOT NULL,
    PRIMARY KEY (group_id, user_id),
    FOREIGN KEY (group_id, user_id) REFERENCES members ON DELETE CASCADE
);

-- One alert has a row in each group that it is filed in. sealed is its encrypted summary and details.
CREATE TABLE alerts (
    id         text NOT NULL,
    group_id   text NOT NULL,
    user_id    text NOT NULL,
    type       text NOT NULL,
    severity   text NOT NULL CHECK (severity IN ('info', 'warning', 'critical')),
    sealed     text NOT NULL,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (id, group_id),
    FOREIGN KEY (group_id, user_id) REFERENCES members ON DELETE CASCADE
);
CREATE INDEX alerts_by_member ON alerts (group_id, user_id, created_at, id);

-- The score that the host reports for a whole group. It goes with the owner's membership.
CREATE TABLE group_scores (
    group_id text PRIMARY KEY,
    owner_id text NOT NULL,
    score    smallint CHECK (score BETWEEN 0 AND 100),
    FOREIGN KEY (group_id, owner_id) REFERENCES members ON DELETE CASCADE
);
