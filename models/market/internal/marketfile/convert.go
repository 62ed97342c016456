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
func (p *Panel) isCumulative(e evidence) bool {
	if p.says(lexicon.SaysLog) && !p.mentions(lexicon.SaysReturns|lexicon.SaysCumulative) {
		return e.mostly(e.likePrices) || e.mostly(e.wandering)
	}
	isIndex := e.nearStart == e.columns && !e.suggestsReturns()
	return (p.says(lexicon.SaysCumulative) || p.mentions(lexicon.SaysCumulative) && e.mostly(e.wandering)) && !isIndex
}

// convertReturns makes the values simple returns, as fractions, or if they are cumulative the growth of 1.
func (r *builder) convertReturns(p *Panel, e evidence) error {
	const coded = "codes such as -99.99 taken as missing"
	if BlankOut(p.Values, p.missingCodes()) {
		r.State(coded)
	}
	u, err := r.unitOf(p, e)
	if err != nil {
		return err
	}
	if p.Percents > 0 {
		r.State("returns with percent signs")
	}
	if p.Percents == 0 || u.Log || u.Cumulative {
		r.State("return unit %s", u)
	}
	p.cumulative = u.Cumulative
	isSimple := u == ReturnUnit{Divisor: 1}
	for i, written := range p.Values {
		value := written
		if !isSimple {
			value = u.Simple(written)
		}
		switch {
		case !u.Log && isScaledCode(value):
			value = math.NaN()
			r.State(coded)
		case value < -1:
			row, column := i/len(p.Names), i%len(p.Names)
			return fault.Input("%s: %s has a return of %g at %s, a loss of more than everything: mend it, "+
				"add it to market.missing, or set market.return_unit", p.Origin, p.Names[column], written, p.Labels[row])
		case u.Cumulative:
			value++
		}
		p.Values[i] = value
	}
	return nil
}

func (r *builder) unitOf(p *Panel, e evidence) (u ReturnUnit, err error) {
	if r.ReturnUnit != "" {
		return UnitNamed(r.ReturnUnit), nil
	}
	u = ReturnUnit{Divisor: 1, Log: p.mentions(lexicon.SaysLog), Cumulative: p.isCumulative(e)}
	for _, hint := range []lexicon.Hints{lexicon.SaysLog, lexicon.SaysCumulative, lexicon.SaysPercent} {
		if n := p.headed(hint); 0 < n && n < len(p.ColumnHints) {
			r.Warn("%s: the headings give the columns different units, but all were read alike: "+
				"check the unit, and set market.return_unit or market.assets", p.Origin)
		}
	}
	typical := e.typicalSize(u.Cumulative)
	if !u.Cumulative && e.mostly(e.fromZero) {
		r.Warn("%s: %s", p.Origin, askIfCumulative)
	}
	switch {
	case p.Percents > 0:
		if bare := countNonZero(p.Values) - p.Percents; bare > 0 {
			return u, fault.Input(`%s: %s of the returns have a percent sign, and %s have none: `+
				`set market.return_unit to "percent" or "fraction" for those`, p.Origin, Count(p.Percents), Count(bare))
		}
	case e.mostly(e.likeGross) && !u.Log && !u.Cumulative && !p.says(lexicon.SaysPercent):
		r.Warn("%s: the returns hover about 1, so 1.01 was read as a gain of 1%%: if not, set market.return_unit", p.Origin)
		u.Gross = true
	case p.says(lexicon.SaysBasisPoints) || p.mentions(lexicon.SaysBasisPoints) && typical > 1:
		u.Divisor = 10_000
	case r.isPercent(p, e, typical):
		u.Divisor = 100
	}
	return u, nil
}

// isPercent weighs what the file says against the typical size of a return.
func (r *builder) isPercent(p *Panel, e evidence, typical float64) bool {
	// As fractions, typical sizes run from 0.001 for daily bonds to 0.2 for yearly shares. Nothing that is traded
	// typically moves 8% a day, and moves grow with the root of the period.
	const calm, wildDay, wildYear = 0.02, 0.08, 0.4
	wild := wildYear
	if p.Style == ByDate && len(p.Labels) >= enoughRows {
		wild = min(wild, wildDay*math.Sqrt(252/min(calendar.RowsPerYear(p.Keys()), 252)))
	}
	doubtful := min(wild/2, wildDay)
	switch said := p.says(lexicon.SaysPercent) && !p.ShowsPercent; {
	case said && typical > calm, p.mentions(lexicon.SaysPercent) && typical > wild:
	case said, typical > wild, typical > doubtful && (e.oftenBelowMinusOne() || p.mentions(lexicon.SaysPercent)):
		r.Warn(`%s: the returns were read as percentages, with a typical size of %.2g%%: if they are not, set market.return_unit = "fraction"`,
			p.Origin, typical)
	case typical > doubtful || p.mentions(lexicon.SaysPercent) && !p.ShowsPercent:
		r.Warn(`%s: the returns were read as fractions, with a typical size of %.2g%%: if they are in percent, `+
			`set market.return_unit = "percent"`, p.Origin, 100*typical)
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
