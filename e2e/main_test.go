// Package e2e_test uses Seatshare as its users do: over HTTP, on real Postgres, Temporal and SMTP.
package e2e_test

import (
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
)

type JSON = harness.JSON

func TestMain(m *testing.M) { harness.Main(m) }
