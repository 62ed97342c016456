package spectrum

import (
	"math"
	"sort"
	"sync"
	"sync/atomic"

	"example.com/qpest.git/internal/cache"
	"example.com/qpest.git/models/market"
)

// Instance is a market with its target returns. It is safe for concurrent use, and caches the results that do not depend
// on the budget.
type Instance struct {
	Market  *market.Market
	targets []target
	// Aim may be set before any use. If it chooses the return, the least-squares route solves for it, and not for the target.
	Aim market.Aim
	// Interpolation is the most by which relative errors at the targets grow along the frontier.
	Interpolation float64

	// These are the worst over the targets, with |b| = 1. Expectation is q = ⟨ŵ|ρ|ŵ⟩, and Slope is |ρŵ|/q.
	NormW, NormX, Project         float64
	Expectation, Slope, SignFloor float64
	// Threshold is how far the market's answers are from those without its threshold.
	Threshold Shift

	// below[j] is the norm of x on the first j modes, over |w|.
	below []float64

	// These are found on first use.
	Leading   func() *LeadingTerms
	Noise     func() *GradientNoise
	series    func() []Series
	reduced   [numForms][2]func() (*Reduced, error)
	responses cache.Cache[clockCut, *Response]
	recent    [recentSlots]atomic.Pointer[recentResponse]
}

// target is the solution for one target return, with |b| = 1.
type target struct {
	solution *market.Solution
	// x is the solution in A's eigenbasis; x0 and x1 are its two multipliers.
	x             []float64
	x0, x1, normW float64
}

// New prepares a solved market.
func New(m *market.Market, solution *market.Solution) *Instance {
	return newInstance(m, []*market.Solution{solution}, 1)
}

func newInstance(m *market.Market, solutions []*market.Solution, interpolation float64) *Instance {
	in := &Instance{
		Market: m, Interpolation: interpolation, below: make([]float64, len(m.Modes)+1),
		NormW: math.Inf(1), Project: 1, Expectation: math.Inf(1),
	}
	in.Leading, in.series = sync.OnceValue(in.findLeadingTerms), sync.OnceValue(in.findSeries)
	in.Noise = sync.OnceValue(func() *GradientNoise { return NewGradientNoise(m.Assets) })
	for f := range numForms {
		for i := range in.reduced[f] {
			in.reduced[f][i] = sync.OnceValues(func() (*Reduced, error) { return in.reduce(f, i == 1) })
		}
	}
	for _, solution := range solutions {
		t := newTarget(m, solution)
		var weight float64
		for j, x := range t.x {
			weight += x * x
			in.below[j+1] = max(in.below[j+1], math.Sqrt(weight)/t.normW)
		}
		in.targets = append(in.targets, t)
		in.NormW, in.NormX = min(in.NormW, t.normW), max(in.NormX, solution.NormX)
		in.Project, in.Expectation = min(in.Project, solution.PProject), min(in.Expectation, solution.RhoExpectation)
		in.SignFloor = max(in.SignFloor, solution.SignFloor)
		if solution.RhoExpectation > 0 {
			in.Slope = max(in.Slope, t.normRhoW(m)/(t.normW*solution.RhoExpectation))
		}
	}
	return in
}

func newTarget(m *market.Market, solution *market.Solution) target {
	t := target{solution: solution, x: make([]float64, len(m.Modes)), normW: solution.NormX * math.Sqrt(solution.PProject)}
	for j, mode := range m.Modes {
		t.x[j] = (solution.B[0]*mode.OnReturn + solution.B[1]*mode.OnBudget) / mode.Value
		t.x0 += t.x[j] * mode.OnReturn
		t.x1 += t.x[j] * mode.OnBudget
	}
	return t
}

// normRhoW is |ρw|, which the optimality conditions make equal to |x0·aR + x1·cΠ|.
func (t *target) normRhoW(m *market.Market) float64 {
	onReturn, onBudget := t.x0*m.ReturnNorm, t.x1*m.BudgetNorm
	return math.Sqrt(max(0, onReturn*onReturn+onBudget*onBudget+2*t.x0*t.x1*m.StarOverlap))
}

// Targets is the number of target returns.
func (in *Instance) Targets() float64 { return float64(len(in.targets)) }

// TargetReturns lists them.
func (in *Instance) TargetReturns() []float64 {
	returns := make([]float64, len(in.targets))
	for i, t := range in.targets {
		returns[i] = t.solution.TargetReturn
	}
	return returns
}

// LeastEigenvalue is the least |λ| among the modes from j on.
func (in *Instance) LeastEigenvalue(j int) float64 {
	if j == 0 {
		return in.Market.LambdaMin
	}
	return math.Abs(in.Market.Modes[j].Value)
}

// cutoffTolerance keeps an eigenvalue that is below 1/κ by no more than this, relatively. The simulator uses the same
// value.
const cutoffTolerance = 1e-12

func isCut(lambda, kappa float64) bool { return math.Abs(lambda)*kappa < 1-cutoffTolerance }

// cutModes counts the modes with |λ| < 1/κ.
func (in *Instance) cutModes(kappa float64) int {
	if !isCut(in.LeastEigenvalue(0), kappa) {
		return 0
	}
	return sort.Search(len(in.Market.Modes), func(j int) bool { return !isCut(in.LeastEigenvalue(j), kappa) })
}

// CutWeight is the norm of x below 1/κ, over |w|.
func (in *Instance) CutWeight(kappa float64) float64 { return in.below[in.cutModes(kappa)] }

// LeastKappa is the least κ that cuts no more than a given weight, and keeps a mode.
func (in *Instance) LeastKappa(weight float64) float64 {
	return 1 / in.LeastEigenvalue(sort.Search(len(in.Market.Modes)-1, func(j int) bool { return in.below[j+1] > weight }))
}
