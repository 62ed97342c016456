package marketfile

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// Asymmetry is measured as a difference of correlations. Below the first it is rounding in the last digits;
// below the second, rounding for print.
const (
	silentAsymmetry  = 1e-9
	largestAsymmetry = 1e-3
)

// largestMoment keeps products of moments far from overflow.
const largestMoment = 1e50

func describeUnusable(value float64) string {
	if math.IsNaN(value) {
		return "missing"
	}
	return fmt.Sprintf("%g, too large to be real", value)
}

func (b *block) checkVariances(m *Data, rows []int32) error {
	var riskless []string
	ones, n := 0, len(m.Names)
	for i, name := range m.Names {
		switch variance := m.Covariance.At(i, i); {
		case !(variance < largestMoment):
			return b.grid.Errorf(int(rows[i]), "the variance of %s is %s", name, describeUnusable(variance))
		case variance < 0:
			return b.grid.Errorf(int(rows[i]), "the variance of %s is negative, %g, so the covariance is indefinite: "+
				"check that each column is headed by its own asset", name, variance)
		case variance == 0:
			riskless = append(riskless, name)
		case variance == 1:
			ones++
		}
	}
	switch {
	case len(riskless) == n:
		return fault.Input("%s: every asset has zero variance, so there is no risk to minimise", b.grid.Name)
	case len(riskless) > 0:
		b.warn("%s: the variance of %s is zero: such a constant asset counts as riskless, and makes the covariance singular",
			b.grid.Name, listFirst(riskless, maxListed))
	case ones == n:
		b.warn(`%s: every variance is 1, as in a correlation matrix, but the values were used as covariances: `+
			`if they are correlations, add a column "volatility"`, b.grid.Name)
	}
	return nil
}

// symmetrise completes a matrix of which one triangle is given, and averages away differences due to rounding.
func (b *block) symmetrise(m *Data, rows []int32) error {
	n, c := len(m.Names), m.Covariance.RawSymmetric().Data // which has both triangles
	worst, worstPair := 0.0, ""
	for i := range n {
		for j := range i {
			below, above := c[i*n+j], c[j*n+i]
			if math.IsNaN(below) != math.IsNaN(above) {
				b.state("covariances given once mirrored")
				if math.IsNaN(below) {
					below = above
				}
				above = below
			}
			if size := max(math.Abs(below), math.Abs(above)); !(size < largestMoment) {
				return b.grid.Errorf(int(rows[i]), "the covariance of %s and %s is %s", m.Names[i], m.Names[j], describeUnusable(size))
			}
			if below != above {
				asymmetry := math.Abs(below-above) / math.Sqrt(c[i*n+i]*c[j*n+j])
				if asymmetry > largestAsymmetry {
					return b.grid.Errorf(int(rows[i]), "the covariance is not symmetric: %s with %s is %g, but %s with %s is %g; "+
						"mend it, and check that each column is headed by its own asset",
						m.Names[i], m.Names[j], below, m.Names[j], m.Names[i], above)
				}
				if asymmetry > worst {
					worst, worstPair = asymmetry, m.Names[j]+" and "+m.Names[i]
				}
			}
			c[i*n+j], c[j*n+i] = (below+above)/2, (below+above)/2
		}
	}
	if worst > silentAsymmetry {
		b.warn("%s: the covariance is slightly asymmetric, by up to %.1g in the correlation of %s; its two halves were averaged",
			b.grid.Name, worst, worstPair)
	}
	return nil
}

// scaleCorrelation makes the matrix a covariance.
func (b *block) scaleCorrelation(m *moments, spread *vector) error {
	deviations, err := b.takeVector(m, spread, "volatility")
	if err != nil {
		return err
	}
	b.state("correlations")
	n, one := len(deviations), math.Round(m.matrix[0])
	for i, d := range deviations {
		if d < 0 {
			return fault.Input("%s: the volatility of %s is negative, %g", spread.origin, m.names[m.order[i]], d)
		}
		if spread.moment == lexicon.Variance {
			deviations[i] = math.Sqrt(d)
		}
	}
	for k, correlation := range m.matrix {
		m.matrix[k] = correlation / one * deviations[k/n] * deviations[k%n]
	}
	return nil
}

// convertMoments brings moments in percent to fractions. The spread is nil unless it made the covariance.
func (b *block) convertMoments(market *Data, mean, spread *vector) {
	n := len(market.Names)
	size := floats.Norm(market.Mean, 2) / math.Sqrt(float64(n))
	deviation := math.Sqrt(market.Covariance.Trace() / float64(n))
	says := func(v *vector) bool {
		if b.Reading.ReturnUnit != "" {
			return b.Reading.ReturnUnit == "percent" && !v.percentSigns
		}
		return lexicon.HintsOf(v.label+" "+b.titles).Has(lexicon.SaysPercent) && !v.percentSigns && !b.grid.ShowsPercent
	}
	if says(mean) {
		b.state("means in percent")
		floats.Scale(0.01, market.Mean)
		size /= 100
	}
	// As fractions, a yearly deviation is below 1.5 and a daily one below 0.15, and either is under 100 times the mean.
	tooLarge := deviation > 1.5 || deviation > 0.15 && deviation > 100*size
	switch {
	case spread != nil && says(spread), spread == nil && b.Reading.ReturnUnit == "percent":
	case (says(mean) || mean.percentSigns) && tooLarge && b.Reading.ReturnUnit == "" && (spread == nil || !spread.percentSigns):
		b.warn(`%s: as the means are in percent, a typical deviation of %.3g was taken to be so too: if it is not, `+
			`write the means as fractions`, b.grid.Name, deviation)
	default:
		if b.Reading.ReturnUnit == "" && (size > 0.7 || deviation > 1.5) {
			b.warn(`%s: the moments were used as fractions, which makes a typical mean %.3g%% and a typical deviation %.3g%%: `+
				`if they are in percent, set market.return_unit = "percent"`, b.grid.Name, 100*size, 100*deviation)
		}
		return
	}
	b.state("covariances in percent squared")
	floats.Scale(1e-4, market.Covariance.RawSymmetric().Data)
}
