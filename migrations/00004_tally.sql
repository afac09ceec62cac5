-- +goose Up

-- groups.tally follows the invitations that are stored as open, as headcount follows members, so that
-- a read need not count them. It is a domain.Tally: {"all": {role: n}, "unpaid": {…}, "bought": {…}}.

-- tally_add counts an invitation in, for a step of 1, or out, for -1.
-- +goose StatementBegin
CREATE FUNCTION tally_add(tally jsonb, inv invitations, step integer) RETURNS jsonb LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    kind text;
    n    integer;
BEGIN
    IF inv.is_open IS NOT TRUE THEN
        RETURN tally;
    END IF;
    FOREACH kind IN ARRAY array_remove(ARRAY[
        'all', CASE WHEN inv.status = 'awaiting_payment' THEN 'unpaid' END, CASE WHEN inv.seat_bought THEN 'bought' END
    ], NULL) LOOP
        n := coalesce((tally -> kind ->> inv.role)::integer, 0) + step;
        tally := tally || jsonb_build_object(kind, coalesce(tally -> kind, '{}') || jsonb_build_object(inv.role, nullif(n, 0)));
    END LOOP;
    RETURN jsonb_strip_nulls(tally);
END $$;
-- +goose StatementEnd

-- tally_at counts out the invitations that are overdue at that instant, whose timers are late.
-- +goose StatementBegin
CREATE FUNCTION tally_at(of_group text, tally jsonb, instant timestamptz) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
DECLARE
    overdue invitations;
BEGIN
    IF tally -> 'all' <> '{}' THEN
        FOR overdue IN SELECT * FROM invitations WHERE group_id = of_group AND is_open AND expires_at <= instant LOOP
            tally := tally_add(tally, overdue, -1);
        END LOOP;
    END IF;
    RETURN tally;
END $$;
-- +goose StatementEnd

-- An invitation's group is never updated.
-- +goose StatementBegin
CREATE FUNCTION count_invitations() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF tally_add('{}', OLD, 1) <> tally_add('{}', NEW, 1) THEN
        UPDATE groups SET tally = tally_add(tally_add(tally, OLD, -1), NEW, 1) WHERE id = coalesce(NEW.group_id, OLD.group_id);
    END IF;
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER count_invitations AFTER INSERT OR DELETE OR UPDATE OF status, role, seat_bought ON invitations
    FOR EACH ROW EXECUTE FUNCTION count_invitations();
