package market

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/models/market/internal/kkt"
)

// fillFromModel completes a market whose size is set. least may correct the law's least eigenvalue.
func (m *Market) fillFromModel(p process, options Options, least func(modelled float64) float64) error {
	spaces := p.population(m.Assets)
	law := sampleLaw(spaces, m.Assets, m.Periods)
	var grams []kkt.Mat
	m.constraints, grams = p.constraints(spaces, m.Assets, m.independentPeriods)

	m.TraceSigma = float64(m.Assets) * p.Volatility * p.Volatility
	m.Shrinkage = options.Shrinkage
	if options.LedoitWolf {
		squares := sampleSquares(spaces, m.Periods)
		m.Shrinkage = ledoitWolf(m.Assets, squares, p.Noise*gaussianNoise(m.Periods, squares))
	}
	shares := p.factorShares(m.Assets)
	m.Sparsity = m.Assets
	if m.Kind == Factor && len(shares) == 0 {
		m.Sparsity = p.blockAt(m.Assets)
	}
	lowest := least(law.Nodes[0].Value)
	m.setSpectrum(sampleLevels(law, grams, lowest), options)
	m.setReductions(mergeTopLevels(m.levels), func() (*scaledCovariance, error) {
		return m.modelledCorrelation(p, lowest/law.Nodes[0].Value), nil
	})
	m.RhoMax = min(1, max(m.RhoMax, m.shrunk(law.Highest), 1/float64(m.Assets)))
	m.RhoMin = min(m.RhoMin, 1/float64(m.Assets))
	m.Singular = m.Assets >= m.Periods
	if m.Singular {
		m.RhoMin = m.shrunk(0)
	}

	m.Factors, m.explained = len(shares), floats.Sum(shares)
	m.RhoMaxEntry = min(m.RhoMax, m.shrunk(p.Entry*p.highestVariance(m.Assets)/float64(m.Assets)))
	m.RhoMaxEntry = max(m.RhoMaxEntry, m.RhoMax/float64(m.Assets), 1/float64(m.Assets))
	m.setProbabilities(p.Tail * typicalLargest(p.assetReturns(m.Assets, m.Periods)))
	m.warnSingular(min(m.Assets, m.Periods-1))
	m.setCaveats()
	return m.checkFinite()
}

// modelledCorrelation predicts what [observed.correlation] would find. lowering multiplies the least eigenvalue of the law.
func (m *Market) modelledCorrelation(p process, lowering float64) *scaledCovariance {
	if m.tooWideForJacobi() {
		return nil
	}
	s, n := p.standardise(m.Assets, m.Shrinkage), float64(m.Assets)
	spaces := s.population(m.Assets)
	law := sampleLaw(spaces, m.Assets, m.Periods)
	scaled, grams := s.constraints(spaces, m.Assets, m.independentPeriods)
	levels := sampleLevels(law, grams, lowering*law.Nodes[0].Value)
	for i, l := range levels {
		levels[i].Value = (1-s.Shrinkage)*l.Value + s.Shrinkage/n
	}
	return &scaledCovariance{
		jacobi: true, trace: n, levels: mergeTopLevels(levels), constraints: scaled,
		scaleMin: min(s.Scales[typicalAssets/(m.Assets+1)], 1/s.InverseScale), inverseNorm: s.InverseScale * math.Sqrt(n),
	}
}
