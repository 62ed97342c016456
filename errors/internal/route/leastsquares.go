package route

import (
	"math"
	"sort"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/estimator"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
)

// leastSquares filters a block encoding of the returns, after the constraints are eliminated. See docs/least-squares.md.
var leastSquares = design.Route{
	Admits: admitsLeastSquares, Variants: leastSquaresVariants, Adapt: adaptToLeastSquares, Solver: initLeastSquares,
	Predict: predictLeastSquares, PredictsRisk: true, Describe: describeLeastSquares,
}

// admitsLeastSquares needs the problem with Jacobi scaling. The one without is only a further variant, which the
// instance may refuse as bad input.
func admitsLeastSquares(in *spectrum.Instance) error {
	if _, err := in.Reduced(models.State, true); err != nil {
		return err
	}
	if _, err := in.Reduced(models.State, false); !fault.IsInput(err) {
		return err
	}
	return nil
}

func leastSquaresVariants(list []design.Variant, v design.Variant, in *spectrum.Instance) []design.Variant {
	v.Design.Solver, v.Design.Encoding, v.Design.StoresPrices = "", "", false
	for _, v.Jacobi = range [...]bool{true, false} {
		if reduced, err := in.Reduced(v.Design.Readout, v.Jacobi); err == nil && reduced.Problems[0].Jacobi == v.Jacobi {
			list = append(list, v)
		}
	}
	return list
}

// adaptToLeastSquares measures everything with a window, whatever estimator was asked for.
func adaptToLeastSquares(p *design.Problem) {
	switch {
	case p.Design.Readout.MeasuresRisk():
		p.RiskIsAmplitude, p.Estimator = true, &estimator.Window
		p.Readout.Estimated, p.Readout.Angles = bound.EstimatedResidual, func(float64) float64 { return 1 }
		if reducedOf(p).Rescaling != nil {
			p.Readout.Angles = func(float64) float64 { return 3 }
		}
	case p.Readout.FromFrequencies:
		p.Estimator = &estimator.Gradient
	case p.Readout.Estimated != nil:
		p.Estimator = &estimator.Window
	}
}

func reducedOf(p *design.Problem) *spectrum.Reduced {
	reduced, _ := p.Reduced(p.Design.Readout, p.Variant.Jacobi) // a variant exists only if this does
	return reduced
}

func initLeastSquares(p *design.Problem) {
	reduced, v := reducedOf(p), &p.Base.Values
	first := reduced.Problems[0]
	p.Base.Sizes.Alpha, p.Base.Sizes.Constraints = first.Alpha, float64(first.Constraints)
	v[bound.Alpha], v[bound.SigmaMin], v[bound.Constraints] = first.Alpha, first.SigmaMin, float64(first.Constraints)
	v[bound.RowBits], v[bound.ColumnBits] = math.Ceil(math.Log2(float64(first.Rows))), math.Ceil(math.Log2(float64(first.Columns)))
	v[bound.KernelAmplitude], v[bound.WeightNorm] = 1, math.Inf(1)
	for _, q := range reduced.Problems {
		// A circuit sees only M/α, so each matrix is scaled to the first one's norm.
		r, scale := math.Sqrt(q.Risk), first.Alpha/q.Alpha
		v[bound.SigmaMin] = min(v[bound.SigmaMin], scale*q.SigmaMin)
		v[bound.KernelAmplitude], v[bound.WeightNorm] = min(v[bound.KernelAmplitude], r/q.StartNorm), min(v[bound.WeightNorm], q.ScaleMin*q.WeightNorm/r)
		v[bound.FreeNorm], v[bound.FixedNorm] = max(v[bound.FreeNorm], q.ZNorm/(scale*r)), max(v[bound.FixedNorm], q.FNorm/r)
	}
	if reduced.Rescaling != nil {
		v[bound.StatisticGain] *= reduced.Rescaling.ErrorGain(p.Budget.Error)
	}
	p.Use(bound.RoundedSolution, bound.PseudoInverse)
	if p.RiskIsAmplitude {
		p.Use(bound.RoundedResidual, bound.LeakingFilter)
	}
	addDataBits(p)
	p.AddStage(fitFilter, design.Share{Lines: design.Of(ledger.Truncation), Weight: polynomialWeight})
}

func fitFilter(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	v := &c.Values
	allowed := p.Rules[ledger.Truncation].Allows(v, a.Total)
	f := spectrum.LeastChebyshev(min(spectrum.WidestGap, bound.SigmaLeft.At(v)/v[bound.Alpha]), allowed)
	residual := f.Residual
	if p.Tight() {
		// A filter fitted to the spectrum may be shorter. Rounding moves its values by up to its degree times the shift.
		reduced, shift := reducedOf(p), bound.MatrixShift.At(v)/v[bound.Alpha]
		sort.Search(gridValuesUpTo(f.Order), func(i int) bool {
			fitted, mean := reduced.Fitted(gridValue(i), !p.RiskIsAmplitude)
			mean += 2 * fitted.Order * shift
			if mean > allowed {
				return false
			}
			f, residual = fitted, mean
			return true
		})
	}
	setFilter(p, c, f, residual)
}

func setFilter(p *design.Problem, c *design.Candidate, f spectrum.Chebyshev, residual float64) {
	reduced := reducedOf(p)
	v, q := &c.Values, reduced.Problems[0]
	c.Filter = design.Filter{Kappa: q.Alpha / q.SigmaMin, Length: 2 * f.Order, Gap: f.Gap}
	c.Sizes.Order, v[bound.Residual], v[bound.Amplitude] = f.Order, residual, v[bound.KernelAmplitude]
	if reduced.Rescaling != nil {
		v[bound.Amplitude] = math.Sqrt(q.Risk) / q.StartNorm // like κ, that of the aim's own problem
	}
	if !p.RiskIsAmplitude {
		// A run leaves Dw/Λ, and a flag turns that into d_min·w/Λ.
		c.Filter.Length, c.Filter.Peak = 2*f.Order-1, f.Peak()
		scale := math.Hypot(q.FNorm, c.Filter.Peak*q.StartNorm/q.Alpha)
		v[bound.Amplitude], v[bound.ScaledNorm] = q.ScaleMin*q.WeightNorm/scale, scale*q.InverseScaleNorm/q.WeightNorm
		c.Filter.LargestGradient = math.Hypot(q.FNorm, q.ZNorm) / (scale * q.ScaleMin * q.InverseScaleNorm)
	}
	c.Filter.Degree, c.Filter.Success = c.Filter.Length, v[bound.Amplitude]*v[bound.Amplitude]
	p.EvalBound(c, ledger.Truncation)
}

// predictLeastSquares gives the risk's bounds relative to the risk, and the others as trace distances.
// It is for one run, and so comes before any rescaling.
func predictLeastSquares(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) {
	c, reduced := new(p.Base), &spectrum.Reduced{Problems: reducedOf(p).Problems[:1]}
	v, f := &c.Values, spectrum.NewChebyshev(planned.Sizes.Order, planned.Filter.Gap)
	v[bound.DataBits], v[bound.StatisticGain] = planned.Sizes.DataBits, 1
	p.EvalBound(c, ledger.Data)
	// Beyond the gap, the residual bounds the filter. A fitted one has only its mean.
	mean, residual := reduced.MeanResidual(f, !p.RiskIsAmplitude), f.Residual
	if f.Gap*v[bound.Alpha] > bound.SigmaLeft.At(v)*(1+1e-12) {
		residual = mean + 2*f.Order*bound.MatrixShift.At(v)/v[bound.Alpha]
	}
	setFilter(p, c, f, residual)
	prediction.Bounds, prediction.Amplitude = *c.Ledger.Errors(), v[bound.Amplitude]
	prediction.Coherent = c.Ledger[ledger.Data] * prediction.Amplitude
	if p.RiskIsAmplitude {
		leaked := mean * mean * (1 - c.Filter.Success)
		prediction.PSuccess, prediction.RiskError = c.Filter.Success+leaked, leaked/c.Filter.Success
		prediction.Amplitude = math.Sqrt(prediction.PSuccess)
		return
	}
	prediction.PSuccess, prediction.StateError, prediction.Estimated = c.Filter.Success, min(1, c.Ledger[ledger.Truncation]), true
	prediction.Coherent += c.Ledger[ledger.Truncation] * prediction.Amplitude
}

func describeLeastSquares(variant design.Variant, c *design.Candidate, to *check.Protocol) {
	to.LeastSquares = &check.LeastSquares{
		Jacobi: variant.Jacobi, Bits: int(c.Sizes.DataBits), Order: c.Sizes.Order, Gap: c.Filter.Gap, Leak: bound.Leak.At(&c.Values),
		Peak: c.Filter.Peak, Time: c.Values[bound.GradientTime], GridBits: int(c.Sizes.GridBits),
	}
}
