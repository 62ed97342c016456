package marketfile

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// resolveKind decides whether the panels hold prices or returns, and brings their values to a standard form.
// Cumulative returns become prices.
func (r *reader) resolveKind() (Kind, error) {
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

func (r *reader) standardise(p *panel) (Kind, error) {
	e := p.gatherEvidence()
	kind, err := r.kindOf(p, e)
	if err != nil {
		return "", err
	}
	var unit returnUnit
	if kind == Returns {
		unit, err = r.unitOf(p, e)
	}
	// All rows tell the kind and the unit, but faults outside the window do no harm.
	if err := cmp.Or(err, r.keepWindow(p)); err != nil {
		return "", err
	}
	if kind == Returns {
		if err := r.convertReturns(p, unit); err != nil || !p.cumulative {
			return Returns, err
		}
	}
	if err := r.dropImpossiblePrices(p); err != nil {
		return "", err
	}
	r.adjustPrices(p)
	return Prices, nil
}

func (r *reader) adjustPrices(p *panel) {
	for j := 0; j < len(p.names) && p.factors != nil; j++ {
		if prices := p.column(j); pattern.Adjust(prices, (&frame{p.names, p.factors}).column(j)) {
			r.state("adjusted by their factors")
			for i, price := range prices {
				p.row(i)[j] = price
			}
		}
	}
}

func (r *reader) kindOf(p *panel, e evidence) (Kind, error) {
	likePrices := e.mostly(e.likePrices)
	plainlyReturns := e.suggestsReturns() || !likePrices && (lexicon.FieldOf(p.field) == lexicon.Return || 2*p.percents > len(p.values))
	// A word that could be part of a name counts only where the values do not read well as prices.
	calledReturns := p.headingsSay(lexicon.SaysReturns.Stated()) && (!likePrices || p.headingsSay((lexicon.SaysPercent|lexicon.SaysBasisPoints).Stated())) ||
		p.mentions(lexicon.SaysReturns) && (e.mostly(e.small) || e.mostly(e.likeGross)) || p.isCumulative(e)
	hintsOtherwise := p.headingsSay(lexicon.SaysReturns|lexicon.SaysLog) || p.mentions(lexicon.SaysCumulative)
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
		r.warn(`%s: the values of %s are returns, not prices, and were read as such: set market.kind = "returns" to confirm; `+
			`simple returns are assumed, unless the file or market.return_unit states another unit`, p.origin, listFirst(p.names, 3))
		return Returns, nil
	case e.mostly(e.likeGross):
		r.warn(`%s: the values hover about 1 as gross returns do, but were read as prices: `+
			`if they are returns, set market.kind = "returns"`, p.origin)
	case r.Kind == "" && (e.mostly(e.small) || hintsOtherwise && !e.mostly(e.nearStart)):
		r.warn(`%s: the values were read as prices, though their size or their headings suggest returns or logarithms: `+
			`set market.kind = "prices" to confirm or, if they are not prices, market.return_unit`, p.origin)
	}
	return Prices, nil
}

// dropImpossiblePrices treats zero and negative prices as missing: no return can be formed from them.
func (r *reader) dropImpossiblePrices(p *panel) error {
	codes, affected := p.missingCodes(), map[int]bool{}
	for i, price := range p.values {
		if price <= 0 {
			affected[i%len(p.names)] = true
		}
	}
	for _, j := range slices.Sorted(maps.Keys(affected)) {
		name, prices := p.names[j], p.column(j)
		if n := floats.Count(func(v float64) bool { return v < 0 && !slices.Contains(codes, v) }, prices); n > 2 && 4*n > len(prices) {
			return fault.Input("%s: %s is negative in %s of %s rows, as returns are, while the other columns look like prices: "+
				"leave it out with market.exclude or, if that marks a missing price, set market.missing", p.origin, name, formatCount(n), formatCount(len(prices)))
		}
		rows := positions(len(prices), func(row int) bool { return prices[row] <= 0 })
		for _, row := range rows {
			p.row(row)[j] = math.NaN()
		}
		r.warn("%s: %s has %s, first %g at %s; such prices count as missing",
			p.origin, name, plural(len(rows), "zero or negative price"), prices[rows[0]], p.labels[rows[0]])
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
