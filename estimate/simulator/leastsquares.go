package simulator

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/reduction"
	"example.com/qpest.git/estimate/internal/sampling"
	"example.com/qpest.git/estimate/simulator/internal/clock"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/estimate/simulator/internal/qsp"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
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

	// An Objective that chooses the return leaves one constraint. The circuit's TargetReturn then only scores the run,
	// and should be the return of that objective's portfolio.
	Objective market.Objective
	// For the greatest Sharpe ratio, the constraint is (R − RiskFree·Π)ᵀv = 1 and the portfolio is ξ·v/(Πᵀv).
	// The filter finds Πᵀv from two more runs, at rates that are RateStep below and above RiskFree.
	RiskFree, RateStep float64
}

func (l LeastSquares) rescales() bool { return l.Objective == market.ObjectiveMaxSharpe }

// rates has the risk-free rate of each problem that the circuit solves.
func (l LeastSquares) rates() []float64 {
	if l.rescales() && l.Peak == 0 {
		return []float64{l.RiskFree, l.RiskFree - l.RateStep, l.RiskFree + l.RateStep}
	}
	return []float64{l.RiskFree}
}

// FilterRun is the outcome of the filter on one problem. Risk is that problem's least risk, as PSuccess gives it.
type FilterRun struct {
	PSuccess, Risk float64
	// Estimation is nil if it was not asked for, or skipped as too costly.
	Estimation *Estimation
}

// RiskFrom returns the portfolio's risk, given a reading of the Risk of each of the Filters.
// It is 0 if the readings give no finite answer, or are not one or three in number.
func (r *Result) RiskFrom(risks []float64) float64 {
	switch {
	case len(risks) == 1 && human.Finite(risks[0]):
		return risks[0]
	case len(risks) != 3:
		return 0
	}
	// The inverse of the least risk is a parabola in the rate, whose slope is −2·Πᵀv/risk.
	cost := risks[0] * (1/risks[1] - 1/risks[2]) / (4 * r.rateStep)
	scale := r.wealth / cost
	if risk := risks[0] * scale * scale; risk <= math.MaxFloat64 {
		return risk
	}
	return 0
}

// Estimation is the outcome of a whole windowed amplitude estimation, which chains 2L runs.
type Estimation struct {
	Counts Counts
	phases sampling.Phases
}

// Angle returns the reading θ̂ below which the given share of the estimations fall. The amplitude is read as sin θ̂.
// It is 0 unless the share is a number of at least 0.
func (e *Estimation) Angle(share float64) float64 {
	if !(share >= 0) || len(e.phases) == 0 {
		return 0
	}
	return e.phases.Quantile(min(share, 1)) / 2
}

// leastSquaresRoute works on the returns themselves, once the constraints are eliminated.
type leastSquaresRoute struct{ polynomial }

func (leastSquaresRoute) validate(c Circuit) error {
	l := c.LeastSquares
	if len(l.rates()) > 1 && !(l.RateStep > 0) {
		return fault.Input("the simulator's rate step is %g, but must be positive to give the risk of the %s portfolio", l.RateStep, l.Objective)
	}
	return cmp.Or(count("order", float64(c.Order), 1), within("gap", l.Gap, 1/largestCount, 1-epsilon), within("peak", l.Peak, 0, largestCount),
		count("window steps", float64(l.WindowSteps), 0), within("window's half-width", l.HalfWidth, 0, largestCount),
		within("risk-free rate", l.RiskFree, -largestCount, largestCount), within("rate step", l.RateStep, 0, largestCount),
		oneOf("objective", cmp.Or(l.Objective, market.ObjectiveTargetReturn), market.ObjectiveTargetReturn, market.ObjectiveMinVariance, market.ObjectiveMaxSharpe))
}

func (r leastSquaresRoute) candidates(z sizedCircuit) []Plan {
	assets := float64(z.assets)
	rows := float64(z.periods) + assets
	problems := float64(len(z.LeastSquares.rates()))
	cost := z.classical().plus(Cost{Bytes: 64 * rows * assets * problems, Seconds: problems * perScalar * rows * assets * (300 + 4*assets)})
	if z.LeastSquares.Peak > 0 {
		return []Plan{{Method: MethodPure, Run: cost.plus(sequenceCost(2*float64(z.Order), 2*assets, 8))}}
	}
	return []Plan{{Method: MethodPure, Run: cost.plus(r.filterCost(z))}}
}

func (leastSquaresRoute) filterCost(z sizedCircuit) Cost {
	taps, problems := 2*float64(z.Order)+1, float64(len(z.LeastSquares.rates()))
	return Cost{Bytes: taps * (32*float64(z.assets) + 100), Seconds: problems * perScalar * taps * taps * (2*float64(z.assets) + 15)}
}

func (r leastSquaresRoute) shotCost(z sizedCircuit) Cost {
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
	filter qsp.Filter
	// These have an entry for each rate.
	problems  []*reduction.Problem
	encodings []*matrixEncoding
}

func (l *leastSquares) store() error {
	for _, rate := range l.LeastSquares.rates() {
		problem, err := reduction.Reduce(reduction.Portfolio{
			Returns: l.data.Returns, Costs: l.costs, TargetReturn: l.TargetReturn, Wealth: l.Wealth, Shrinkage: l.Shrinkage,
			Jacobi: l.LeastSquares.Jacobi, Objective: l.LeastSquares.Objective, RiskFree: rate,
		})
		if err := cmp.Or(err, l.pool.Err()); err != nil {
			return err
		}
		encoding, err := newMatrixEncoding(problem.M, problem.Start, load.Bits(l.DataBits))
		if err != nil {
			return err
		}
		if encoding.alpha == 0 {
			return fault.Input("every portfolio that meets the constraints has the same risk, so there is no matrix to encode")
		}
		l.problems, l.encodings = append(l.problems, problem), append(l.encodings, encoding)
	}
	l.result.Alpha = l.encodings[0].alpha
	return nil
}

// filterRisk applies V once to each problem, and reads the risk from the chances of success.
func (l *leastSquares) filterRisk() error {
	r := &l.result
	r.rateStep, r.wealth = l.LeastSquares.RateStep, l.Wealth
	var readings []Reading
	for i, problem := range l.problems {
		accepted, counts := l.encodings[i].newFilter(l.pool, l.filter.Taps()).run()
		p, startRisk := min(1, floats.Dot(accepted, accepted)), floats.Dot(problem.Start, problem.Start)
		if i == 0 {
			r.PSuccess, r.PProject, r.Counts = p, 1, counts
			if err := l.scoreFilter(accepted); err != nil {
				return err
			}
		}
		// The filter makes no other measurement, so the next streams are free.
		readings = append(readings, l.measureProbability(streamRisk+uint64(i), p, func(p float64) float64 { return startRisk * p }))
		r.Filters = append(r.Filters, FilterRun{PSuccess: p, Risk: readings[i].Exact})
	}
	r.Readouts.Risk = r.riskReading(readings)
	r.Risk, r.Readouts.Risk.Ideal = r.Readouts.Risk.Exact, r.ExactRisk
	return nil
}

// scoreFilter compares the accepted state with the exact residual, Xw.
func (l *leastSquares) scoreFilter(accepted []float64) error {
	r, exact := &l.result, make([]float64, len(accepted))
	mat.NewVecDense(len(exact), exact).MulVec(l.problems[0].X, mat.NewVecDense(l.assets, l.exact.weights))
	if !(r.PSuccess > 0 && floats.Dot(exact, exact) > 0) {
		return fault.Input("the optimal portfolio has no risk, so the filter leaves nothing to measure")
	}
	accepted, exact = unit(accepted), unit(exact)
	cosine := floats.Dot(accepted, exact)
	r.Fidelity, r.Error = min(1, cosine*cosine), min(1, floats.Distance(accepted, times(cosine, exact), 2))
	return nil
}

// riskReading is [Result.RiskFrom] for independent readings.
func (r *Result) riskReading(of []Reading) Reading {
	if len(of) == 1 {
		return of[0]
	}
	own, below, above := of[0], of[1], of[2]
	risk := Reading{
		Exact:   r.RiskFrom([]float64{own.Exact, below.Exact, above.Exact}),
		Sampled: r.RiskFrom([]float64{own.Sampled, below.Sampled, above.Sampled}),
	}
	if risk.Exact > 0 {
		ofSlope := math.Hypot(below.StandardError/(below.Exact*below.Exact), above.StandardError/(above.Exact*above.Exact))
		risk.StandardError = risk.Exact * math.Hypot(own.StandardError/own.Exact, 2*ofSlope/(1/below.Exact-1/above.Exact))
	}
	return risk
}

func (l *leastSquares) estimate() error {
	switch steps := l.LeastSquares.WindowSteps; {
	case steps == 0:
	case l.plan.SkipsShot:
		l.note("The whole amplitude estimation was skipped: its %d steps would take about %s and %s.",
			steps, human.Duration(l.plan.Shot.Seconds), human.Bytes(l.plan.Shot.Bytes))
	default:
		taps := sampling.Slepian(2*steps+1, 2*l.LeastSquares.HalfWidth)
		for i, encoding := range l.encodings {
			if overlaps, counts := encoding.newFilter(l.pool, l.filter.Taps()).estimate(steps); l.pool.Err() == nil {
				l.result.Filters[i].Estimation = &Estimation{counts, sampling.ReadPhases(taps, overlaps)}
			}
		}
		l.result.Estimation = l.result.Filters[0].Estimation
	}
	return nil
}

// pass prepares f on one branch and solves for z on the other, applies H, and flags asset j with the amplitude d_min/d_j.
func (l *leastSquares) pass() error {
	peak, p, encoding := l.LeastSquares.Peak, l.problems[0], l.encodings[0]
	sequence, err := l.filter.InverseOver(l.pool, peak)
	if err != nil {
		return fault.Input("the least-squares polynomial of order %d, divided by %.6g: %w", l.Order, peak, err)
	}
	solved, counts := encoding.solve(l.pool, sequence)
	beta := peak * floats.Norm(p.Start, 2) / encoding.alpha
	lambda, least := math.Hypot(floats.Norm(p.Fixed, 2), beta), slices.Min(p.Scale)
	weights := p.Weights(times(-beta, solved))
	flagged := times(least/lambda, weights)
	l.ket, l.counts = clock.Ket(slices.Concat(make([]float64, load.FirstAsset), flagged)), counts

	r := &l.result
	if l.LeastSquares.rescales() {
		lambda *= math.Abs(l.Wealth / floats.Dot(l.costs, weights)) // the weights are read in units that meet the budget
	}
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
