package market

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/warning"
)

// These were chosen by extrapolating between subsets of real markets; docs/markets.md gives the accuracy.
const (
	// A larger market holds calmer assets and closer pairs, so the logarithm of the spread grows as (ln N)^widening,
	// up to widestMarket assets. The range of N normal draws would give the power 0.5.
	widening, widestMarket = 0.4, 10_000
	// edgeDecayLength is the distance in (ln N, ln T) over which the correction of the least eigenvalue falls by a factor of e.
	edgeDecayLength = 1.5
)

func (o *observed) resize(assets, periods int) (*Market, error) {
	own, grown := o.market, periods == 0
	if grown {
		inProportion := math.Round(float64(own.Periods) * float64(assets) / float64(own.Assets))
		periods = max(own.Periods, int(min(inProportion, MaxPeriods)))
	}
	if assets == own.Assets && periods == own.Periods {
		return own, nil
	}
	if _, err := modelPeriods(assets, periods); err != nil {
		return nil, err
	}
	f := o.fitted()
	m := o.extrapolated(assets, periods)
	p := f.widened(assets)
	m.warnOf(warning.Extrapolated, "The figures for %d assets and %d periods are extrapolated from the %d assets and %d periods of %s.",
		assets, periods, own.Assets, own.Periods, own.Origin)
	m.assume("The market follows a factor model fitted to %s: %s.", own.Origin, p.describe())
	m.assume("The largest return grows with the amount of data only as fast as for normal returns, which favours the quantum side.")
	if grown && periods > own.Periods {
		m.assume("The history grows in proportion to the market, to %d periods.", periods)
	}
	if err := m.fillFromModel(p, o.options, func(modelled float64) float64 { return f.leastEigenvalue(modelled, assets, periods) }); err != nil {
		return nil, err
	}
	return m, nil
}

// extrapolated returns what a market of another size takes over from the data.
func (o *observed) extrapolated(assets, periods int) *Market {
	own := o.market
	return &Market{
		Kind: own.Kind, Assets: assets, Periods: periods, Extrapolated: true, PriceRange: own.PriceRange,
		Origin: own.Origin, Reading: own.Reading, Checksum: own.Checksum, PeriodsPerYear: own.PeriodsPerYear,
		Warnings: slices.Clone(o.dataWarnings), Assumptions: slices.Clone(own.Assumptions),
		source: o, independentPeriods: max(1, float64(periods)*own.independentPeriods/float64(own.Periods)),
	}
}

// distance is how far a size is from the data's, in (ln N, ln T).
func (f *fit) distance(assets, periods int) float64 {
	return math.Hypot(math.Log(float64(assets)/float64(f.assets)), math.Log(float64(periods)/float64(f.periods)))
}

// widened returns the fitted model with the spread that a market of the given size would show.
func (f *fit) widened(assets int) process {
	reach := func(assets int) float64 { return math.Log(float64(min(assets, widestMarket))) }
	p := f.process
	p.Spread = min(math.Pow(p.Spread, math.Pow(reach(assets)/reach(f.assets), widening)), maxSpread)
	return p
}

// leastEigenvalue corrects the model's least eigenvalue of ρ, so that it meets the data's at their own size.
func (f *fit) leastEigenvalue(modelled float64, assets, periods int) float64 {
	growth := float64(assets) / float64(f.assets)
	least := modelled * math.Pow(f.edge, math.Exp(-f.distance(assets, periods)/edgeDecayLength))
	if growth < 1 || assets >= periods || f.assets >= f.periods {
		return least
	}
	// More assets cannot undo a nearly riskless combination, such as two classes of one share. Sampling noise scales
	// its variance by 1−N/T if it stands alone, and by (1−√(N/T))² if it is the edge of the bulk.
	before, after := float64(f.assets)/float64(f.periods), float64(assets)/float64(periods)
	alone, inBulk := (1-after)/(1-before), (1-math.Sqrt(after))/(1-math.Sqrt(before))
	return min(least, f.least/growth*max(alone, inBulk*inBulk))
}
