package marketfile

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// moments is a matrix as it is written, and the vectors that were found for it.
type moments struct {
	square
	order   []int     // the selected assets, among the names
	matrix  []float64 // of those
	vectors []vector
}

// momentsInput returns the file with a matrix or, failing that, with means. It is -1 if all hold histories.
func momentsInput(inputs []inputFile) int {
	if i := slices.IndexFunc(inputs, func(s inputFile) bool { return s.err == nil && s.blocks[0].matrix != nil }); i >= 0 {
		return i
	}
	return slices.IndexFunc(inputs, func(s inputFile) bool { return s.err == nil && s.blocks[0].isMoments })
}

// readMoments reads a covariance or a correlation from one file, and its means and volatilities from any.
func (r *reader) readMoments(inputs []inputFile, main int) (*Data, error) {
	b := inputs[main].blocks[0]
	r.stateFormat(b.grid)
	if err := r.checkMomentsSettings(b); err != nil {
		return nil, err
	}
	m, err := r.readMatrix(b)
	if err != nil {
		return nil, err
	}
	for _, s := range slices.Delete(slices.Clone(inputs), main, main+1) {
		vectors, err := b.vectorsIn(s, m.names)
		if err != nil {
			return nil, err
		}
		m.vectors = append(m.vectors, vectors...)
	}
	m.identify()
	if b.isSquare() && (m.find(lexicon.Mean) == nil || m.isCorrelation() && m.find(lexicon.Volatility) == nil) {
		vectors, err := b.vectorsIn(inputs[main], m.names)
		if err != nil {
			return nil, err
		}
		m.vectors = append(m.vectors, vectors...)
		m.identify()
	} else {
		b.warnOfNextTable()
	}
	market, err := b.assemble(m)
	r.addNotes(b.notes)
	return market, err
}

func (r *reader) checkMomentsSettings(b *block) error {
	switch {
	case r.Kind != "" && r.Kind != Moments:
		return fault.Input(`%s holds covariances or means, not a history, but market.kind is %q: set market.kind = "moments"`, b.grid.Name, r.Kind)
	case b.matrix == nil && b.lacksAssetNames():
		return fault.Input(`%s holds means, but does not say whose: add a first column "asset" with the names`, b.grid.Name)
	case r.window != wholeHistory:
		return fault.Input("%s holds moments, which have no dates for market.from and market.to to choose among", b.grid.Name)
	case r.Horizon > 1:
		return fault.Input("%s holds the moments of one period, so market.horizon must be 1, not %d", b.grid.Name, r.Horizon)
	case !slices.Contains([]string{"", "fraction", "percent"}, r.Reading.ReturnUnit):
		return fault.Input(`%s holds moments, for which market.return_unit is "fraction" or "percent", not %q`, b.grid.Name, r.Reading.ReturnUnit)
	case r.Kind == "":
		b.warn(`%s holds means and covariances, not prices, and was read as such: set market.kind = "moments" to confirm`, b.grid.Name)
	}
	return nil
}

func (r *reader) readMatrix(b *block) (*moments, error) {
	switch {
	case b.matrix == nil:
	case b.matrix.layout == matrixByTriples:
		return r.readTriples(b)
	case b.matrix.layout == matrixByPairs:
		return r.readPairs(b)
	}
	s, err := b.findSquare()
	if err != nil {
		return nil, err
	}
	if len(s.names) == 0 {
		return nil, fault.Input("%s has no covariance: no row is named like a column", b.grid.Name)
	}
	m := &moments{square: s}
	if err := r.allocateMatrix(m, b); err != nil {
		return nil, err
	}
	if err := b.parseValues(&panel{}, pick(s.columns, m.order), pick(s.rows, m.order), m.matrix); err != nil {
		return nil, err
	}
	m.vectors, err = b.vectorsBeside(s)
	return m, err
}

// allocateMatrix selects among the names, and gives them a matrix in which every entry is missing.
func (r *reader) allocateMatrix(m *moments, b *block) (err error) {
	m.order, err = r.selection.order(m.names, b.grid.Name)
	if err != nil {
		return err
	}
	m.matrix, err = r.newMatrix(b.grid.Name, len(m.order), len(m.order))
	fillNaN(m.matrix)
	return err
}

func (m *moments) diagonal() []float64 {
	return mapped(upTo(len(m.order)), func(i int) float64 { return m.matrix[i*len(m.order)+i] })
}

// isCorrelation also recognises one in percent.
func (m *moments) isCorrelation() bool {
	diagonal := m.diagonal()
	isAll := func(unit float64) bool {
		return !slices.ContainsFunc(diagonal, func(d float64) bool { return !(math.Abs(d/unit-1) < 1e-6) })
	}
	return isAll(1) || isAll(100)
}

// find returns the first vector of a moment, or nil.
func (m *moments) find(moment lexicon.Moment) *vector {
	for i, v := range m.vectors {
		if v.moment == moment {
			return &m.vectors[i]
		}
	}
	return nil
}

// identify classifies, by their values, the vectors whose labels are not recognised. If just one is left, it holds the means.
// If two are left beside a correlation matrix, the positive and larger one holds the volatilities.
func (m *moments) identify() {
	var open []*vector
	for i := range m.vectors {
		v := &m.vectors[i]
		values := pick(v.values, m.order)
		switch isWeights := math.Abs(floats.Sum(v.values)-1) < 1e-3; {
		case v.moment != lexicon.Unnamed || isWeights:
		case slices.EqualFunc(values, m.diagonal(), func(v, variance float64) bool { return math.Abs(v*v/variance-1) < 0.02 }):
			v.moment = lexicon.Volatility
		default:
			open = append(open, v)
		}
	}
	if m.isCorrelation() && m.find(lexicon.Volatility) == nil && len(open) == 1+oneIf(m.find(lexicon.Mean) == nil) {
		slices.SortFunc(open, func(a, b *vector) int { return cmp.Compare(floats.Sum(b.values), floats.Sum(a.values)) })
		if slices.Min(open[0].values) > 0 {
			open[0].moment, open[0].guessed, open = lexicon.Volatility, true, open[1:]
		}
	}
	if len(open) == 1 && m.find(lexicon.Mean) == nil {
		open[0].moment, open[0].guessed = lexicon.Mean, true
	}
}

func (b *block) assemble(m *moments) (*Data, error) {
	market := &Data{Kind: Moments, Names: pick(m.names, m.order), Covariance: mat.NewSymDense(len(m.order), m.matrix)}
	market.Reading = "moments of " + plural(len(m.order), "asset")
	rows := pick(m.rows, m.order)
	mean, spread := m.find(lexicon.Mean), cmp.Or(m.find(lexicon.Volatility), m.find(lexicon.Variance))
	if mean == nil {
		return nil, b.missingMeans(m)
	}
	var err error
	market.Mean, err = b.takeVector(m, mean, "mean")
	if err != nil {
		return nil, err
	}
	if price := m.find(lexicon.LastPrice); price != nil {
		market.LastPrices, err = b.takeVector(m, price, "price")
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(market.LastPrices, func(price float64) bool { return price <= 0 }); i >= 0 {
			return nil, b.grid.Errorf(int(rows[i]), "%s has a zero or negative price, %g", market.Names[i], market.LastPrices[i])
		}
	}
	if !m.isCorrelation() {
		spread = nil
	} else if spread != nil {
		if err := b.scaleCorrelation(m, spread); err != nil {
			return nil, err
		}
	}
	for _, v := range m.vectors {
		if !v.used {
			b.leaveOut(quote(v.label))
			if v.moment != lexicon.Volatility && v.moment != lexicon.Variance {
				b.warn("%s: %s was left out, as it is no asset of the matrix and does not hold its means", v.origin, quote(v.label))
			}
		}
	}
	if err := b.checkVariances(market, rows); err != nil {
		return nil, err
	}
	b.convertMoments(market, mean, spread)
	return market, b.symmetrise(market, rows)
}

func (b *block) missingMeans(m *moments) error {
	what, needs := "a covariance", `a row or a column "mean"`
	if m.isCorrelation() {
		what, needs = "a correlation", `rows or columns "mean" and "volatility"`
	}
	if unclear := slices.DeleteFunc(m.vectors, func(v vector) bool { return v.moment != lexicon.Unnamed }); len(unclear) > 0 {
		needs += " (or rename one of " + quoteAll(mapped(unclear, func(v vector) string { return v.label })) + ")"
	}
	return fault.Input("%s is %s matrix of %s, not a history, and the means are missing: add %s, or list a second file with them in market.file",
		b.grid.Name, what, plural(len(m.names), "asset"), needs)
}

// takeVector returns a vector's values for the selected assets, which must all have one.
func (b *block) takeVector(m *moments, v *vector, what string) ([]float64, error) {
	v.used = true
	if v.guessed {
		b.warn("%s: the numbers under %s were taken as each asset's %s: head them %q to confirm", v.origin, quote(v.label), what, what)
	}
	if v.origin != b.grid.Name {
		b.state("%s from %s", what, v.origin)
	} else if v.label != what {
		b.state("%s from %s", what, quote(v.label))
	}
	values := pick(v.values, m.order)
	if i := slices.IndexFunc(values, func(value float64) bool { return !(math.Abs(value) < largestMoment) }); i >= 0 {
		return nil, fault.Input("%s: the %s of %s is %s", v.origin, what, m.names[m.order[i]], describeUnusable(values[i]))
	}
	return values, nil
}
