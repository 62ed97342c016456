package marketfile

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// missingMarks are the user's marks for a missing value, beside the usual ones.
type missingMarks struct {
	texts   []string
	numbers []float64
}

func parseMissingMarks(marks string) (m missingMarks) {
	for mark := range strings.SplitSeq(marks, ";") {
		mark = strings.TrimSpace(mark)
		number, ok := table.ParseNumber(mark, '.')
		if !ok {
			number, ok = table.ParseNumber(mark, ',')
		}
		if ok {
			m.numbers = append(m.numbers, number.Value)
		} else if mark != "" {
			m.texts = append(m.texts, mark)
		}
	}
	return m
}

func (m missingMarks) hasText(cell string) bool {
	return isMissing(cell) || slices.ContainsFunc(m.texts, func(mark string) bool { return strings.EqualFold(mark, cell) })
}

// decimalMark decides between 1,234.5 and 1.234,5.
func (b *block) decimalMark() (mark byte, err error) {
	switch b.Decimal {
	case "point", ".":
		mark = '.'
	case "comma", ",":
		mark = ','
	default:
		if mark, err = b.guessDecimalMark(); err != nil {
			return 0, err
		}
	}
	if mark == ',' {
		b.state("decimal comma")
	} else if !b.grid.Workbook {
		b.state("decimal point")
	}
	return mark, nil
}

func (b *block) guessDecimalMark() (byte, error) {
	var marks table.MarkTally
	for _, rows := range [][]int32{b.sample(), b.rows} {
		b.tallyMarks(&marks, rows)
		switch {
		case marks.Comma > marks.Point:
			return ',', nil
		case marks.Point > 0, b.grid.Delimiter == ',' && strings.Contains(marks.Doubtful, "."):
			return '.', nil
		}
	}
	switch {
	case marks.Doubtful == "":
		return '.', nil
	case marks.Whole > 0:
		return 0, fault.Input(`%s: in numbers such as %s, the mark could stand for thousands or for decimals: `+
			`set market.decimal to "point" or "comma"`, b.grid.Name, quote(marks.Doubtful))
	}
	// Every number has the mark, so the other reading would scale all alike, and leave returns from prices as they are.
	mark := byte('.')
	if b.grid.Delimiter != ',' && strings.Contains(marks.Doubtful, ",") {
		mark = ','
	}
	number, _ := table.ParseNumber(marks.Doubtful, mark)
	b.warn("%s: %s was read as %g, and the other numbers likewise; if that is wrong by a factor of 1000, set market.decimal",
		b.grid.Name, quote(marks.Doubtful), number.Value)
	return mark, nil
}

func (b *block) tallyMarks(marks *table.MarkTally, rows []int32) {
	const enough = 500
	for _, row := range rows {
		cursor := b.grid.Cursor(int(row))
		for column := 0; cursor.More(); column++ {
			if cell := cursor.Next(); cell != "" && !slices.Contains(b.keys, column) {
				marks.Add(cell)
			}
		}
		if marks.Point+marks.Comma > enough {
			return
		}
	}
}

// rowParser reads the wanted cells of rows. Each goroutine needs its own copy.
type rowParser struct {
	*block
	mark byte
	runs []run
	// letterCodes allows the single letters by which CRSP says why a return is missing.
	letterCodes bool

	percents   int
	shortRows  int
	firstShort int32
}

// run is a stretch of neighbouring columns that go to neighbouring slots of the output.
type run struct{ column, slot, length int }

func (b *block) newRowParser(columns []int) (*rowParser, error) {
	mark, err := b.decimalMark()
	p := &rowParser{block: b, mark: mark}
	for slot, column := range columns {
		if slot > 0 && column == columns[slot-1]+1 {
			p.runs[len(p.runs)-1].length++
		} else {
			p.runs = append(p.runs, run{column, slot, 1})
		}
	}
	slices.SortFunc(p.runs, func(a, b run) int { return a.column - b.column })
	return p, err
}

// parse fills out with a row's values, and with NaN for those that are missing.
func (p *rowParser) parse(row int32, out []float64) error {
	cursor, short := p.grid.Cursor(int(row)), false
	column := 0
	for _, run := range p.runs {
		for ; column < run.column; column++ {
			cursor.Next()
		}
		values := out[run.slot:][:run.length]
		for i := cursor.PlainRun(values, p.mark); i < len(values); i += 1 + cursor.PlainRun(values[i+1:], p.mark) {
			short = short || !cursor.More()
			cell := cursor.Next()
			var ok bool
			if values[i], ok = p.parseCell(cell); !ok {
				return p.badCell(row, column+i, cell)
			}
		}
		column += run.length
	}
	for ; column < p.width; column++ {
		cursor.Next()
	}
	for cursor.More() {
		if cell := cursor.Next(); cell != "" && (!p.grid.Workbook || table.IsNumber(cell)) {
			return p.grid.Errorf(int(row), "the row has more cells than the table's %d columns, such as %s: "+
				"a number with a %s in it needs quotation marks", p.width, quote(cell), table.DelimiterName(p.grid.Delimiter))
		}
	}
	if short && !p.grid.Workbook {
		if p.shortRows++; p.shortRows == 1 {
			p.firstShort = row
		}
	}
	return nil
}

func (p *rowParser) parseCell(cell string) (float64, bool) {
	if cell == "" {
		return math.NaN(), true
	}
	number, ok := table.ParseNumber(cell, p.mark)
	switch {
	case !ok:
		return math.NaN(), p.missing.hasText(cell) || p.letterCodes && len(cell) == 1 && 'A' <= cell[0] && cell[0] <= 'E'
	case number.Percent && p.ReturnUnit != unitPercent: // else all values are scaled later
		p.percents += score(number.Value != 0)
		return number.Value / 100, true
	}
	return number.Value, true
}

func (p *rowParser) badCell(row int32, column int, cell string) error {
	name := p.heading(column)
	if name == "" {
		name = unnamed(column)
	}
	advice := "mend it or, if it marks a missing value, add it to market.missing"
	if table.IsNumber(cell) {
		advice = "its decimal mark is not that of the other numbers; mend it, or set market.decimal"
	}
	return p.grid.Errorf(int(row), "%s under %s is not a finite number: %s", quote(cell), quote(name), advice)
}

// parseAll reads rows into a matrix of the given width, on all cores. It reports the fault that comes first.
func (p *rowParser) parseAll(rows []int32, out []float64, width int) error {
	parts := make([]rowParser, runtime.GOMAXPROCS(0))
	faults := make([]error, len(parts))
	inParallel(len(rows), p.width, len(parts), func(part, from, to int) {
		parser := *p // on this goroutine's stack, so that the counters share no cache line
		for i := from; i < to && faults[part] == nil; i++ {
			if err := parser.parse(rows[i], out[i*width:][:width]); err != nil {
				faults[part] = err
			}
		}
		parts[part] = parser
	})
	for i, part := range parts {
		if faults[i] != nil {
			return faults[i]
		}
		if p.shortRows == 0 {
			p.firstShort = part.firstShort
		}
		p.percents, p.shortRows = p.percents+part.percents, p.shortRows+part.shortRows
	}
	if len(p.missing.numbers) > 0 {
		blankOut(out, p.missing.numbers)
	}
	if p.shortRows > 0 && !p.isMoments {
		p.warn("%s has fewer cells than there are headings (%s in all): the absent values count as missing",
			p.grid.Place(p.grid.Line(int(p.firstShort))), plural(p.shortRows, "such row"))
	}
	return nil
}

// blankOut replaces the given marks with NaN, and reports whether there were any.
func blankOut(values, marks []float64) (found bool) {
	highest := slices.Max(marks)
	for i, value := range values {
		if value <= highest && slices.Contains(marks, value) {
			values[i], found = math.NaN(), true
		}
	}
	return found
}

// inParallel splits rows of the given width into at most so many consecutive parts, and works on all at once.
func inParallel(rows, width, parts int, work func(part, from, to int)) {
	const leastCellsPerPart = 20_000
	parts = max(min(parts, rows, rows*width/leastCellsPerPart), 1)
	var group sync.WaitGroup
	for part := range parts {
		group.Go(func() { work(part, rows*part/parts, rows*(part+1)/parts) })
	}
	group.Wait()
}
