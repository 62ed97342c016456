package job

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// shortenChains keeps a frontier's easier targets from being amplified past their peak. The chains are paid for
// at the target of least amplitude; the others spend the same runs on more shots, of shorter chains that amplify as much.
func (m *measurer) shortenChains() {
	least := m.p
	for _, run := range m.Runs {
		least = min(least, run.PSuccess*run.PProject)
	}
	for _, a := range []*activeExperiment{&m.main, &m.norm} {
		if a.Chain > 1 && least < m.p {
			chain := 2*math.Floor(a.Chain*angle(least)/angle(m.p)/2) + 1
			a.Shots, a.Chain = a.Shots*a.Chain/chain, chain
		}
	}
}

// countProbability finds the chance of an outcome of one run from how often a chain ends in it.
func (m *measurer) countProbability(a *activeExperiment, p float64) float64 {
	faulty := m.faultChance(a)
	frequency := (1-faulty)*amplified(p, a.Chain) + faulty
	if *a.random {
		frequency = m.source.Binomial(math.Ceil(a.Shots), frequency) / math.Ceil(a.Shots)
	}
	return math.Pow(math.Sin(angle(frequency)/a.Chain), 2)
}

// accepted returns the chance that a shot of Main is accepted, and the share of those that had a fault.
func (m *measurer) accepted() (chance, faultyShare float64) {
	faulty := m.faultChance(&m.main)
	chance = (1-faulty)*m.shotSuccess + faulty
	return chance, faulty / chance
}

// frequencies measures the accepted ones among some shots of Main. Those with a fault give the worst outcome.
func (m *measurer) frequencies(shots float64, probabilities []float64, worst int) []float64 {
	m.main.runs += shots * m.main.Chain
	chance, faultyShare := m.accepted()
	mixed := floats.ScaleTo(make([]float64, len(probabilities)), 1-faultyShare, probabilities)
	mixed[worst] += faultyShare
	if !m.noise.main {
		return mixed
	}
	successes := m.source.Binomial(math.Ceil(shots), chance)
	// The rarest outcomes are drawn first, or beyond 2⁵³ shots they would be given the rounding of the others' counts.
	order, found := make([]int, len(mixed)), make([]float64, len(mixed))
	floats.ArgsortStable(mixed, order)
	for i, count := range m.source.Multinomial(successes, mixed) {
		found[order[i]] = count / successes
	}
	return found
}

// frequency is that of one outcome of two, which is also the one that a fault gives if upwards is set.
func (m *measurer) frequency(probability float64, upwards bool) float64 {
	worst := 1
	if upwards {
		worst = 0
	}
	probability = max(0, min(1, probability))
	return m.frequencies(m.main.Shots, []float64{probability, 1 - probability}, worst)[0]
}
