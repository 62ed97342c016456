package estimator

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/ledger"
)

// heralded repeats a shot until its flags show success, so the state never misses its bound.
var heralded = design.Estimator{Name: ledger.Sampling, Init: initHeralded, Chain: chainRuns}

func initHeralded(p *design.Problem) {
	p.AddStage(chainWithoutSteps)
	p.SetLastStage(countAttempts, design.Share{})
}

func chainWithoutSteps(p *design.Problem, c *design.Candidate, _ *design.Allowance) {
	chainRuns(p, c, 0)
}

func countAttempts(_ *design.Problem, c *design.Candidate, _ *design.Allowance) {
	c.Job.Main = design.Experiment{Numbers: 1, Repeats: 1, Shots: 1 / c.Values[bound.ShotSuccess], Chain: c.Shot.Chain, Size: 1, Mean: true}
}
