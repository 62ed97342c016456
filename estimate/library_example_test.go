package estimate_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports"
)

func Example_library() {
	study := estimate.DefaultStudy()
	study.Market.Source.Files = []string{"../scenarios/examples/synthetic_prices.csv"}
	study.Algorithm.Route = models.LeastSquares
	study.DeadlineS = 1

	// Points are quick: cost the study at several accuracies.
	var estimator estimate.Estimator
	for _, study.Budget.Error = range []float64{0.1, 0.01} {
		point, err := estimator.Point(&study)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d assets to %g: feasible %v, quantum wins %v\n", point.Assets, study.Budget.Error, point.Feasible, point.Speedup > 1)
	}

	// A report adds the best design known, the floors, the crossover and the deadline.
	report, err := estimator.Report(context.Background(), &study)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the best design is done within a second:", report.Best.Deadline.Met)

	var page bytes.Buffer // or a file
	document := reports.Document{Report: report}
	if err := document.WriteHTML(&page); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 12 assets to 0.1: feasible true, quantum wins false
	// 12 assets to 0.01: feasible true, quantum wins false
	// the best design is done within a second: false
}
