-- +goose Up

ALTER TABLE subscriptions
    ADD COLUMN customer_unknown  boolean NOT NULL DEFAULT false,
    ADD COLUMN payment_opened_at timestamptz,
    -- The problems that have had their event. It is a domain.Reported.
    ADD COLUMN reported          jsonb NOT NULL DEFAULT '{}';

-- What a payer's profile was before a change that Stripe has not been told of. A value in Stripe that
-- is none of these was set there by the payer, and is left alone. A row is deleted once Stripe is up to
-- date, or with its user.
CREATE TABLE former_profiles (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    subscription_id text NOT NULL REFERENCES subscriptions,
    user_id         text NOT NULL REFERENCES users ON DELETE CASCADE,
    email           text NOT NULL,
    name            text NOT NULL,
    locale          text NOT NULL
);
CREATE INDEX former_profiles_by_subscription ON former_profiles (subscription_id);
CREATE INDEX former_profiles_by_user ON former_profiles (user_id);

-- A profile is saved with nearly every request and seldom changes, so a trigger watches for the change.
-- It includes a subscription without a Stripe customer, because one may be being created just then.
-- +goose StatementBegin
CREATE FUNCTION keep_former_profile() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO former_profiles (subscription_id, user_id, email, name, locale)
    SELECT id, OLD.id, OLD.email, OLD.name, OLD.locale FROM subscriptions WHERE owner_id = OLD.id AND owner_id <> '';
    INSERT INTO wakes (subject, subject_id, program, subscription_id, cause)
    SELECT 'subscription', id, program, id, 'The payer''s profile changed' FROM subscriptions WHERE owner_id = OLD.id AND owner_id <> '';
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER keep_former_profile AFTER UPDATE ON users FOR EACH ROW
    WHEN ((OLD.email, OLD.name, OLD.locale) IS DISTINCT FROM (NEW.email, NEW.name, NEW.locale))
    EXECUTE FUNCTION keep_former_profile();
