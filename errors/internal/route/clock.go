package route

import (
	"math"
	"sort"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// adaptToClock is the Adapt of the routes that estimate phases.
func adaptToClock(p *design.Problem) { p.Spectral = true }

// addClock adds the stage that chooses the clock and κ. A pinned κ fixes the cutoff's error.
func addClock(p *design.Problem, weight float64) {
	p.Use(bound.FiniteClock, bound.DroppedModes)
	if p.Pinned.Kappa > 0 {
		sharp := p.SharpCutoff(p.Pinned.Kappa)
		p.Base.Values[bound.SpectralCutoff] = p.Readout.Of(&sharp).Sum
		p.UseFixed(bound.DroppedModes)
	}
	p.AddStage(fitClock, design.Share{
		Lines: design.Of(ledger.Phase, ledger.Cutoff), Weight: weight, Forced: p.Pinned.Kappa > 0 && p.Pinned.ClockBits > 0,
	})
}

// clockSearch looks for a clock whose errors from the spectrum are within limits.
type clockSearch struct {
	p                    *design.Problem
	total, phase, cutoff float64
}

func fitClock(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	unit := bound.DroppedModes.Allows(&c.Values, 1)
	s := clockSearch{p, unit * a.Total, unit * a.Each[ledger.Phase], unit * a.Each[ledger.Cutoff]}
	if p.Pinned.Kappa > 0 {
		s.total, s.cutoff = math.Inf(1), math.Inf(1)
	}
	if bits := p.Pinned.ClockBits; bits > 0 {
		s.choose(c, bits, s.highestBin(bits))
		return
	}
	bits := s.shortest()
	// One more qubit doubles a run, but lets the cut come nearer to the least eigenvalue. That pays if it halves the runs,
	// which go as κ in a chain and as κ² otherwise. Where the steps of U double too, κ must halve.
	gain := 2.0
	if !p.Variant.ChainsRuns && !p.Estimator.Coherent && !p.StepsGrowWithClock {
		gain = math.Sqrt2
	}
	bin := s.highestBin(bits)
	for p.Pinned.Kappa == 0 && bits < ledger.MaxClockBits && s.fits(bits+1, math.Floor(2*gain*bin)+1) {
		bits++
		bin = s.highestBin(bits)
	}
	s.choose(c, bits, bin)
}

// choose records a clock and its cut. It never reports less than the uncut error, even if the cut happens to cancel the
// window's bias.
func (s *clockSearch) choose(c *design.Candidate, bits int, bin float64) {
	p, v := s.p, &c.Values
	setClock(p, c, bits, s.kappaAt(bits, bin))
	uncut, _ := errorsOf(p, p.ClockResponse(bits, s.kappaAt(bits, 1), !p.Tight()))
	v[bound.SpectralTail] = max(v[bound.SpectralTail], uncut.Total()-v[bound.SpectralSum])
	p.EvalBound(c, ledger.Phase)
}

// fits tries the clock that keeps the readings from a bin on.
func (s *clockSearch) fits(bits int, bin float64) bool {
	total, cutoff := errorsOf(s.p, s.p.ClockResponse(bits, s.kappaAt(bits, bin), !s.p.Tight()))
	return total.Total() <= s.total && total.Total()-cutoff <= s.phase && cutoff <= s.cutoff
}

// errorsOf returns a clock's error, and the part of it that a sharp cutoff would have.
func errorsOf(p *design.Problem, r *spectrum.Response) (total spectrum.Error, cutoff float64) {
	total = p.Readout.Of(&r.Clock)
	return total, min(total.Sum, p.Readout.Of(&r.Cutoff).Sum)
}

// kappaAt is the κ that keeps the readings from a bin on, unless κ is pinned.
func (s *clockSearch) kappaAt(bits int, bin float64) float64 {
	if pinned := s.p.Pinned.Kappa; pinned > 0 {
		return pinned
	}
	return 1 / (bin * s.p.BinWidth(bits))
}

// shortest finds the shortest clock that fits without a cut. It starts from the length that the window's variance alone
// would need, and returns that length if no clock fits.
func (s *clockSearch) shortest() int {
	m := s.p.Market
	_, guess := math.Frexp(2 * m.LambdaMax / (m.LambdaMin * math.Sqrt(s.phase))) // 0 for what is not finite
	guess = min(ledger.MaxClockBits, max(2, guess))
	bits := guess
	for ; !s.fits(bits, 1); bits++ {
		if bits == ledger.MaxClockBits {
			return guess
		}
	}
	for bits > 2 && s.fits(bits-1, 1) {
		bits--
	}
	return bits
}

// highestBin returns the highest cut that fits, since a higher cut means a lower κ. If none fits, it keeps every bin.
func (s *clockSearch) highestBin(bits int) float64 {
	if s.p.Pinned.Kappa > 0 {
		return 1
	}
	// The largest eigenvalue lies at a quarter of the clock.
	count := gridValuesUpTo(max(1, math.Ldexp(1, bits-2)))
	return gridValue(sort.Search(count-1, func(i int) bool { return !s.fits(bits, gridValue(i+1)) }))
}

func setClock(p *design.Problem, c *design.Candidate, bits int, kappa float64) {
	response, v := p.ClockResponse(bits, kappa, !p.Tight()), &c.Values
	d, length := &response.Clock, math.Ldexp(1, bits)-1
	c.Filter = design.Filter{
		Kappa: kappa, Length: length, Success: min(1, d.NormX*d.NormX/(kappa*kappa)), Spread: d.Spread, NormLoss: p.NormW/d.Least - 1,
	}
	c.Sizes.ClockBits, v[bound.ClockBits], v[bound.Amplitude] = float64(bits), float64(bits), min(1, d.Least/kappa)
	v[bound.EvolutionTime] = 2 * length * v[bound.T0]
	v[bound.DataGain] = v[bound.EvolutionTime]
	total, cutoff := errorsOf(p, response)
	v[bound.SpectralSum], v[bound.SpectralTail], v[bound.SpectralCutoff] = total.Sum, total.Tail, cutoff
	p.EvalBound(c, ledger.Phase)
	p.EvalBound(c, ledger.Cutoff)
}

// predictClock predicts the circuit up to its rounded data, and returns it as a candidate for the state.
func predictClock(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) *design.Candidate {
	c, bits, kappa := new(p.Base), int(planned.Sizes.ClockBits), planned.Filter.Kappa
	setClock(p, c, bits, kappa)
	d := p.PreciseClockDeviation(bits, kappa)
	predictSolver(p, c, planned, &d, 1/kappa, prediction)
	return c
}
