package marketfile

import (
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// Asymmetry is measured as a difference of correlations. Below the first it is rounding in the last digits;
// below the second, rounding for print.
const (
	silentAsymmetry  = 1e-9
	largestAsymmetry = 1e-3
)

// largestMoment keeps products of moments far from overflow.
const largestMoment = 1e50

// looksLikeMoments needs more than the word, since MU is a ticker: the rows must be named like the columns.
func (b *block) looksLikeMoments(opening []int32) bool {
	if !slices.ContainsFunc(b.main, meanWords.has) || slices.ContainsFunc(b.columns, tally.isDates) {
		return false
	}
	if b.Kind == Moments || b.lacksAssetNames() || slices.ContainsFunc(b.main, func(heading string) bool { return word(heading) == "asset" }) {
		return true
	}
	column, err := b.findNameColumn()
	name := b.grid.Cell(int(opening[0]), max(column, 0))
	return err == nil && name != "" && b.columns[column].fractions == 0 && slices.Contains(b.main, name)
}

// lacksAssetNames reports whether the means stand in the first column, where the names belong.
func (b *block) lacksAssetNames() bool {
	first := b.firstColumn()
	return b.AssetColumn == "" && word(b.heading(first)) == "mean" && b.columns[first].fractions > 0 &&
		!slices.ContainsFunc(b.columns, tally.isText)
}

// momentColumns says where the parts of a moments file are.
type momentColumns struct {
	mean, price int
	covariance  []int // in the order of the assets
}

func (r *reader) readMoments(b *block) (*Market, error) {
	if err := r.checkMomentsRequest(b); err != nil {
		return nil, err
	}
	allNames, err := b.momentNames()
	if err != nil {
		return nil, err
	}
	order, err := r.selection.order(allNames, b.grid.Name)
	if err != nil {
		return nil, err
	}
	columns, err := b.findMomentColumns(allNames)
	if err != nil {
		return nil, err
	}
	m := &Market{Kind: Moments, Names: pick(allNames, order)}
	m.Reading = "moments of " + plural(len(order), "asset")
	rows, n := pick(b.rows, order), len(order)
	if m.Covariance, err = r.newMatrix(b.grid.Name, n, n); err != nil {
		return nil, err
	}
	if err := b.parseValues(&panel{}, pick(columns.covariance, order), rows, m.Covariance); err != nil {
		return nil, err
	}
	if m.Mean, err = b.readVector(columns.mean, rows, m.Names); err != nil {
		return nil, err
	}
	if columns.price != noColumn {
		if m.LastPrices, err = b.readVector(columns.price, rows, m.Names); err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(m.LastPrices, func(price float64) bool { return price <= 0 }); i >= 0 {
			return nil, b.grid.Errorf(int(rows[i]), "%s has a zero or negative price, %g", m.Names[i], m.LastPrices[i])
		}
	}
	if err := b.checkVariances(m, rows); err != nil {
		return nil, err
	}
	return m, b.symmetrise(m, rows)
}

func (r *reader) checkMomentsRequest(b *block) error {
	switch {
	case r.Kind != "" && r.Kind != Moments:
		return fault.Input(`%s holds means and covariances, but market.kind is %q: set market.kind = "moments"`, b.grid.Name, r.Kind)
	case b.lacksAssetNames():
		return fault.Input(`%s holds means, but does not say whose: add a first column "asset" with the names`, b.grid.Name)
	case len(r.Files) > 1:
		return fault.Input("%s holds means and covariances, which cannot be joined to other files: give it alone", b.grid.Name)
	case r.Horizon > 1:
		return fault.Input("%s holds the moments of one period, so market.horizon must be 1, not %d", b.grid.Name, r.Horizon)
	case r.ReturnUnit != "":
		return fault.Input("%s holds moments, which are used as written, so market.return_unit cannot be set", b.grid.Name)
	case r.Kind == "":
		b.warn(`%s holds means and covariances, not prices, and was read as such: set market.kind = "moments" to confirm`, b.grid.Name)
	}
	return nil
}

// momentNames lists the assets, after dropping a row of totals.
func (b *block) momentNames() ([]string, error) {
	last := b.rows[len(b.rows)-1]
	if name := b.grid.Cell(int(last), b.key()); len(b.rows) > 1 && table.IsTotal(name) && !slices.Contains(b.main, name) {
		b.warnSkipped(int(last))
		b.rows = b.rows[:len(b.rows)-1]
	}
	if err := checkSize(b.grid.Name, 1, len(b.rows), 0); err != nil {
		return nil, err
	}
	names, seen := make([]string, len(b.rows)), map[string]bool{}
	for i, row := range b.rows {
		name, err := b.assetName(row, b.key())
		if err != nil {
			return nil, err
		}
		if seen[name] {
			return nil, b.grid.Errorf(int(row), "the name %s is repeated: rename or remove one", name)
		}
		names[i], seen[name] = name, true
	}
	return names, nil
}

// findMomentColumns matches columns to assets by name. An asset may itself be called "mean" or "price":
// the last column of that name is then the asset's.
func (b *block) findMomentColumns(names []string) (momentColumns, error) {
	exact, loose := map[string]int{}, map[string]int{}
	for column, heading := range b.main {
		if column != b.key() {
			exact[cleanName(heading)], loose[fold(cleanName(heading))] = column, column
		}
	}
	found := momentColumns{mean: noColumn, price: noColumn}
	owner := map[int]string{}
	for i, name := range names {
		column, ok := exact[name]
		if !ok {
			column, ok = loose[fold(name)]
		}
		if !ok || owner[column] != "" {
			return found, b.grid.Errorf(int(b.rows[i]), "%s has a mean but no covariance column of that name; the headings are %s",
				name, quoteAll(b.main))
		}
		found.covariance, owner[column] = append(found.covariance, column), name
	}
	for column, heading := range b.main {
		switch _, isAsset := owner[column]; {
		case isAsset || column == b.key() || heading == "":
		case meanWords.has(heading) && found.mean == noColumn:
			found.mean = column
		case fieldOf(heading) <= fieldPrice && found.price == noColumn:
			found.price = column
		case owner[exact[cleanName(heading)]] != "":
			return found, fault.Input("%s: the column %s is repeated: rename or remove one", b.grid.Name, quote(heading))
		default:
			b.warn("%s: column %s was left out, as no row gives the mean of such an asset", b.grid.Name, quote(heading))
		}
	}
	if found.mean == noColumn {
		return found, fault.Input(`%s has no column "mean" apart from those of its assets`, b.grid.Name)
	}
	if !slices.IsSorted(found.covariance) {
		b.warn("%s: the covariance columns are in another order than the rows and their means, and were matched by name", b.grid.Name)
	}
	return found, nil
}

func (b *block) readVector(column int, rows []int32, names []string) ([]float64, error) {
	values := make([]float64, len(rows))
	if err := b.parseValues(&panel{}, []int{column}, rows, values); err != nil {
		return nil, err
	}
	for i, value := range values {
		if !(math.Abs(value) < largestMoment) {
			return nil, b.grid.Errorf(int(rows[i]), "the %s of %s is %s", b.heading(column), names[i], describeUnusable(value))
		}
	}
	return values, nil
}

func describeUnusable(value float64) string {
	if math.IsNaN(value) {
		return "missing"
	}
	return fmt.Sprintf("%g, too large to be real", value)
}

func (b *block) checkVariances(m *Market, rows []int32) error {
	var riskless []string
	ones, n := 0, len(m.Names)
	for i, name := range m.Names {
		switch variance := m.Covariance[i*n+i]; {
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
			b.grid.Name, list(riskless, maxListed))
	case ones == n:
		b.warn("%s: every variance is 1, as in a correlation matrix, but the values were used as covariances", b.grid.Name)
	}
	return nil
}

// symmetrise completes a matrix of which one triangle is given, and averages away differences due to rounding.
func (b *block) symmetrise(m *Market, rows []int32) error {
	n, c := len(m.Names), m.Covariance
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
