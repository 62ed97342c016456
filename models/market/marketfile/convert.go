package marketfile

import (
	"math"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
)

const askIfCumulative = `the values wander away from zero as cumulative returns do: set market.return_unit to "cumulative", ` +
	`"cumulative_percent" or "cumulative_log" or, if each is the return of one period, to "fraction" or "percent"`

// isCumulative recognises cumulative returns and log prices by their headings. The growth of 1 or 100 is simply a price.
func (p *panel) isCumulative(e evidence) bool {
	if p.headingsSay(lexicon.SaysLog) && !p.mentions(lexicon.SaysReturns|lexicon.SaysCumulative) {
		return e.mostly(e.likePrices) || e.mostly(e.randomWalks)
	}
	isIndex := e.nearStart == e.columns && !e.suggestsReturns()
	return (p.headingsSay(lexicon.SaysCumulative) || p.mentions(lexicon.SaysCumulative) && e.mostly(e.randomWalks)) && !isIndex
}

// convertReturns makes the values simple returns, as fractions, or if they are cumulative the growth of 1.
func (r *historyBuilder) convertReturns(p *panel, e evidence) error {
	const coded = "codes such as -99.99 taken as missing"
	if markMissing(p.values, p.missingCodes()) {
		r.state(coded)
	}
	u, err := r.unitOf(p, e)
	if err != nil {
		return err
	}
	if p.percents > 0 {
		r.state("returns with percent signs")
	}
	if p.percents == 0 || u.log || u.cumulative {
		r.state("return unit %s", u)
	}
	p.cumulative = u.cumulative
	isSimple := u == returnUnit{divisor: 1}
	for i, written := range p.values {
		value := written
		if !isSimple {
			value = u.simple(written)
		}
		switch {
		case !u.log && isScaledCode(value):
			value = math.NaN()
			r.state(coded)
		case value < -1:
			row, column := i/len(p.names), i%len(p.names)
			return fault.Input("%s: %s has a return of %g at %s, a loss of more than everything: mend it, "+
				"add it to market.missing, or set market.return_unit", p.origin, p.names[column], written, p.labels[row])
		case u.cumulative:
			value++
		}
		p.values[i] = value
	}
	return nil
}

func (r *historyBuilder) unitOf(p *panel, e evidence) (u returnUnit, err error) {
	if r.Reading.ReturnUnit != "" {
		return returnUnitNamed(r.Reading.ReturnUnit), nil
	}
	u = returnUnit{divisor: 1, log: p.mentions(lexicon.SaysLog), cumulative: p.isCumulative(e)}
	for _, hint := range []lexicon.Hints{lexicon.SaysLog, lexicon.SaysCumulative, lexicon.SaysPercent} {
		if n := p.columnsWithHint(hint); 0 < n && n < len(p.columnHints) {
			r.warn("%s: the headings give the columns different units, but all were read alike: "+
				"check the unit, and set market.return_unit or market.assets", p.origin)
		}
	}
	typical := e.typicalSize(u.cumulative)
	if !u.cumulative && e.mostly(e.fromZero) {
		r.warn("%s: %s", p.origin, askIfCumulative)
	}
	switch {
	case p.percents > 0:
		if bare := countNonZero(p.values) - p.percents; bare > 0 {
			return u, fault.Input(`%s: %s of the returns have a percent sign, and %s have none: `+
				`set market.return_unit to "percent" or "fraction" for those`, p.origin, formatCount(p.percents), formatCount(bare))
		}
	case e.mostly(e.likeGross) && !u.log && !u.cumulative && !p.headingsSay(lexicon.SaysPercent):
		r.warn("%s: the returns hover about 1, so 1.01 was read as a gain of 1%%: if not, set market.return_unit", p.origin)
		u.gross = true
	case p.headingsSay(lexicon.SaysBasisPoints) || p.mentions(lexicon.SaysBasisPoints) && typical > 1:
		u.divisor = 10_000
	case r.isPercent(p, e, typical):
		u.divisor = 100
	}
	return u, nil
}

// isPercent decides whether returns are in percent, from the headings and the typical size of a return.
func (r *historyBuilder) isPercent(p *panel, e evidence, typical float64) bool {
	// As fractions, typical sizes run from 0.001 for daily bonds to 0.2 for yearly shares. Nothing that is traded
	// typically moves 8% a day, and moves grow with the root of the period.
	const small, largeForADay, largeForAYear = 0.02, 0.08, 0.4
	large := largeForAYear
	if p.style == byDate && len(p.labels) >= enoughRows {
		large = min(large, largeForADay*math.Sqrt(252/min(calendar.RowsPerYear(p.keys()), 252)))
	}
	doubtful := min(large/2, largeForADay)
	switch said := p.headingsSay(lexicon.SaysPercent) && !p.showsPercent; {
	case said && typical > small, p.mentions(lexicon.SaysPercent) && typical > large:
	case said, typical > large, typical > doubtful && (e.oftenBelowMinusOne() || p.mentions(lexicon.SaysPercent)):
		r.warn(`%s: the returns were read as percentages, with a typical size of %.2g%%: if they are not, set market.return_unit = "fraction"`,
			p.origin, typical)
	case typical > doubtful || p.mentions(lexicon.SaysPercent) && !p.showsPercent:
		r.warn(`%s: the returns were read as fractions, with a typical size of %.2g%%: if they are in percent, `+
			`set market.return_unit = "percent"`, p.origin, 100*typical)
		return false
	default:
		return false
	}
	return true
}

func countNonZero(values []float64) (n int) {
	for _, v := range values {
		n += oneIf(v != 0 && !math.IsNaN(v))
	}
	return n
}
