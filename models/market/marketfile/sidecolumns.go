package marketfile

import (
	"iter"
	"slices"
	"strconv"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// findSideColumns marks what people keep beside a table: summaries, stray cells, and calculations under the same names.
// Such columns have no dates of their own, and an empty column separates them from the table.
func (b *block) findSideColumns() []bool {
	isSide, names := make([]bool, b.width), map[string]bool{}
	sampled := len(b.sample())
	for from, to := range b.columnGroups() {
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
		}
		for column := from; column < to; column++ {
			stray := b.grid.Workbook && b.heading(column) == "" && isSparse(b.columns[column].total(), sampled)
			isSide[column] = why != "" || stray
			names[b.heading(column)] = b.heading(column) != ""
		}
		if why != "" {
			b.warn("%s: %s were left out, as %s; to read another block of cells, set market.range",
				b.grid.Name, b.describeColumns(from, to), why)
		}
	}
	return isSide
}

// isSparse reports whether a column has too few cells to be a history.
func isSparse(cells, rows int) bool { return cells < surePatternRows && 2*cells < rows }

// columnGroups yields the runs of columns between those that are empty from the headings down.
func (b *block) columnGroups() iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		from := 0
		for column := 0; column <= b.width; column++ {
			if column < b.width && (b.columns[column].total() > 0 || b.heading(column) != "") {
				continue
			}
			if column > from && !yield(from, column) {
				return
			}
			from = column + 1
		}
	}
}

func (b *block) describeColumns(from, to int) string {
	name := func(column int) string {
		if b.grid.Workbook && b.Reading.Range == "" {
			return table.ColumnLetters(column + 1)
		}
		return strconv.Itoa(column + 1)
	}
	return "columns " + name(from) + " to " + name(to-1)
}

// dropBlocksOfReturns leaves out the returns that stand, with their own dates, beside a block of prices.
func (b *block) dropBlocksOfReturns(panels []*panel) []*panel {
	if len(panels) < 2 || b.Kind == Returns || panels[0].holdsReturns() {
		return panels
	}
	return slices.DeleteFunc(panels, func(p *panel) bool {
		if !p.holdsReturns() {
			return false
		}
		for _, name := range p.names {
			b.leaveOut(quote(name))
		}
		b.warn("%s: the returns of %s were left out, as they stand beside prices; to read them, set market.range", b.grid.Name, listFirst(p.names, 3))
		return true
	})
}
