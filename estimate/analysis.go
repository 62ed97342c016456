package estimate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// frontierPoints is enough to draw the parabola smoothly.
const frontierPoints = 21

// Analyze solves the study's instance classically.
func (e *Estimator) Analyze(study *Study) (*Analysis, error) {
	engine, study, err := e.start(context.Background(), study)
	if err != nil {
		return nil, err
	}
	m, err := engine.Market(study)
	if err != nil {
		return nil, err
	}
	in, err := engine.WeightedInstance(m, study, models.Risk)
	if err != nil {
		return nil, err
	}
	return finish(engine, newAnalysis(in, study))
}

func newAnalysis(in *costing.Instance, study *Study) *Analysis {
	m, solution := in.Market().Clone(), in.Solution // the clone also keeps Resize from returning the cached market
	a := &Analysis{
		Market: m, Solution: solution, Caveats: slices.Clone(m.Caveats),
		Cutoff:   solution.Cutoff(cmp.Or(study.Algorithm.Pinned.Kappa, 1/m.LambdaMin)),
		Curve:    solution.CutoffCurve(),
		Frontier: m.Frontier(solution.Wealth, frontierPoints),
	}
	warnings, assumptions := m.Remarks(costing.Aim(study))
	a.Warnings, a.Assumptions = slices.Concat(m.Warnings, warnings), slices.Concat(m.Assumptions, assumptions)
	if solution.WrongSigns > 0 {
		a.Caveats = append(a.Caveats, fmt.Sprintf(
			"The long/short assumption fails for %s of %s assets, so a sampled portfolio is off by at least %.2g.",
			human.Whole(solution.WrongSigns), human.Whole(m.Assets), solution.SignFloor))
	}
	return a
}
