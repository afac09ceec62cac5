-- +goose Up

-- What operators read in the Temporal UI as the reason for a wake.
ALTER TABLE wakes ADD COLUMN cause text NOT NULL DEFAULT '';
