-- +goose Up

-- A transfer has taken the subscription's last group, and it ends with its period.
ALTER TABLE subscriptions ADD COLUMN vacated boolean NOT NULL DEFAULT false;

-- An offer of a group to one of its members, or an operator's transfer of it. role is the former owner's next.
CREATE TABLE transfers (
    id                  text PRIMARY KEY,
    group_id            text NOT NULL REFERENCES groups,
    from_user_id        text NOT NULL,
    to_user_id          text NOT NULL,
    role                text NOT NULL,
    keep_payment_method boolean NOT NULL,
    status              text NOT NULL CHECK (status IN ('offered', 'accepted', 'declined', 'withdrawn', 'expired')),
    expires_at          timestamptz NOT NULL,
    created_at          timestamptz NOT NULL
);
CREATE UNIQUE INDEX transfers_one_open ON transfers (group_id) WHERE status = 'offered';
CREATE INDEX transfers_by_age ON transfers (group_id, created_at);

-- A group's score is deleted with its owner's membership, so it must name the current owner.
-- +goose StatementBegin
CREATE FUNCTION pass_group_score() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE group_scores SET owner_id = NEW.owner_id WHERE group_id = NEW.id;
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER pass_group_score AFTER UPDATE OF owner_id ON groups FOR EACH ROW
    WHEN (NEW.owner_id <> '') EXECUTE FUNCTION pass_group_score();

-- A transfer changes a group's owner, and may change its subscription. Whoever waited for the lock on the
-- former one then holds the wrong row. These functions look again once they have their locks. If the group
-- has moved, they release them by rolling back the block and start over, so locks are still taken in order.

-- +goose StatementBegin
CREATE FUNCTION lock_groups(group_ids text[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    locked text[];
BEGIN
    LOOP
        BEGIN
            locked := ARRAY(
                SELECT id FROM subscriptions WHERE id IN (SELECT subscription_id FROM groups WHERE id = ANY (group_ids))
                ORDER BY id FOR NO KEY UPDATE);
            IF NOT EXISTS (SELECT FROM groups WHERE id = ANY (group_ids) AND subscription_id <> ALL (locked)) THEN
                RETURN;
            END IF;
            RAISE 'a group has another subscription';
        EXCEPTION WHEN raise_exception THEN
            NULL;
        END;
    END LOOP;
END $$;
-- +goose StatementEnd

-- +goose StatementBegin
CREATE FUNCTION lock_user_and_owner(of_group text, of_user text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    expected text;
BEGIN
    LOOP
        BEGIN
            expected := (SELECT owner_id FROM groups WHERE id = of_group);
            PERFORM FROM users WHERE id IN (of_user, expected) ORDER BY id COLLATE "C" FOR NO KEY UPDATE;
            IF expected IS NOT DISTINCT FROM (SELECT owner_id FROM groups WHERE id = of_group) THEN
                RETURN;
            END IF;
            RAISE 'the group has another owner';
        EXCEPTION WHEN raise_exception THEN
            NULL;
        END;
    END LOOP;
END $$;
-- +goose StatementEnd
