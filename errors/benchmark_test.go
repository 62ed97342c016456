package errors_test

import (
	"fmt"
	"math"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
)

// BenchmarkAllocate times the search over a range of budgets, on a market that it has seen.
func BenchmarkAllocate(b *testing.B) {
	in := instanceOf(generated(12, 1000, 1), models.Risk)
	for _, route := range allRoutes {
		for _, readout := range []models.Readout{models.Risk, models.State} {
			b.Run(fmt.Sprintf("%s/%s", route, readout), func(b *testing.B) {
				request := defaultRequest(route, readout)
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					request.Budget.Error = 1e-4 * math.Pow(1e3, float64(i%1000)/1000)
					if plan := errors.Allocate(in, &request); !plan.Feasible() {
						b.Fatal(plan.Ledger)
					}
				}
			})
		}
	}
}
