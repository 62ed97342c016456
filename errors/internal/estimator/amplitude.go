package estimator

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/ledger"
)

// amplitude is the textbook amplitude estimation of Brassard et al., with the median of several tries.
var amplitude = design.Estimator{Name: ledger.Amplitude, Coherent: true, Init: initAmplitude}

// chainTolerance is the channel error that one estimation can bear and still succeed 3 times in 4.
const chainTolerance = 8/(math.Pi*math.Pi) - 0.75

func initAmplitude(p *design.Problem) {
	// The median of n tries, each right 3 times in 4, is wrong with probability at most (3/4)^(n/2).
	confidence := math.Log(initAngles(p) / p.Budget.Failure)
	repeats := 2*math.Floor(math.Ceil(2*confidence/math.Log(4.0/3))/2) + 1
	job := &p.Base.Job
	job.Main.Repeats, job.Norm.Repeats, job.Trace.Repeats = repeats, repeats, repeats
	p.AddStage(sizeAmplitude, design.Share{Lines: statistics, Weight: 1})
}

func sizeAmplitude(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	// M steps chain 2M + 1 runs, and find an angle to π/M.
	sizeAngles(p, c, a, func(allowed float64) (chain, achieved float64) {
		steps := math.Ceil(math.Pi / allowed)
		return 2*steps + 1, math.Pi / steps
	})
	// A fault makes one estimate fail, and does not bias the median. So the faults may reach chainTolerance, whatever the
	// error budget.
	job := &c.Job
	gain := max(job.Main.Chain, job.Norm.Chain, job.Trace.Chain*job.Trace.Size) * p.Budget.Error / chainTolerance
	c.Values[bound.CopyGain], c.Values[bound.FaultGain] = gain, gain
}
