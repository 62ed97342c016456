package market

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/linalg"
	"example.com/qpest.git/internal/warning"
)

const (
	// namedAtMost keeps a message about many assets to a line or two.
	namedAtMost = 6
	// maxDenseOrder bounds the smaller of N and T. A matrix of this order takes 3.2 GB.
	maxDenseOrder = 20_000
	// nearlyParallel is the sine between R and Π below which it, rather than ρ, may set κ.
	nearlyParallel = 1e-3
)

func checkShape(d *Data) error {
	if err := d.Validate(); err != nil {
		return err
	}
	origin, assets := originOf(d), len(d.Names)
	switch periods, columns := sizeOf(d); {
	case columns != assets:
		return fault.Input("%s: there are %d names for %d assets", origin, assets, columns)
	case assets < 2:
		return fault.Input("%s: a portfolio needs at least two assets, but there is only %s; "+
			"add more columns, or list several files in market.file%s", origin, cmp.Or(strings.Join(d.Names, ""), "none"), howRead(d))
	case periods < 2:
		return fault.Input("%s: a covariance needs at least two complete periods, but there are too few rows (%d)", origin, periods)
	case min(assets, periods) > maxDenseOrder:
		return fault.Input("%s: %d assets are too many to analyse exactly: the assets or the periods must number at most %d; "+
			"select some with market.assets and extrapolate with market.size", origin, assets, maxDenseOrder)
	}
	return nil
}

// howRead repeats in a refusal what the reader said, which would otherwise be lost with the market.
func howRead(d *Data) string {
	if d.Reading == "" {
		return ""
	}
	return ". It was read as " + strings.Join(append([]string{d.Reading}, d.Warnings...), ". ")
}

func (m *Market) checkMoments(d *Data, s moments) error {
	for i, name := range m.Names {
		if !isFinite(s.mean[i] + s.variance[i]) {
			return m.inputError("the mean or variance of %s is not a finite number", name)
		}
		for j := 0; d.Returns == nil && j < i; j++ {
			if !isFinite(d.Covariance.At(j, i)) {
				return m.inputError("the covariance of %s and %s is not a finite number", m.Names[j], name)
			}
		}
		if s.variance[i] < 0 {
			return m.inputError("the covariance is indefinite: %s has a negative variance, %g", name, s.variance[i])
		}
	}
	length := floats.Norm(s.mean, 2)
	switch {
	case s.trace <= 1e-24*length*length:
		return m.inputError("every asset has a constant return, so there is no risk to minimise")
	case !inRange(s.trace, 1e-40, 1e40):
		return m.inputError("the variances add up to %g, which is too large or too small to compute with; check their units", s.trace)
	case length <= 1e-13*math.Sqrt(s.trace):
		return m.inputError("the mean returns are all equal to zero, so there is no return to aim for and no state R to prepare; " +
			"if the means were subtracted, use the returns as they were")
	}
	return nil
}

func (m *Market) checkLastPrices(prices []float64) error {
	if len(prices) != m.Assets {
		return m.inputError(`portfolio.budget = "prices" needs the last price of each asset, and there are none; ` +
			`use "ones", or a file with prices`)
	}
	for i, price := range prices {
		if !inRange(price, 1e-40, 1e40) {
			return m.inputError("the last price of %s is %g, but must be a positive number of ordinary size", m.Names[i], price)
		}
	}
	return nil
}

func (m *Market) parallelCause() string {
	c := m.constraints
	if len(c.Returns) > 0 && slices.Max(c.Returns)-slices.Min(c.Returns) > nearlyParallel*c.ReturnLength {
		return "the mean returns are in proportion to the prices"
	}
	return "the mean returns of all assets are equal"
}

func (m *Market) warnParallel() {
	switch c := m.constraints; {
	case c.Parallel():
		m.warn("In %s %s, so the two constraints are one and only the portfolio of least risk can be found.",
			m.Origin, m.parallelCause())
	case c.Sin < nearlyParallel:
		m.warn("In %s %s to within %.2g, so any other target return needs extreme positions and a large κ.",
			m.Origin, m.parallelCause(), c.Sin)
	}
}

// checkDefinite refuses a covariance under which some portfolio has negative variance, unless shrinkage makes it positive.
func (m *Market) checkDefinite(parts *decomposition) error {
	least := parts.values[0]
	if least >= 0 {
		return nil
	}
	cause := fmt.Sprintf("the covariance is indefinite (not positive semidefinite): a portfolio mostly of %s has the variance %.3g",
		m.mainAssets(parts, 0), least*m.TraceSigma)
	if m.shrunk(least) > 0 {
		m.warn("In %s %s; the shrinkage of %.3g makes it positive.", m.Origin, cause, m.Shrinkage)
		return nil
	}
	needed := -least / (1/float64(m.Assets) - least)
	return m.inputError("%s; check those entries, or set market.shrinkage above %.3g", cause, needed*1.005)
}

// warnDependent names the assets of which some combination moves a thousand times less, in variance, than its parts would
// if they were independent. A short history alone lowers that ratio to (1 − √(N/T))², so the test allows for it.
func (m *Market) warnDependent(parts *decomposition, s moments) {
	const leastRatio = 1e-3
	if m.Assets >= m.Periods {
		return
	}
	ratio, zero := 0.0, roundingLevel(parts.eigen.Values)
	if s.centred.Rows > 0 { // moments do not tell how short their history was
		ratio = leastRatio * math.Pow(max(1-math.Sqrt(float64(m.Assets)/m.independentPeriods), 0), 2)
	}
	var dependent []int
	for j, value := range parts.values[:min(m.Assets, namedAtMost)] {
		if value < 0 || value > ratio*slices.Max(s.variance)/s.trace {
			break
		}
		shares := parts.eigen.Combine(linalg.Unit(m.Assets, j))[0]
		for i, weight := range shares {
			shares[i] = weight * weight * s.variance[i] / s.trace
		}
		independent := floats.Sum(shares)
		for i, share := range shares { // a constant asset has none, and Load has named it
			if share > max(value, zero) && value <= ratio*independent {
				dependent = append(dependent, i)
			}
		}
	}
	slices.Sort(dependent)
	var names []string
	for _, i := range slices.Compact(dependent) {
		names = append(names, m.Names[i])
	}
	if len(names) > 1 {
		m.warn("In %s the returns of %s are linearly dependent, or nearly so: some combination of them hardly moves. "+
			"If one is worked out from others, as a difference or a fund of funds is, leave it out with market.exclude.", m.Origin, listNames(names))
	}
}

// mainAssets names the assets that make up nearly all of eigenvector j.
func (m *Market) mainAssets(parts *decomposition, j int) string {
	vector := parts.eigen.Combine(linalg.Unit(m.Assets, j))[0]
	floats.Mul(vector, vector)
	order := make([]int, m.Assets)
	floats.ArgsortStable(vector, order)
	var names []string
	for i, share := m.Assets-1, 0.0; i >= 0 && share < 0.99; i-- {
		names, share = append(names, m.Names[order[i]]), share+vector[i]
	}
	return listNames(names)
}

func (m *Market) warnSingular(rank int) {
	if rank >= m.Periods {
		m.warnOf(warning.Rank, "The covariance of %s has rank %d, which a history of %d periods cannot give; check market.periods.", m.Origin, rank, m.Periods)
	}
	if !m.Singular || m.Shrinkage > 0 {
		return
	}
	cause, effect := "", ""
	if m.Assets >= m.Periods {
		cause = fmt.Sprintf(", as there are %d assets and only %d periods (N ≥ T)", m.Assets, m.Periods)
	}
	if m.riskless {
		effect = ", so the optimum has zero risk in sample, which says nothing of its real risk"
	}
	m.warnOf(warning.Singular, `The covariance is singular, of rank %d%s%s; set market.shrinkage to a number or "ledoit_wolf".`, rank, cause, effect)
}

func listNames(names []string) string {
	if len(names) > namedAtMost {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:namedAtMost-1], ", "), len(names)-namedAtMost+1)
	}
	return human.List(names, "and")
}

// sizeOf returns the rows and columns of the returns or, without those, of the covariance.
func sizeOf(d *Data) (rows, assets int) {
	if d.Returns != nil {
		return d.Returns.Dims()
	}
	return d.Covariance.Dims()
}
