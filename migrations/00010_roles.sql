-- +goose Up

-- The open Checkouts must be expired, because someone has lost their billing rights.
ALTER TABLE subscriptions ADD COLUMN expire_checkouts boolean NOT NULL DEFAULT false;

-- groups.headcount also follows a member's change of role.
-- +goose StatementBegin
CREATE FUNCTION count_role_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE groups SET headcount = headcount || jsonb_build_object(
        OLD.role, (headcount ->> OLD.role)::int - 1,
        NEW.role, coalesce((headcount ->> NEW.role)::int, 0) + 1)
    WHERE id = NEW.group_id;
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER count_role_changes AFTER UPDATE OF role ON members FOR EACH ROW
    WHEN (OLD.role <> NEW.role) EXECUTE FUNCTION count_role_change();
