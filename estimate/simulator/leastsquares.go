package simulator

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/reduction"
	"example.com/qpest.git/estimate/internal/window"
	"example.com/qpest.git/estimate/simulator/internal/clock"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/estimate/simulator/internal/qsp"
	"example.com/qpest.git/estimate/simulator/internal/residual"
	"example.com/qpest.git/internal/fault"
)

// LeastSquares holds the settings that only the least-squares route has. Its ℓ is the circuit's Order.
type LeastSquares struct {
	// Jacobi scales every asset's returns to unit length.
	Jacobi bool
	// Gap is the least singular value of M/α that the filter removes.
	Gap float64
	// Peak is the P by which the pass that prepares the portfolio divides its polynomial.
	// Zero runs the filter instead, whose chance of success gives the risk; no portfolio is then prepared.
	Peak float64
	// WindowSteps is the L of the filter's amplitude estimation, or zero for none. HalfWidth is its δθ.
	WindowSteps int
	HalfWidth   float64
}

// Estimation is the outcome of a whole windowed amplitude estimation, which chains 2L runs.
type Estimation struct {
	Counts Counts
	phases window.Phases
}

// Angle returns the reading θ̂ below which the given share of the estimations fall. The amplitude is read as sin θ̂.
func (e *Estimation) Angle(share float64) float64 { return e.phases.Quantile(share) / 2 }

// leastSquaresRoute works on the returns themselves, once the constraints are eliminated.
type leastSquaresRoute struct{ polynomial }

func (leastSquaresRoute) validate(c Circuit) error {
	l := c.LeastSquares
	return cmp.Or(count("order", float64(c.Order), 1), within("gap", l.Gap, 1/largestCount, 1-epsilon), within("peak", l.Peak, 0, largestCount),
		count("window steps", float64(l.WindowSteps), 0), within("window's half-width", l.HalfWidth, 0, largestCount))
}

func (r leastSquaresRoute) candidates(z sizing) []Plan {
	assets := float64(z.assets)
	rows := float64(z.periods) + assets
	cost := z.classical().plus(Cost{Bytes: 64 * rows * assets, Seconds: perScalar * rows * assets * (300 + 4*assets)})
	if z.LeastSquares.Peak > 0 {
		return []Plan{{Method: MethodPure, Run: cost.plus(sequenceCost(2*float64(z.Order), 2*assets, 8))}}
	}
	return []Plan{{Method: MethodPure, Run: cost.plus(r.filterCost(z))}}
}

func (leastSquaresRoute) filterCost(z sizing) Cost {
	taps := 2*float64(z.Order) + 1
	return Cost{Bytes: taps * (32*float64(z.assets) + 100), Seconds: perScalar * taps * taps * (2*float64(z.assets) + 15)}
}

func (r leastSquaresRoute) shotCost(z sizing) Cost {
	if z.LeastSquares.Peak > 0 {
		return z.pureShot()
	}
	runs, filter := 2*float64(z.LeastSquares.WindowSteps), r.filterCost(z)
	return Cost{Bytes: filter.Bytes + 3000*runs, Seconds: runs * (filter.Seconds + perScalar*(3000+runs/4))}
}

func (leastSquaresRoute) stages(s *simulation) []func() error {
	l := &leastSquares{simulation: s, filter: qsp.Filter{Order: s.Order, Gap: s.LeastSquares.Gap}}
	if s.LeastSquares.Peak > 0 {
		return []func() error{l.store, l.pass, s.project, s.amplify, s.score, l.scorePass, s.readState}
	}
	return []func() error{l.store, l.filterRisk, l.estimate}
}

// leastSquares passes each stage's output to the next.
type leastSquares struct {
	*simulation
	filter   qsp.Filter
	problem  *reduction.Problem
	encoding *residual.Encoding
}

func (l *leastSquares) store() (err error) {
	l.problem, err = reduction.Reduce(reduction.Portfolio{
		Returns: l.data.Returns, Costs: l.costs, TargetReturn: l.TargetReturn, Wealth: l.Wealth, Shrinkage: l.Shrinkage, Jacobi: l.LeastSquares.Jacobi,
	})
	if err != nil {
		return err
	}
	if l.encoding, err = residual.New(l.problem.M, l.problem.Start, load.Bits(l.DataBits)); err != nil {
		return err
	}
	if l.result.Alpha = l.encoding.Alpha; l.encoding.Alpha == 0 {
		return fault.Input("every portfolio that meets the constraints has the same risk, so there is no matrix to encode")
	}
	return nil
}

// filterRisk applies V once. Its state is scored against the exact residual, Xw.
func (l *leastSquares) filterRisk() error {
	accepted, counts := l.encoding.NewFilter(l.crew, l.filter.Taps()).Run()
	r, exact := &l.result, make([]float64, len(accepted))
	mat.NewVecDense(len(exact), exact).MulVec(l.problem.X, mat.NewVecDense(l.assets, l.exact.weights))
	r.PSuccess, r.PProject, r.Counts = min(1, floats.Dot(accepted, accepted)), 1, Counts(counts)
	if !(r.PSuccess > 0 && floats.Dot(exact, exact) > 0) {
		return fault.Input("the optimal portfolio has no risk, so the filter leaves nothing to measure")
	}
	accepted, exact = unit(accepted), unit(exact)
	cosine := floats.Dot(accepted, exact)
	r.Fidelity, r.Error = min(1, cosine*cosine), min(1, floats.Distance(accepted, times(cosine, exact), 2))

	startRisk := floats.Dot(l.problem.Start, l.problem.Start)
	r.Readouts.Risk = l.measureProbability(streamRisk, r.PSuccess, func(p float64) float64 { return startRisk * p })
	r.Risk, r.Readouts.Risk.Ideal = r.Readouts.Risk.Exact, r.ExactRisk
	return nil
}

func (l *leastSquares) estimate() error {
	switch steps := l.LeastSquares.WindowSteps; {
	case steps == 0:
	case l.plan.SkipsShot:
		l.note("The whole amplitude estimation was skipped: its %d steps would take about %s and %s.",
			steps, duration(l.plan.Shot.Seconds), memory(l.plan.Shot.Bytes))
	default:
		if overlaps, counts := l.encoding.NewFilter(l.crew, l.filter.Taps()).Estimate(steps); l.crew.Err() == nil {
			l.result.Estimation = &Estimation{Counts(counts), window.Read(window.Slepian(2*steps+1, 2*l.LeastSquares.HalfWidth), overlaps)}
		}
	}
	return nil
}

// pass prepares f on one branch and solves for z on the other, applies H, and flags asset j with the amplitude d_min/d_j.
func (l *leastSquares) pass() error {
	peak, p := l.LeastSquares.Peak, l.problem
	sequence, err := l.filter.InverseOver(l.crew, peak)
	if err != nil {
		return fault.Input("the least-squares polynomial of order %d, divided by %.6g: %w", l.Order, peak, err)
	}
	solved, counts := l.encoding.Solve(l.crew, sequence)
	beta := peak * floats.Norm(p.Start, 2) / l.encoding.Alpha
	lambda, least := math.Hypot(floats.Norm(p.Fixed, 2), beta), slices.Min(p.Scale)
	flagged := times(least/lambda, p.Weights(times(-beta, solved)))
	l.ket, l.counts = clock.Ket(slices.Concat(make([]float64, load.FirstAsset), flagged)), counts

	r := &l.result
	r.rescaling, r.Accuracy = rescaling{factor: lambda / least}, sequence.Residual/floats.Norm(flagged, 2)
	for _, d := range p.Scale {
		r.GradientScale = math.Hypot(r.GradientScale, lambda/d)
	}
	return nil
}

func (l *leastSquares) scorePass() error {
	r := &l.result
	r.Fidelity, r.Risk = l.assetState.overlap(l.exact.weights), l.risk(r.Weights)
	return nil
}
