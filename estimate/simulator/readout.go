package simulator

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/internal/sampling"
	"example.com/qpest.git/estimate/simulator/internal/load"
)

// Reading is one measured number.
type Reading struct {
	// Ideal is its value for the exact data and the exact portfolio.
	Ideal float64
	// Exact is its value for the simulated state, as endless shots would give it.
	Exact float64
	// Sampled is the estimate from the circuit's Shots, and StandardError the spread of such
	// estimates, to first order. Both are 0 without shots.
	Sampled, StandardError float64
}

// Readouts are the paper's measurements. Each probability gets all the shots to itself.
// Those that a route does not make are left zero.
type Readouts struct {
	// TraceSigma is trΣ, from the probability of χ̃.
	TraceSigma Reading
	// SquaredNorm is |w|², from the probabilities of success and of projection.
	SquaredNorm Reading
	// SwapTest is tr(ρσ), from a swap test between a copy of ρ and the state σ of the assets.
	SwapTest Reading
	// Risk is the product of those three.
	Risk Reading
	// Sector is the probability of finding the state on the circuit's sector: its share of Σw². Nil without one.
	Sector *Reading
	// Overlap is the squared cosine with the circuit's portfolio, from a swap test. Nil without one.
	Overlap *Reading

	// Assets, Returns and Covariance come from measuring the asset register of σ, of R and of ρ.
	Assets, Returns, Covariance Distribution
	// LongShort is the portfolio sign(R)·√probability, and SampledLongShort the same from the counts
	// of Assets, nil without shots.
	LongShort        Portfolio
	SampledLongShort *Portfolio
}

// Distribution has an entry for each asset. Counts is nil without shots.
type Distribution struct{ Probabilities, Counts []float64 }

// Portfolio is a classical portfolio read from the state, rescaled to the exact reading of |w|.
type Portfolio struct {
	Weights      []float64
	Return, Risk float64
	// Error is the 2-norm distance from the exact portfolio, both being normalised.
	Error float64
}

// Each measurement has its own random stream, so that asking for one does not change another.
const (
	streamChiTilde = iota
	streamSuccess
	streamProjection
	streamRisk
	streamSector
	streamOverlap
	streamAssets
	streamReturns
	streamCovariance
)

// readState makes the measurements that need only the portfolio's state.
func (s *simulation) readState() error {
	r, ideal := &s.result.Readouts, s.exactState()
	r.SquaredNorm = multiply(
		s.measureProbability(streamSuccess, s.result.PSuccess, func(p float64) float64 { return p * math.Pow(s.result.Rescaling(p), 2) }),
		s.measureProbability(streamProjection, s.result.PProject, identity))
	r.SquaredNorm.Ideal = floats.Dot(s.exact.weights, s.exact.weights)
	if len(s.Sector) > 0 {
		sector := s.measureProbability(streamSector, s.sectorShare(s.assetState), identity)
		sector.Ideal = s.sectorShare(ideal)
		r.Sector = &sector
	}
	if len(s.Portfolio) > 0 {
		overlap := s.swapTest(streamOverlap, s.assetState.overlap(s.Portfolio), ideal.overlap(s.Portfolio))
		r.Overlap = &overlap
	}
	r.Assets = s.measureAssets(streamAssets, s.assetState.diagonal())
	r.LongShort = s.longShort(r.Assets.Probabilities)
	if s.Shots > 0 {
		sampled := s.longShort(times(1/s.Shots, r.Assets.Counts))
		r.SampledLongShort = &sampled
	}
	return nil
}

// readRisk makes the measurements that need the paper's states of the market too.
func (s *simulation) readRisk() error {
	r := &s.result.Readouts
	perProbability := 4 * float64(s.periods*s.assets) / (s.delta * s.delta * float64(s.periods-1))
	r.TraceSigma = s.measureProbability(streamChiTilde, s.covariance.PChiTilde, func(p float64) float64 { return perProbability * p })
	r.TraceSigma.Ideal = s.traceSigma
	r.SwapTest = s.swapTest(streamRisk, floats.Dot(s.covariance.Rho.Data, s.assetState.Data), floats.Dot(s.rho.Data, s.exactState().Data))
	r.Risk = multiply(multiply(r.TraceSigma, r.SquaredNorm), r.SwapTest)
	s.result.Risk = r.Risk.Exact
	r.Returns = s.measureAssets(streamReturns, floats.MulTo(make([]float64, s.assets), s.returns.State, s.returns.State))
	r.Covariance = s.measureAssets(streamCovariance, state{s.covariance.Rho}.diagonal())
	return nil
}

func identity(p float64) float64 { return p }

// measureProbability reads a rising function of an outcome's probability.
func (s *simulation) measureProbability(stream uint64, p float64, value func(p float64) float64) Reading {
	p = min(1, max(0, p))
	reading := Reading{Exact: value(p)}
	if s.Shots == 0 {
		return reading
	}
	reading.Sampled = value(sampling.NewSource(s.Seed, stream).Binomial(s.Shots, p) / s.Shots)
	if step := 1e-4 * min(p, 1-p); p+step > p {
		slope := (value(p+step) - value(p-step)) / (2 * step)
		reading.StandardError = slope * math.Sqrt(p*(1-p)/s.Shots)
	}
	return reading
}

// swapTest accepts with probability (1 + overlap)/2.
func (s *simulation) swapTest(stream uint64, overlap, ideal float64) Reading {
	reading := s.measureProbability(stream, (1+overlap)/2, func(p float64) float64 { return 2*p - 1 })
	reading.Ideal, reading.Exact = max(0, ideal), max(0, overlap) // avoids the cancellation in 2p-1
	return reading
}

// multiply combines independent readings.
func multiply(a, b Reading) Reading {
	return Reading{
		Ideal: a.Ideal * b.Ideal, Exact: a.Exact * b.Exact, Sampled: a.Sampled * b.Sampled,
		StandardError: math.Hypot(a.Exact*b.StandardError, b.Exact*a.StandardError),
	}
}

func (s *simulation) sectorShare(of state) float64 {
	members := make([]float64, s.assets)
	for _, asset := range s.Sector {
		members[asset] = 1
	}
	return floats.Dot(members, of.diagonal())
}

func (s *simulation) measureAssets(stream uint64, probabilities []float64) Distribution {
	d := Distribution{Probabilities: probabilities}
	if s.Shots > 0 {
		d.Counts = sampling.NewSource(s.Seed, stream).Multinomial(s.Shots, probabilities)
	}
	return d
}

// longShort goes long on the assets whose mean return is positive, and short on the others.
func (s *simulation) longShort(frequencies []float64) Portfolio {
	direction := make([]float64, s.assets)
	for asset, frequency := range frequencies {
		direction[asset] = math.Copysign(math.Sqrt(frequency), s.mean[asset])
	}
	weights := times(math.Sqrt(s.result.Readouts.SquaredNorm.Exact), direction)
	return Portfolio{
		Weights: weights, Return: floats.Dot(s.mean, weights), Risk: s.risk(weights),
		Error: floats.Distance(direction, unit(s.exact.x[load.FirstAsset:]), 2),
	}
}
