package marketfile

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// resolveKind decides whether the panels hold prices or returns, and brings their values to a standard form.
// Cumulative returns become prices.
func (r *historyBuilder) resolveKind() (Kind, error) {
	var first Kind
	for _, p := range r.panels {
		kind, err := r.standardise(p)
		if err != nil {
			return "", err
		}
		first = cmp.Or(first, kind)
		if kind != first {
			return "", fault.Input("%s holds %s, but %s holds %s: files that are joined must be of one kind",
				r.panels[0].origin, first, p.origin, kind)
		}
	}
	return first, nil
}

func (r *historyBuilder) standardise(p *panel) (Kind, error) {
	e := p.gatherEvidence()
	kind, err := r.kindOf(p, e)
	if err != nil {
		return "", err
	}
	if kind == Returns {
		if err := r.convertReturns(p, e); err != nil || !p.cumulative {
			return Returns, err
		}
	}
	if err := r.dropImpossiblePrices(p); err != nil {
		return "", err
	}
	r.adjustPrices(p)
	return Prices, nil
}

func (r *historyBuilder) adjustPrices(p *panel) {
	width, rows := len(p.names), len(p.labels)
	for j := 0; j < width && p.factors != nil; j++ {
		prices := columnOf(p.values, width, j, 0, rows)
		if pattern.Adjust(prices, columnOf(p.factors, width, j, 0, rows)) {
			r.state("adjusted by their factors")
			for i, price := range prices {
				p.row(i)[j] = price
			}
		}
	}
}

func (r *historyBuilder) kindOf(p *panel, e evidence) (Kind, error) {
	likePrices := e.mostly(e.likePrices)
	plainlyReturns := e.suggestsReturns() || !likePrices && (lexicon.FieldOf(p.field) == lexicon.Return || 2*p.percents > len(p.values))
	calledReturns := p.headingsSay(lexicon.SaysReturns) && (!likePrices || p.headingsSay(lexicon.SaysPercent|lexicon.SaysBasisPoints)) ||
		p.mentions(lexicon.SaysReturns) && (e.mostly(e.small) || e.mostly(e.likeGross)) || p.isCumulative(e)
	switch {
	case r.Reading.ReturnUnit != "":
		return Returns, nil
	case r.Kind == Returns && likePrices && !calledReturns:
		return "", fault.Input(`%s: market.kind is "returns", but the values look like prices (steady, and as large as %g): `+
			`set market.kind = "prices" or, if they are returns, market.return_unit`, p.origin, e.highestPrice)
	case r.Kind == Prices && plainlyReturns:
		return "", fault.Input(`%s: market.kind is "prices", but the values of %s look like returns `+
			`(they jump about zero, as low as %g): set market.kind = "returns"`, p.origin, listFirst(p.names, 3), e.lowestReturn)
	case r.Kind == Returns:
		return Returns, nil
	case r.Kind == "" && e.mostly(e.fromZero) && !p.isCumulative(e):
		return "", fault.Input("%s: %s", p.origin, askIfCumulative)
	case r.Kind == "" && (plainlyReturns || calledReturns):
		r.warn(`%s: the values of %s are returns, not prices, and were read as such: set market.kind = "returns" to confirm`,
			p.origin, listFirst(p.names, 3))
		return Returns, nil
	case e.mostly(e.likeGross):
		r.warn(`%s: the values hover about 1 as gross returns do, but were read as prices: `+
			`if they are returns, set market.kind = "returns"`, p.origin)
	case r.Kind == "" && (e.mostly(e.small) || p.headingsSay(lexicon.SaysReturns) && !e.mostly(e.nearStart)):
		r.warn(`%s: the values were read as prices, though their size or their headings suggest returns that are all above zero: `+
			`set market.kind = "prices" to confirm or, if they are returns, market.return_unit`, p.origin)
	}
	return Prices, nil
}

// dropImpossiblePrices treats zero and negative prices as missing: no return can be formed from them.
func (r *historyBuilder) dropImpossiblePrices(p *panel) error {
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
			f.times++
			if f.times == 1 {
				f.row, f.value = i/width, value
			}
			f.negatives += oneIf(value < 0 && !slices.Contains(codes, value))
			p.values[i] = math.NaN()
		}
	}
	for column, f := range findings {
		if f.negatives > 2 && 4*f.negatives > len(p.labels) {
			return fault.Input("%s: %s is negative in %s of %s rows, as returns are, while the other columns look like prices: "+
				"leave it out with market.assets or, if that marks a missing price, set market.missing",
				p.origin, p.names[column], formatCount(f.negatives), formatCount(len(p.labels)))
		}
		if f.times > 0 {
			r.warn("%s: %s has %s, first %g at %s; such prices count as missing",
				p.origin, p.names[column], plural(f.times, "zero or negative price"), f.value, p.labels[f.row])
		}
	}
	return nil
}

// missingCodes lists the numbers that stand for a missing return: those of Kenneth French's data library
// and, in a column headed as theirs is, those of CRSP.
func (p *panel) missingCodes() []float64 {
	codes := []float64{-99.99, -999, -9999}
	if field := lexicon.Word(p.field); field == "ret" || field == "retx" {
		codes = append(codes, -44, -55, -66, -77, -88, -99)
	}
	return codes
}

// isScaledCode recognises, among simple returns, -99.99 and -999 after someone has divided them by 100 with the rest.
func isScaledCode(value float64) bool {
	return value < -0.99 && (math.Abs(value+0.9999) < 1e-7 || math.Abs(value+9.99) < 1e-6)
}
