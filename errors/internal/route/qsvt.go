package route

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// initQSVT sets up the block solver that applies (1 − F(x))/x, divided by its peak.
func initQSVT(p *design.Problem) {
	// The sum over the spectrum is a difference, in which a portfolio that is a smaller share of |x|² than this is lost in rounding.
	const resolvable = 1e-12
	p.Use(bound.InversePolynomial, bound.LostWeight)
	if p.Tight() && p.Project > resolvable {
		p.Use(bound.DroppedModes)
	}
	cutoff, truncation := design.Share{Lines: design.Of(ledger.Cutoff), Weight: 0.1}, design.Share{Lines: design.Of(ledger.Truncation), Weight: polynomialWeight}
	cutoff.Forced = p.Pinned.Kappa > 0
	if cutoff.Forced {
		p.Base.Filter.Kappa = max(p.Pinned.Kappa, leastKappa(p))
		p.AddStage(fitQSVT, truncation, cutoff)
		return
	}
	p.AddStage(fitCutoff, cutoff)
	p.AddStage(fitQSVT, truncation)
}

// fitCutoff chooses κ for the shortest polynomial that the rest of the budget could allow. A longer one cuts less.
func fitCutoff(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	residual := bound.InversePolynomial.Allows(&c.Values, max(a.Rest, p.Budget.Lines[ledger.Truncation]))
	kappa := max(leastKappa(p), p.LeastKappa(bound.LostWeight.Allows(&c.Values, a.Total)))
	if p.Rules[ledger.Cutoff] == bound.DroppedModes {
		kappa = lowerKappa(p, kappa, residual, bound.DroppedModes.Allows(&c.Values, a.Total))
	}
	setQSVT(p, c, kappa, spectrum.LeastChebyshev(gapOf(p, kappa), residual))
}

func fitQSVT(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	kappa, residual := c.Filter.Kappa, bound.InversePolynomial.Allows(&c.Values, a.Each[ledger.Truncation])
	setQSVT(p, c, kappa, spectrum.LeastChebyshev(gapOf(p, kappa), residual))
}

// lowerKappa lowers κ as far as a limit allows. An eigenvalue a little below 1/κ is still mostly inverted.
func lowerKappa(p *design.Problem, kappa, residual, limit float64) float64 {
	for factor := 0.5; factor < 0.98; {
		lower := max(leastKappa(p), factor*kappa)
		if d := belowTheGap(p, spectrum.LeastChebyshev(gapOf(p, lower), residual)); lower < kappa && p.Readout.Of(&d).Sum <= limit {
			kappa = lower
		} else {
			factor = math.Sqrt(factor)
		}
	}
	return kappa
}

// belowTheGap is the deviation from the eigenvalues that the polynomial's residual does not bound.
func belowTheGap(p *design.Problem, f spectrum.Chebyshev) spectrum.Deviation {
	return p.DeviationFor(func(lambda float64) spectrum.Bias {
		if x := math.Abs(lambda) / p.Base.Sizes.Alpha; x < f.Gap {
			return spectrum.Bias{Centre: -f.At(x)}
		}
		return spectrum.Bias{}
	})
}

// qsvtScale is the success amplitude of a solution of norm 1.
func qsvtScale(p *design.Problem, f spectrum.Chebyshev) float64 {
	return p.Base.Sizes.Alpha / f.PeakBound()
}

func setQSVT(p *design.Problem, c *design.Candidate, kappa float64, f spectrum.Chebyshev) {
	v, norm, spread := &c.Values, p.NormW, 0.0
	v[bound.CutWeight], v[bound.SpectralCutoff] = p.CutWeight(kappa), 0
	if v[bound.CutWeight] > 0 {
		d := belowTheGap(p, f)
		v[bound.SpectralCutoff], norm, spread = p.Readout.Of(&d).Sum, d.Least, d.Spread
	}
	setPolynomial(p, c, kappa, f, 2*f.Order-1, norm*qsvtScale(p, f))
	c.Filter.NormLoss, c.Filter.Spread = p.NormW/norm-1, spread
	p.EvalBound(c, ledger.Cutoff)
}

func predictQSVT(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) {
	c, kappa := new(p.Base), planned.Filter.Kappa
	f := spectrum.NewChebyshev(planned.Sizes.Order, gapOf(p, kappa))
	setQSVT(p, c, kappa, f)
	d := p.DeviationFor(func(lambda float64) spectrum.Bias {
		return spectrum.Bias{Centre: -f.At(math.Abs(lambda) / c.Sizes.Alpha)}
	})
	predictSolver(p, c, planned, &d, qsvtScale(p, f), prediction)
}
