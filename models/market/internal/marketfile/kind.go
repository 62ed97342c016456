package marketfile

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// settleKind decides whether the panels hold prices or returns, and brings their values to a standard form.
// Cumulative returns become prices.
func (r *builder) settleKind() (Kind, error) {
	var first Kind
	for _, p := range r.panels {
		kind, err := r.standardise(p)
		if err != nil {
			return "", err
		}
		first = cmp.Or(first, kind)
		if kind != first {
			return "", fault.Input("%s holds %s, but %s holds %s: files that are joined must be of one kind",
				r.panels[0].Origin, first, p.Origin, kind)
		}
	}
	return first, nil
}

func (r *builder) standardise(p *Panel) (Kind, error) {
	e := p.weigh()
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

func (r *builder) adjustPrices(p *Panel) {
	width, rows := len(p.Names), len(p.Labels)
	for j := 0; j < width && p.Factors != nil; j++ {
		prices := ColumnOf(p.Values, width, j, 0, rows)
		if pattern.Adjust(prices, ColumnOf(p.Factors, width, j, 0, rows)) {
			r.State("adjusted by their factors")
			for i, price := range prices {
				p.Row(i)[j] = price
			}
		}
	}
}

func (r *builder) kindOf(p *Panel, e evidence) (Kind, error) {
	likePrices := e.mostly(e.likePrices)
	plainlyReturns := e.suggestsReturns() || !likePrices && (lexicon.FieldOf(p.Field) == lexicon.Return || 2*p.Percents > len(p.Values))
	calledReturns := p.says(lexicon.SaysReturns) && (!likePrices || p.says(lexicon.SaysPercent|lexicon.SaysBasisPoints)) ||
		p.mentions(lexicon.SaysReturns) && (e.mostly(e.small) || e.mostly(e.likeGross)) || p.isCumulative(e)
	switch {
	case r.ReturnUnit != "":
		return Returns, nil
	case r.Kind == Returns && likePrices && !calledReturns:
		return "", fault.Input(`%s: market.kind is "returns", but the values look like prices (steady, and as large as %g): `+
			`set market.kind = "prices" or, if they are returns, market.return_unit`, p.Origin, e.highestPrice)
	case r.Kind == Prices && plainlyReturns:
		return "", fault.Input(`%s: market.kind is "prices", but the values of %s look like returns `+
			`(they jump about zero, as low as %g): set market.kind = "returns"`, p.Origin, List(p.Names, 3), e.lowestReturn)
	case r.Kind == Returns:
		return Returns, nil
	case r.Kind == "" && e.mostly(e.fromZero) && !p.isCumulative(e):
		return "", fault.Input("%s: %s", p.Origin, askIfCumulative)
	case r.Kind == "" && (plainlyReturns || calledReturns):
		r.Warn(`%s: the values of %s are returns, not prices, and were read as such: set market.kind = "returns" to confirm`,
			p.Origin, List(p.Names, 3))
		return Returns, nil
	case e.mostly(e.likeGross):
		r.Warn(`%s: the values hover about 1 as gross returns do, but were read as prices: `+
			`if they are returns, set market.kind = "returns"`, p.Origin)
	case r.Kind == "" && (e.mostly(e.small) || p.says(lexicon.SaysReturns) && !e.mostly(e.nearStart)):
		r.Warn(`%s: the values were read as prices, though their size or their headings suggest returns that are all above zero: `+
			`set market.kind = "prices" to confirm or, if they are returns, market.return_unit`, p.Origin)
	}
	return Prices, nil
}

// dropImpossiblePrices treats zero and negative prices as missing: no return can be formed from them.
func (r *builder) dropImpossiblePrices(p *Panel) error {
	type finding struct {
		row, times, negatives int
		value                 float64
	}
	width, codes := len(p.Names), p.missingCodes()
	var findings []finding
	for i, value := range p.Values {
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
			p.Values[i] = math.NaN()
		}
	}
	for column, f := range findings {
		if f.negatives > 2 && 4*f.negatives > len(p.Labels) {
			return fault.Input("%s: %s is negative in %s of %s rows, as returns are, while the other columns look like prices: "+
				"leave it out with market.assets or, if that marks a missing price, set market.missing",
				p.Origin, p.Names[column], Count(f.negatives), Count(len(p.Labels)))
		}
		if f.times > 0 {
			r.Warn("%s: %s has %s, first %g at %s; such prices count as missing",
				p.Origin, p.Names[column], Plural(f.times, "zero or negative price"), f.value, p.Labels[f.row])
		}
	}
	return nil
}

// missingCodes lists the numbers that stand for a missing return: those of Kenneth French's data library
// and, in a column headed as theirs is, those of CRSP.
func (p *Panel) missingCodes() []float64 {
	codes := []float64{-99.99, -999, -9999}
	if field := lexicon.Word(p.Field); field == "ret" || field == "retx" {
		codes = append(codes, -44, -55, -66, -77, -88, -99)
	}
	return codes
}

// isScaledCode recognises, among simple returns, -99.99 and -999 after someone has divided them by 100 with the rest.
func isScaledCode(value float64) bool {
	return value < -0.99 && (math.Abs(value+0.9999) < 1e-7 || math.Abs(value+9.99) < 1e-6)
}
