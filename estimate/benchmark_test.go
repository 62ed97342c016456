package estimate

import (
	"fmt"
	"math"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
)

// BenchmarkPoint times a whole point, allocation included, once its market has been analysed.
func BenchmarkPoint(b *testing.B) {
	for _, route := range allRoutes {
		for _, readout := range []models.Readout{models.Risk, models.State} {
			for _, bounds := range []errors.Bounds{errors.Proven, errors.Tight} {
				study := syntheticStudy()
				study.Algorithm.Route, study.Algorithm.Readout, study.Algorithm.Bounds = route, readout, bounds
				b.Run(fmt.Sprintf("%s/%s/%s", route, readout, bounds), func(b *testing.B) { timeBudgets(b, study) })
			}
		}
	}
}

// BenchmarkReport times a default report from a cold start.
func BenchmarkReport(b *testing.B) {
	study := fileStudy(b, "stock_prices.csv")
	study.Portfolio.TargetReturn = nil
	for b.Loop() {
		new(Estimator).mustReport(b, study)
	}
}

func timeBudgets(b *testing.B, study Study) {
	var e Estimator
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		study.Budget.Error = 1e-4 * math.Pow(1e3, float64(i%1000)/1000)
		if point, err := e.Point(&study); err != nil || !point.Feasible {
			b.Fatal(err, point.Reason)
		}
	}
}
