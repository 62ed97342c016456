package marketfile

import (
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
)

// missingCodes lists the numbers that stand for a missing return: those of Kenneth French's data library
// and, in a column headed as theirs is, those of CRSP.
func (p *panel) missingCodes() []float64 {
	codes := []float64{-99.99, -999, -9999}
	if field := word(p.field); field == "ret" || field == "retx" {
		codes = append(codes, -44, -55, -66, -77, -88, -99)
	}
	return codes
}

// evidence is what a sample of a panel says about the kind of its numbers.
type evidence struct {
	columns                    int
	likeReturns, likePrices    int // columns
	likeGross                  int
	median, shareBelowMinusOne float64 // of the values that are not zero; the median is of their sizes
	highestPrice, lowestReturn float64
}

// weigh relies on prices moving by a small part of their size from row to row, while returns jump about.
func (p *panel) weigh() (e evidence) {
	const sampleColumns, sampleRows = 64, 500
	width, codes := len(p.names), p.missingCodes()
	var sizes, column []float64
	for j := 0; j < width; j += max(width/sampleColumns, 1) {
		column = column[:0]
		for i := j; i < len(p.values) && len(column) < sampleRows; i += width {
			if v := p.values[i]; !math.IsNaN(v) && v != 0 && !slices.Contains(codes, v) {
				column, sizes = append(column, v), append(sizes, math.Abs(v))
				e.shareBelowMinusOne += float64(score(v < -1))
			}
		}
		if len(column) > 1 {
			e.addColumn(column)
		}
	}
	if len(sizes) > 0 {
		slices.Sort(sizes)
		e.median, e.shareBelowMinusOne = sizes[len(sizes)/2], e.shareBelowMinusOne/float64(len(sizes))
	}
	return e
}

func (e *evidence) addColumn(values []float64) {
	jumps, negatives := 0, score(values[0] < 0)
	var travel, distanceFromOne float64
	for i, v := range values[1:] {
		step := math.Abs(v - values[i])
		jumps, negatives = jumps+score(step > math.Abs(values[i])/4), negatives+score(v < 0)
		travel, distanceFromOne = travel+step, distanceFromOne+math.Abs(v-1)
	}
	lowest, highest := slices.Min(values), slices.Max(values)
	jumpy := 2*jumps > len(values)-1
	e.columns++
	switch {
	case jumpy && (negatives > 0 && (negatives > 1 || -lowest < 1) || highest < 0.2), 2*negatives > len(values):
		e.likeReturns++
		e.lowestReturn = lowest
	case len(values) > 2 && lowest > 0.3 && lowest < 1 && highest > 1 && highest < 3 && travel > distanceFromOne:
		// Each step is as large as the distance from 1, so the values do not wander as a price would.
		e.likeGross++
	case !jumpy && lowest > 0.5:
		e.likePrices++
		e.highestPrice = highest
	}
}

func (e evidence) mostly(columns int) bool { return 2*columns > e.columns }

// settleKind decides whether the panels hold prices or returns, and brings their values to a standard form.
func (r *reader) settleKind() (Kind, error) {
	var first Kind
	for _, p := range r.panels {
		e := p.weigh()
		kind, err := r.kindOf(p, e)
		if err != nil {
			return "", err
		}
		if first == "" {
			first = kind
		}
		if kind != first {
			return "", fault.Input("%s holds %s, but %s holds %s: files that are joined must be of one kind",
				r.panels[0].origin, first, p.origin, kind)
		}
		if kind == Prices {
			err = r.dropImpossiblePrices(p)
		} else {
			err = r.standardiseReturns(p, e)
		}
		if err != nil {
			return "", err
		}
	}
	return first, nil
}

func (r *reader) kindOf(p *panel, e evidence) (Kind, error) {
	plainlyReturns := e.mostly(e.likeReturns) || fieldOf(p.field) == fieldReturn && !e.mostly(e.likePrices) ||
		2*p.percents > len(p.values) && !e.mostly(e.likePrices)
	switch {
	case r.ReturnUnit != "":
		return Returns, nil
	case r.Kind == Returns && e.mostly(e.likePrices):
		return "", fault.Input(`%s: market.kind is "returns", but the values look like prices (steady, and as large as %g): `+
			`set market.kind = "prices" or, if they are returns, market.return_unit`, p.origin, e.highestPrice)
	case r.Kind == Returns:
		return Returns, nil
	case r.Kind == Prices && plainlyReturns:
		return "", fault.Input(`%s: market.kind is "prices", but the values of %s look like returns `+
			`(they jump about zero, as low as %g): set market.kind = "returns"`, p.origin, list(p.names, 3), e.lowestReturn)
	case plainlyReturns:
		r.warn(`%s: the values of %s are returns, not prices, and were read as such: set market.kind = "returns" to confirm`,
			p.origin, list(p.names, 3))
		return Returns, nil
	case e.mostly(e.likeGross):
		r.warn(`%s: the values hover about 1 as gross returns do, but were read as prices: `+
			`if they are returns, set market.kind = "returns"`, p.origin)
	}
	return Prices, nil
}

// dropImpossiblePrices treats zero and negative prices as missing: no return can be formed from them.
func (r *reader) dropImpossiblePrices(p *panel) error {
	type finding struct {
		row, times, negatives int
		value                 float64
	}
	width, codes := len(p.names), p.missingCodes()
	var findings []finding
	for i, value := range p.values {
		if value <= 0 {
			if findings == nil {
				findings = make([]finding, width)
			}
			f := &findings[i%width]
			if f.times++; f.times == 1 {
				f.row, f.value = i/width, value
			}
			f.negatives += score(value < 0 && !slices.Contains(codes, value))
			p.values[i] = math.NaN()
		}
	}
	for column, f := range findings {
		if f.negatives > 2 && 4*f.negatives > len(p.labels) {
			return fault.Input("%s: %s is negative in %s of %s rows, as returns are, while the other columns look like prices: "+
				"leave it out with market.assets or, if that marks a missing price, set market.missing",
				p.origin, p.names[column], count(f.negatives), count(len(p.labels)))
		}
		if f.times > 0 {
			r.warn("%s: %s has %s, first %g at %s; such prices count as missing",
				p.origin, p.names[column], plural(f.times, "zero or negative price"), f.value, p.labels[f.row])
		}
	}
	return nil
}

// standardiseReturns makes the values simple returns, as fractions.
func (r *reader) standardiseReturns(p *panel, e evidence) error {
	if blankOut(p.values, p.missingCodes()) {
		r.state("codes such as -99.99 taken as missing")
	}
	unit := r.ReturnUnit
	if unit == "" {
		var err error
		if unit, err = r.guessUnit(p, e); err != nil {
			return err
		}
	}
	if p.percents > 0 {
		r.state("returns with percent signs")
	} else {
		r.state("return unit %s", unit)
	}
	for i, written := range p.values {
		value := written
		switch unit {
		case unitPercent:
			value /= 100
		case unitGross:
			value--
		case unitLog:
			value = math.Expm1(value)
		}
		if value < -1 {
			row, column := i/len(p.names), i%len(p.names)
			return fault.Input("%s: %s has a return of %g at %s, a loss of more than everything: mend it, "+
				"add it to market.missing, or set market.return_unit", p.origin, p.names[column], written, p.labels[row])
		}
		p.values[i] = value
	}
	return nil
}

func (r *reader) guessUnit(p *panel, e evidence) (string, error) {
	// Typical sizes as fractions run from 0.001 for daily bonds to 0.2 for yearly shares; in percent, from 0.1 up.
	const surelyFraction, surelyPercent = 0.08, 0.4
	caption := strings.ToLower(p.caption)
	switch {
	case p.percents > 0:
		if bare := countNonZero(p.values) - p.percents; bare > 0 {
			return "", fault.Input(`%s: %s of the returns have a percent sign, and %s have none: `+
				`set market.return_unit to "percent" or "fraction" for those`, p.origin, count(p.percents), count(bare))
		}
		return unitFraction, nil
	case e.mostly(e.likeGross):
		r.warn("%s: the returns hover about 1, so 1.01 was read as a gain of 1%%: if not, set market.return_unit", p.origin)
		return unitGross, nil
	case e.median < surelyFraction:
		return unitFraction, nil
	case e.median > surelyPercent || e.shareBelowMinusOne > 0.01 || strings.Contains(caption, "%") || strings.Contains(caption, "percent"):
		r.warn(`%s: the returns were read as percentages, as their typical size is %.2g: if not, set market.return_unit = "fraction"`,
			p.origin, e.median)
		return unitPercent, nil
	}
	r.warn(`%s: the returns were read as fractions, though their typical size is %.0f%%: if they are in percent, `+
		`set market.return_unit = "percent"`, p.origin, 100*e.median)
	return unitFraction, nil
}

func countNonZero(values []float64) (n int) {
	for _, v := range values {
		n += score(v != 0 && !math.IsNaN(v))
	}
	return n
}
