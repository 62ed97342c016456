package marketfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/pattern"
)

// screen finds the columns that are not assets, from a sample of consecutive rows of a panel.
// If the user has named the layout, it only warns of them.
type screen struct {
	*block
	layout  string
	panel   *panel
	kept    []int         // columns of the panel
	samples [][]float64   // one for each of those
	dates   [][]time.Time // of the sample, in each order of day and month that could be meant
}

// newScreen returns nil if the user has named the assets, or there is no choice.
func (b *block) newScreen(p *panel, layout string) *screen {
	if len(b.Assets) > 0 || len(p.names) < 2 || len(p.values) == 0 {
		return nil
	}
	const sampleCells, leastRows, mostRows = 50_000, 12, 250
	rows := min(max(sampleCells/len(p.names), leastRows), mostRows, len(p.labels))
	s, from := &screen{block: b, layout: layout, panel: p}, 0
	// The sample starts where the last asset does. A column of returns lacks its first value, and needs that row.
	for from+rows < len(p.labels) && slices.ContainsFunc(p.row(from+1), math.IsNaN) {
		from++
	}
	for _, dating := range p.datings {
		if p.style != byDate {
			break
		}
		dates := make([]time.Time, rows)
		for i := range dates {
			dates[i] = calendar.DayOf(dating.keys[from+i])
			if p.clocks != nil {
				dates[i] = dates[i].Add(p.clocks[from+i].Time)
			}
		}
		s.dates = append(s.dates, dates)
	}
	for j := range p.names {
		s.kept, s.samples = append(s.kept, j), append(s.samples, columnOf(p.values, len(p.names), j, from, from+rows))
	}
	return s
}

// screenColumns leaves out the columns of a wide table that are not assets.
func (b *block) screenColumns(p *panel, fileName string) error {
	s := b.newScreen(p, layoutWide)
	if s == nil || p.field != "" {
		return nil
	}
	s.dropWhere(s.describeNonPrice)
	s.dropChanges()
	if b.Reading.Layout == "" {
		if err := s.dropAllButClose(fileName); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(s.samples, pattern.IsSteady) {
		s.dropWhere(func(i int) string {
			return human.When(pattern.IsVolume(s.samples[i]), "it moves like a volume, not a price")
		})
	}
	s.dropSums()
	s.apply()
	return nil
}

// screenRows leaves out the totals among assets that are named row by row.
func (b *block) screenRows(p *panel, layout string) {
	if s := b.newScreen(p, layout); s != nil {
		s.dropSums()
		s.apply()
	}
}

func (s *screen) name(i int) string { return s.panel.names[s.kept[i]] }

func (s *screen) newestFirst() bool { return direction(s.panel.keys()) < 0 }

func (s *screen) apply() {
	if s.Reading.Layout == "" {
		s.panel.keep(s.kept)
	}
}

// dropWhere drops each column for which there is a reason, unless there is one for all.
func (s *screen) dropWhere(reason func(i int) string) {
	var kept []int
	reasons := make([]string, len(s.kept))
	for i := range s.kept {
		reasons[i] = reason(i)
		if reasons[i] == "" {
			kept = append(kept, i)
		}
	}
	if len(kept) == 0 || len(kept) == len(s.kept) {
		return
	}
	for i, why := range reasons {
		switch name := quote(s.name(i)); {
		case why == "":
		case s.Reading.Layout != "":
			s.warn("%s: %s was read as an asset, though %s; to leave it out, set market.assets", s.grid.Name, name, why)
		default:
			s.leaveOut(name)
			s.warn("%s: %s was left out, as %s; if it is an asset, set market.layout = %q", s.grid.Name, name, why, s.layout)
		}
	}
	s.kept, s.samples = pick(s.kept, kept), pick(s.samples, kept)
}

func (s *screen) describeNonPrice(i int) string {
	values := s.samples[i]
	for _, dates := range s.dates {
		if part := pattern.DatePart(values, dates); part != "" {
			return "it holds the " + part + " of each row"
		}
	}
	switch {
	case pattern.IsCode(values):
		return "it holds only a few single digits, like a flag or a code"
	case !pattern.IsCounter(values):
	case couldBePrices(s.name(i), pattern.Present(values)):
		s.warn("%s: %s goes in even steps like a counter, but was read as an asset; to leave it out, set market.assets", s.grid.Name, quote(s.name(i)))
	default:
		return "it goes in even steps, like a counter or a time"
	}
	return ""
}

// dropChanges drops the returns that were worked out from prices beside them, or the prices if returns are asked for.
func (s *screen) dropChanges() {
	const mostPairs = 1_000_000
	var steady, jumpy []int
	for i, values := range s.samples {
		if pattern.IsSteady(values) {
			steady = append(steady, i)
		} else {
			jumpy = append(jumpy, i)
		}
	}
	if len(steady)*len(jumpy) > mostPairs {
		return
	}
	reasons, newestFirst := make([]string, len(s.kept)), s.newestFirst()
	for _, i := range jumpy {
		switch k := slices.IndexFunc(steady, func(k int) bool { return pattern.IsChangeOf(s.samples[i], s.samples[k], newestFirst) }); {
		case k < 0:
		case s.Kind == Returns || s.Reading.ReturnUnit != "":
			reasons[steady[k]] = "it holds the prices behind " + quote(s.name(i))
		default:
			reasons[i] = "it holds the changes of " + quote(s.name(steady[k]))
		}
	}
	s.dropWhere(func(i int) string { return reasons[i] })
}

// dropAllButClose recognises one asset's open, high, low and close under headings that say nothing.
func (s *screen) dropAllButClose(fileName string) error {
	bars, ok := pattern.FindBars(s.samples, s.newestFirst())
	if !ok {
		return nil
	}
	finding := fmt.Sprintf("%s: %s and %s look like the high and low of one asset, not like two assets", s.grid.Name,
		quote(s.name(bars.High)), quote(s.name(bars.Low)))
	const advice = `set market.value_column to the column of closing prices or, if all are assets, market.layout = "wide"`
	switch {
	case bars.Close >= 0:
		s.warn("%s, so only %s was read, as its close; to read otherwise, %s", finding, quote(s.name(bars.Close)), advice)
		for i := range s.kept {
			if i != bars.Close {
				s.leaveOut(quote(s.name(i)))
			}
		}
		s.state("values from %s", quote(s.name(bars.Close)))
		s.kept, s.samples = s.kept[bars.Close:][:1], s.samples[bars.Close:][:1]
		s.panel.names[s.kept[0]] = fileName
	case bars.Rows < 2*surePatternRows:
		s.warn("%s, though the rows are too few to be sure: %s", finding, advice)
	default:
		return fault.Input("%s: %s", finding, advice)
	}
	return nil
}

func (s *screen) dropSums() {
	const most = 20
	for range most {
		sum, ok := pattern.FindSum(s.samples)
		if !ok {
			return
		}
		members := append(sum.Terms, sum.Column)
		// If A is the sum of B and "A-B", the spread is the one that was worked out.
		derived, last := sum.Column, slices.Max(members)
		if !table.IsTotal(s.name(derived)) && strings.Contains(s.name(last), s.name(derived)) {
			derived = last
		}
		var terms []string
		for _, i := range members {
			if i != derived {
				terms = append(terms, s.name(i))
			}
		}
		s.dropWhere(func(i int) string {
			return human.When(i == derived, "it is a sum or an average of "+listFirst(terms, 4))
		})
	}
}
