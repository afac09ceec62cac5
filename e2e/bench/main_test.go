// Package bench_test measures the real binary, each figure beside a bare baseline from the same run.
// docs/performance.md has the method and the figures.
package bench_test

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/seatshare/seatshare/e2e/harness"
)

var (
	small  = flag.Bool("small", false, "use a tenth of the rows and of the rounds")
	inside = flag.Bool("inside", false, "run Seatshare in this process, where -cpuprofile sees it")
)

// scaled is n, or a tenth of it in a small run.
func scaled(n int) int {
	if *small {
		return max(n/10, 2)
	}
	return n
}

func TestMain(m *testing.M) {
	if address := os.Getenv(bareRouteVariable); address != "" {
		log.Fatal(serveBareRoute(address, os.Getenv("DATABASE_URL")))
	}
	harness.Main(m)
	if table.Len() > 0 {
		fmt.Print("\n| Work | Seatshare | Baseline | Result | Target | Met |\n|", strings.Repeat(" --- |", 6), "\n", table.String())
	}
}
