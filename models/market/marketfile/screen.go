package marketfile

import (
	"math"
	"slices"
	"time"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// screen applies one rule to the columns of a panel. A column is left out only if its values could not be an asset's,
// or if its heading and its values agree that it is none. If only one of them says so, it is kept with a warning.
// A sample of consecutive rows finds the columns in question, and all rows decide.
type screen struct {
	*block
	layout   string
	panel    *panel
	kept     []int // columns of the panel
	from, to int   // the rows of the sample
}

func (s *screen) sample(j int) []float64 { return s.panel.rows(j, s.from, s.to) }

// warnKept is for a column of which only the heading, or only the values, say that it is no asset.
func (b *block) warnKept(name, why string) {
	if len(b.Assets) == 0 {
		b.doubt("%s: %s was read as an asset, though %s; if it is none, add it to market.exclude", b.grid.Name, quote(name), why)
	}
}

// drop leaves a column out, unless the user has named the layout or it is the last.
func (s *screen) drop(j int, why string) {
	name := s.panel.names[j]
	if s.Reading.Layout != "" || len(s.kept) == 1 {
		s.warnKept(name, why)
		return
	}
	s.leaveOut(quote(name))
	s.warn("%s: %s was left out, as %s; if it is an asset, set market.layout = %q", s.grid.Name, quote(name), why, s.layout)
	s.kept = slices.DeleteFunc(s.kept, func(k int) bool { return k == j })
}

// screenAssets screens a panel. Where its assets are named row by row, only a total can be among them.
func (b *block) screenAssets(p *panel, layout string) {
	if len(b.Assets) > 0 || len(p.names) < 2 || len(p.values) == 0 || layout == layoutWide && p.field != "" {
		return // the user has named the assets, or there is no choice, or the headings name a field of each
	}
	const sampleCells, leastRows, mostRows = 50_000, 12, 250
	s := &screen{block: b, layout: layout, panel: p, kept: upTo(len(p.names)), to: min(max(sampleCells/len(p.names), leastRows), mostRows, len(p.labels))}
	// The sample starts where the last asset does. A column of returns lacks its first value, and needs that row.
	for s.to < len(p.labels) && slices.ContainsFunc(p.row(s.from+1), math.IsNaN) {
		s.from, s.to = s.from+1, s.to+1
	}
	if layout == layoutWide {
		for j := range p.names {
			s.screenValues(j)
		}
		s.dropChanges()
		s.warnOfBars()
	}
	s.dropTotals()
	p.keep(s.kept)
}

func (s *screen) screenValues(j int) {
	name, sample := s.panel.names[j], s.sample(j)
	holds := func(test func([]float64) bool) bool { return test(sample) && test(s.panel.column(j)) }
	part := s.datePart(sample, s.from)
	if part != "" {
		part = s.datePart(s.panel.column(j), 0)
	}
	switch {
	case part != "":
		s.drop(j, "it holds the "+part+" of each row")
	case holds(pattern.IsRowNumber):
		s.drop(j, "it counts the rows")
	case holds(pattern.IsFlag):
		s.drop(j, "it holds only 0 and ±1, like a flag")
	case holds(pattern.IsCounter):
		s.warnKept(name, "it goes in even steps, like a counter or a time")
	case holds(pattern.IsTally):
		s.warnKept(name, "its whole numbers jump about, like volumes or codes")
	case pattern.AreWhole(sample) && len(name) > 1 && namesCounter(name):
		s.warnKept(name, "it is headed as a counter")
	}
}

// datePart names the part of the date that rows from one on hold, in any order of day and month that could be meant.
func (s *screen) datePart(values []float64, from int) string {
	p := s.panel
	for _, dating := range p.datings {
		dateOf := func(i int) time.Time { return calendar.DayOf(dating.keys[from+i]).Add(p.clock(from + i)) }
		if part := pattern.DatePart(values, dateOf); part != "" && p.style == byDate {
			return part
		}
	}
	return ""
}

// dropChanges drops the returns that were worked out from prices beside them, or the prices if returns are asked for.
// The two are one asset, and no market holds both sorts.
func (s *screen) dropChanges() {
	const mostPairs = 1_000_000
	samples, names := mapped(upTo(len(s.panel.names)), s.sample), s.panel.names
	isSteady := mapped(samples, pattern.IsSteady)
	steady := slices.DeleteFunc(slices.Clone(s.kept), func(j int) bool { return !isSteady[j] })
	jumpy := slices.DeleteFunc(slices.Clone(s.kept), func(j int) bool { return isSteady[j] })
	if len(steady) == 0 || len(steady)*len(jumpy) > mostPairs {
		return
	}
	newestFirst := direction(s.panel.keys()) < 0
	for _, j := range jumpy {
		asset, field := lexicon.Split(names[j])
		i := slices.IndexFunc(steady, func(k int) bool {
			return asset == names[k] && lexicon.FieldOf(field) == lexicon.Return ||
				pattern.IsChangeOf(samples[j], samples[k], newestFirst) && pattern.IsChangeOf(s.panel.column(j), s.panel.column(k), newestFirst)
		})
		switch {
		case i < 0:
		case s.Kind == Returns || s.Reading.ReturnUnit != "":
			s.drop(steady[i], "it holds the prices behind "+quote(names[j]))
		default:
			s.drop(j, "it holds the changes of "+quote(names[steady[i]]))
		}
	}
}

// warnOfBars looks for one asset's open, high, low and close under headings that do not say so.
func (s *screen) warnOfBars() {
	const mostFields = 12
	for i := 0; i+4 <= len(s.kept) && len(s.kept) <= mostFields; i++ {
		if four := s.kept[i : i+4]; pattern.AreBars(mapped(four, s.panel.column)) {
			s.doubt("%s: %s were read as four assets, though they move like the open, high, low and close of one: "+
				"if they are, set market.value_column to the close, or add the others to market.exclude", s.grid.Name, quoteAll(pick(s.panel.names, four)))
		}
	}
}

// dropTotals tests each column that is headed as a total, and the first and last, against the columns that are not:
// all of them, or those since the last total.
func (s *screen) dropTotals() {
	names := s.panel.names
	isHeaded := func(j int) bool { return table.IsTotal(names[j]) || lexicon.Word(names[j]) == "portfolio" }
	terms, lastTotal := slices.DeleteFunc(slices.Clone(s.kept), isHeaded), 0
	for _, j := range slices.Clone(s.kept) {
		position, isTerm := slices.BinarySearch(terms, j)
		switch {
		case isTerm:
			if (position == 0 || position == len(terms)-1) && s.isSum(j, slices.Delete(slices.Clone(terms), position, position+1)) {
				s.warnKept(names[j], "it is the sum or the average of the other columns")
			}
			continue
		case s.isSum(j, terms), s.isSum(j, terms[lastTotal:position]):
			s.drop(j, "it is the sum or the average of other columns")
		case len(names[j]) > len("MEAN") || !lexicon.IsTicker(names[j]): // SUM and MAX are tickers
			s.warnKept(names[j], "it is headed as a total")
		}
		lastTotal = position
	}
}

func (s *screen) isSum(j int, terms []int) bool {
	return len(terms) > 1 && pattern.IsSum(s.sample(j), func(i int) []float64 { return pick(s.panel.row(s.from+i), terms) }) &&
		pattern.IsSum(s.panel.column(j), func(i int) []float64 { return pick(s.panel.row(i), terms) })
}
