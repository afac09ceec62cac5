//go:build record

package upgrade_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

const current = "testdata/current"

func TestRecordTheDatabase(t *testing.T) {
	t.Parallel()
	const decade = 10 * 365 * 24 * time.Hour // as a day, so that the link outlasts the project
	s := harness.New(t, withSecret, harness.Day(decade))
	family, team := s.Group("family").Subscribe("guard"), s.Group("organization").Subscribe("pro")
	bob, cy := family.Add("adult"), s.User("Cy")
	bob.Do("PUT "+family.Path+"/members/me/watchlist", JSON{"items": []JSON{{"service": "darkwatch", "value": watchedFor}}}).OK()
	s.Admin().Post("/v1/users/"+bob.ID+"/alerts", JSON{"type": "breach", "severity": "info", "summary": "Seen", "details": "In a list"}).OK()
	s.Group("couple").Grant("standard", 0).Add("partner").Post("/v1/users/me/usage", JSON{"program": "couple", "meter": "level_tests", "amount": 1}).OK()
	advisors := s.Group("advisor_seats").Subscribe("base")
	advisors.Owner.With("Idempotency-Key", "1").Post(advisors.Path+"/seat-purchases", JSON{"role": advisor}).OK()
	invitation := team.Invite("member", cy.Email).OK()
	team.Owner.Await(pathOf(invitation), JSON{"status": "pending"})
	await(t, s, `SELECT NOT EXISTS (SELECT FROM wakes) AND NOT EXISTS (SELECT FROM notices) AND NOT EXISTS (SELECT FROM purchases WHERE is_open)`)

	dump, err := exec.CommandContext(t.Context(), "pg_dump", "--no-owner", "--no-privileges", "--rows-per-insert=100", s.DatabaseURL).Output()
	require.NoError(t, err, "pg_dump must be on PATH")
	// These lines name the server's version, or work only in psql or on that version.
	save(t, filepath.Join(current, dumpFile), regexp.MustCompile(`(?m)^(--.*|\\.*|SET \w+_timeout .*)?\n`).ReplaceAll(dump, nil))

	text, err := json.MarshalIndent(held{
		Link: invitation.Text("token"), Invitee: JSON{"id": cy.ID, "email": cy.Email}, Member: JSON{"id": bob.ID, "email": bob.Email},
		Family: family.Path, StripeCustomer: family.Customer(),
	}, "", "  ")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(current, heldFile), append(text, '\n'), 0o644))
}

// save compresses a recording, unless it says where it was made.
func save(t *testing.T, path string, content []byte) {
	host, err := os.Hostname()
	require.NoError(t, err)
	require.NotRegexp(t, `\b`+regexp.QuoteMeta(host)+`\b|\.go:\d+|`+regexp.QuoteMeta(os.TempDir()+"/"), string(content))

	var zipped bytes.Buffer
	writer, err := gzip.NewWriterLevel(&zipped, gzip.BestCompression)
	require.NoError(t, err)
	_, err = writer.Write(content)
	require.NoError(t, errors.Join(err, writer.Close(), os.MkdirAll(filepath.Dir(path), 0o755)))
	require.NoError(t, os.WriteFile(path, zipped.Bytes(), 0o644))
}
