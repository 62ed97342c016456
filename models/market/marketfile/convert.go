package marketfile

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
)

const askIfCumulative = `the values wander away from zero as cumulative returns do: set market.return_unit to "cumulative", ` +
	`"cumulative_percent" or "cumulative_log" or, if each is the return of one period, to "fraction" or "percent"`

const codesAreMissing = "codes such as -99.99 taken as missing"

// isCumulative recognises log prices by their headings, and cumulative returns where words and values agree:
// "Total Return Accumulation" also names a fund. The growth of 1 or 100 is simply a price.
func (p *panel) isCumulative(e evidence) bool {
	if p.headingsSay(lexicon.SaysLog.Stated()) && !p.mentions(lexicon.SaysReturns) {
		return e.mostly(e.likePrices) || e.mostly(e.randomWalks)
	}
	isField := lexicon.FieldOf(p.field) == lexicon.Return && lexicon.HintsOf(p.field).Has(lexicon.SaysCumulative)
	return p.mentions(lexicon.SaysCumulative) && e.mostly(e.nearZero) || isField && (e.nearStart < e.columns || e.suggestsReturns())
}

// convertReturns makes the values simple returns, as fractions, or if they are cumulative the growth of 1.
func (r *reader) convertReturns(p *panel, u returnUnit) error {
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
			r.state(codesAreMissing)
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

// unitOf believes a unit that is stated. A word that could be part of a name never changes that of values that read well without it.
func (r *reader) unitOf(p *panel, e evidence) (u returnUnit, err error) {
	if markMissing(p.values, p.missingCodes()) {
		r.state(codesAreMissing)
	}
	if r.Reading.ReturnUnit != "" {
		return returnUnitNamed(r.Reading.ReturnUnit), nil
	}
	u = returnUnit{divisor: 1, log: p.mentions(lexicon.SaysLog.Stated()), cumulative: p.isCumulative(e)}
	for _, hint := range []lexicon.Hints{lexicon.SaysLog, lexicon.SaysPercent} {
		if n := p.columnsWithHint(hint.Stated()); 0 < n && n < len(p.columnHints) {
			r.warn("%s: the headings give the columns different units, but all were read alike: "+
				"check the unit, and set market.return_unit or market.exclude", p.origin)
		}
	}
	if !u.cumulative && e.mostly(e.fromZero) {
		r.warn("%s: %s", p.origin, askIfCumulative)
	}
	if p.percents == 0 {
		u.divisor, u.gross = r.scaleOf(p, e, u)
	} else if bare := countNonZero(p.values) - p.percents; bare > 0 {
		return u, fault.Input(`%s: %s of the returns have a percent sign, and %s have none: `+
			`set market.return_unit to "percent" or "fraction" for those`, p.origin, formatCount(p.percents), formatCount(bare))
	}
	if p.mentions(lexicon.SaysLog) && !u.log || p.mentions(lexicon.SaysBasisPoints) && u.divisor < 10_000 || p.mentions(lexicon.SaysCumulative) && !u.cumulative {
		r.warn(`%s: the returns were read in the unit %q, though a name or a heading suggests another: `+
			`if they are not simple returns in that unit, set market.return_unit, such as "log" or "cumulative"`, p.origin, u)
	}
	return u, nil
}

// scaleOf decides between fractions, gross returns, percent and basis points, from the headings and the typical size of a return.
func (r *reader) scaleOf(p *panel, e evidence, u returnUnit) (divisor float64, gross bool) {
	// As fractions, typical sizes run from 0.001 for daily bonds to 0.2 for yearly shares. Nothing that is traded
	// typically moves 8% a day, and moves grow with the root of the period.
	const small, largeForADay, largeForAYear = 0.02, 0.08, 0.4
	typical, large := e.typicalSize(u.cumulative), largeForAYear
	if p.style == byDate && len(p.labels) >= enoughRows {
		large = min(large, largeForADay*math.Sqrt(252/min(calendar.RowsPerYear(p.keys()), 252)))
	}
	doubtful := min(large/2, largeForADay)
	stated, mentioned := p.headingsSay(lexicon.SaysPercent.Stated()) && !p.showsPercent, p.mentions(lexicon.SaysPercent) && !p.showsPercent
	switch {
	case e.mostly(e.likeGross) && !u.log && !u.cumulative && !p.headingsSay(lexicon.SaysPercent.Stated()):
		r.warn("%s: the returns hover about 1, so 1.01 was read as a gain of 1%%: if not, set market.return_unit", p.origin)
		return 1, true
	case p.headingsSay(lexicon.SaysBasisPoints.Stated()), p.mentions(lexicon.SaysBasisPoints) && typical > 100*doubtful:
		return 10_000, false
	case stated && typical > small, mentioned && typical > large:
		return 100, false
	case stated, typical > large, typical > doubtful && (e.oftenBelowMinusOne() || p.hints.Has(lexicon.SaysPercent.Stated())):
		r.warn(`%s: the returns were read as percentages, with a typical size of %.2g%%: if they are not, set market.return_unit = "fraction"`,
			p.origin, typical)
		return 100, false
	case typical > doubtful || mentioned:
		r.warn(`%s: the returns were read as fractions, with a typical size of %.2g%%: if they are in percent, `+
			`set market.return_unit = "percent"`, p.origin, 100*typical)
	}
	return 1, false
}

func countNonZero(values []float64) int {
	return floats.Count(func(v float64) bool { return v != 0 && !math.IsNaN(v) }, values)
}
