package route

import (
	"cmp"
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// initDalzell sets up the block solver that reflects about the kernel of an augmented system (arXiv:2406.12086).
func initDalzell(p *design.Problem) {
	p.Use(bound.KernelReflection)
	if p.Pinned.Kappa > 0 {
		if p.CutWeight(dalzellKappa(p)) > 0 {
			p.Base.Values[bound.CutWeight] = 1 // the reflection has no bound at all below 1/κ
		}
		p.UseFixed(bound.LostWeight)
	}
	p.AddStage(fitDalzell, design.Share{Lines: design.Of(ledger.Truncation), Weight: polynomialWeight})
}

// dalzellKappa also covers the guess of the norm.
func dalzellKappa(p *design.Problem) float64 {
	return max(cmp.Or(p.Pinned.Kappa, 1/p.Market.LambdaMin), leastKappa(p), bound.NormGuess*p.NormX)
}

func fitDalzell(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	kappa := dalzellKappa(p)
	setDalzell(p, c, kappa, spectrum.LeastChebyshev(gapOf(p, kappa), bound.KernelReflection.Allows(&c.Values, a.Total)))
}

func setDalzell(p *design.Problem, c *design.Candidate, kappa float64, f spectrum.Chebyshev) {
	const guess = bound.NormGuess
	setPolynomial(p, c, kappa, f, 2*f.Order, 2*guess/(1+guess*guess)/(1+f.Residual)*math.Sqrt(p.Project))
	c.Filter.SearchRuns = p.Targets() * normSearchQueries(1/f.Gap, p.Budget.Error) / c.Filter.Length
}

// normSearchQueries is the expected cost of the solver when the norm is unknown, at k = ακ:
// the better of the paper's two bounds, the second of which holds for 3 ≤ k ≤ 1e6.
func normSearchQueries(k, accuracy float64) float64 {
	lnK := math.Log(k)
	queries := 56*k + 1.05*k*math.Log(math.Sqrt(1-accuracy*accuracy)/accuracy) + 2.78*lnK*lnK*lnK + 3.17
	if k >= 3 && k <= 1e6 {
		queries = min(queries, k*(6*lnK+6-1.07*math.Log(accuracy))+6+3*lnK)
	}
	return queries
}

// predictDalzell has only bounds, as the reflection works on another matrix, whose spectrum is not known.
func predictDalzell(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) {
	c, kappa := new(p.Base), planned.Filter.Kappa
	setDalzell(p, c, kappa, spectrum.NewChebyshev(planned.Sizes.Order, gapOf(p, kappa)))
	if p.CutWeight(kappa) > 0 {
		c.Ledger[ledger.Cutoff] = 1
	}
	s, amplitude := min(1, c.Ledger[ledger.Truncation]+c.Ledger[ledger.Cutoff]), c.Values[bound.Amplitude]
	d := spectrum.Deviation{State: spectrum.Error{Sum: s}, NormX: p.NormX, NormW: p.NormW}
	if p.Expectation > 0 {
		d.Risk.Sum = (1+2*p.Slope*s+p.Market.RhoMax/p.Expectation*s*s)*(1+bound.NormGain*s) - 1
	}
	prediction.Estimated, prediction.Coherent = true, s*amplitude
	predictSolver(p, c, planned, &d, amplitude/p.NormW, prediction)
}
