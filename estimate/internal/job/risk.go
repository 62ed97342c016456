package job

import "math"

var riskReadout = readout{
	exact:   func(m *measurer) []float64 { return []float64{m.run.ExactRisk} },
	byShots: riskByShots, byAmplitudes: riskByAmplitudes, byLeastSquares: riskByFilter,
	distance: worstAlongFrontier,
}

// riskByShots multiplies the measured ⟨ρ⟩ by the chance of success.
func riskByShots(m *measurer) []float64 {
	test := 2*m.frequency((1+m.shot.expectation(m.run.Rho)/m.run.RhoAlpha)/2, true) - 1
	p := m.probability(&m.norm, m.p)
	return m.rescaledRisk(p*test, p)
}

// riskByAmplitudes subtracts the chances of succeeding with each outcome of the test.
func riskByAmplitudes(m *measurer) []float64 {
	test, p := m.single.expectation(m.run.Rho)/m.run.RhoAlpha, m.p
	if m.norm.Chain > 0 {
		p = m.probability(&m.norm, m.p)
	}
	return m.rescaledRisk(m.probability(&m.main, m.p*(1+test)/2)-m.probability(&m.main, m.p*(1-test)/2), p)
}

// rescaledRisk takes the mean of the test over all runs, the failed ones counting 0, and the chance of success.
func (m *measurer) rescaledRisk(test, p float64) []float64 {
	m.traceSigma = m.run.Readouts.TraceSigma.Ideal // known, if Σ is stored
	if m.trace.Chain > 0 && m == m.first {
		m.traceSigma = m.run.Readouts.TraceSigma.Exact * m.probability(&m.trace, m.run.PChiTilde) / m.run.PChiTilde
	}
	return []float64{m.first.traceSigma * math.Pow(m.run.Rescaling(p/m.run.PProject), 2) * m.run.RhoAlpha * test}
}

// riskByFilter uses the simulator's own amplitude estimations, unless it skipped them as too slow.
func riskByFilter(m *measurer) []float64 {
	var risks []float64
	for _, f := range m.run.Filters {
		var p float64
		if f.Estimation != nil {
			p = m.estimate(&m.main, f.PSuccess, f.Estimation.Angle)
		} else {
			p = m.probability(&m.main, f.PSuccess)
		}
		risks = append(risks, f.Risk*p/f.PSuccess/(1+m.LeastSquares.Leak/2))
	}
	return []float64{m.run.RiskFrom(risks)}
}

// worstAlongFrontier is the greatest relative error of the polynomial through the risks, between the outer targets.
func worstAlongFrontier(j *Job, got, want [][]float64) float64 {
	const steps = 100
	first, last := j.Targets[0], j.Targets[len(j.Targets)-1]
	var worst float64
	for step := 0.0; step <= steps && (step == 0 || first != last); step++ {
		target := first + (last-first)*step/steps
		var miss, exact float64
		for i, node := range j.Targets {
			weight := 1.0
			for k, other := range j.Targets {
				if k != i {
					weight *= (target - other) / (node - other)
				}
			}
			miss, exact = miss+weight*(got[i][0]-want[i][0]), exact+weight*j.Runs[i].ExactRisk
		}
		worst = max(worst, math.Abs(miss/exact))
	}
	return worst
}
