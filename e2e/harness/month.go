package harness

import (
	"testing"
	"time"

	"github.com/seatshare/seatshare/internal/domain"
)

// StayInOneMonth is for a test that counts usage, which starts again from zero each month. In the last
// five minutes of a month it waits for the next one, and at any other time it returns at once. It
// returns the end of the month that the test runs in.
func StayInOneMonth(t testing.TB) (end time.Time) {
	t.Helper()
	const longestTest = 5 * time.Minute
	for {
		now := time.Now()
		end = domain.MonthOf(now).AddDate(0, 1, 0)
		if end.Sub(now) > longestTest {
			return end
		}
		t.Logf("waiting %s for the next month", end.Sub(now))
		time.Sleep(end.Sub(now))
	}
}
