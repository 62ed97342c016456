package marketfile

import (
	"slices"

	"example.com/qpest.git/models/market/internal/lexicon"
)

// findSideColumns marks what people keep beside a table: summaries, stray cells, and calculations under the same names.
// Such columns have no dates of their own, and an empty column separates them from the table.
func (b *block) findSideColumns() []bool {
	isSide, names := make([]bool, b.width), map[string]bool{}
	from, sampled, letters := 0, len(b.sample()), b.grid.ColumnLetters
	for _, to := range append(positions(b.width, func(c int) bool { return b.columns[c].total() == 0 && b.heading(c) == "" }), b.width) {
		numbers, repeats, longest := 0, 0, 0
		for column := from; column < to; column++ {
			if t := b.columns[column]; t.numbers > 0 && !slices.Contains(b.keys, column) {
				numbers, repeats, longest = numbers+1, repeats+oneIf(names[b.heading(column)]), max(longest, t.numbers)
			}
		}
		why := ""
		switch {
		case numbers == 0 || from == b.firstColumn() && len(b.keys) == 0 || slices.ContainsFunc(b.keys, func(key int) bool { return from <= key && key < to }):
		case isSparse(longest, sampled) || b.columns[from].isText() && b.columns[from].texts < sampled:
			why = "they hold a summary or stray cells"
		case repeats == numbers && !lexicon.AreFields(b.main) && len(b.Assets) == 0:
			why = "they repeat the names of earlier columns"
		case longest < sampled && from > b.key() && len(b.Assets)+len(b.Exclude) == 0:
			b.doubt(`%s: columns %s to %s were read as assets, though they are set apart and shorter than the table; if they are none, `+
				`add them to market.exclude, or set market.range = "%s:%s"`, b.grid.Name, letters(from), letters(to-1), letters(b.firstColumn()), letters(from-2))
		}
		for column := from; column < to; column++ {
			stray := b.grid.Workbook && b.heading(column) == "" && isSparse(b.columns[column].total(), sampled)
			isSide[column] = why != "" || stray
			names[b.heading(column)] = b.heading(column) != ""
		}
		if why != "" {
			b.warn("%s: columns %s to %s were left out, as %s; to read another block of cells, set market.range",
				b.grid.Name, letters(from), letters(to-1), why)
		}
		from = to + 1
	}
	return isSide
}

// isSparse reports whether a column has too few cells to be a history.
func isSparse(cells, rows int) bool { return cells < surePatternRows && 2*cells < rows }

// dropBlocksOfReturns leaves out the returns that stand, with their own dates, beside a block of prices.
func (b *block) dropBlocksOfReturns(panels []*panel) []*panel {
	if len(panels) < 2 || b.Kind == Returns || panels[0].gatherEvidence().suggestsReturns() {
		return panels
	}
	return slices.DeleteFunc(panels, func(p *panel) bool {
		if !p.gatherEvidence().suggestsReturns() {
			return false
		}
		b.leaveOut(mapped(p.names, quote)...)
		b.warn("%s: the returns of %s were left out, as they stand beside prices; to read them, set market.range", b.grid.Name, listFirst(p.names, 3))
		return true
	})
}
