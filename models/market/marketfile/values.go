package marketfile

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// decimalMark decides between 1,234.5 and 1.234,5.
func (b *block) decimalMark() (mark byte, err error) {
	mark, named := map[string]byte{"point": '.', ".": '.', "comma": ',', ",": ','}[b.Reading.Decimal]
	if !named {
		mark, err = b.guessDecimalMark()
	}
	if mark == ',' {
		b.state("decimal comma")
	} else if !b.grid.Workbook {
		b.state("decimal point")
	}
	return mark, err
}

func (b *block) guessDecimalMark() (byte, error) {
	var marks table.MarkCounts
	for _, rows := range [][]int32{b.sample(), b.rows} {
		b.countMarks(&marks, rows)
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

func (b *block) countMarks(marks *table.MarkCounts, rows []int32) {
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
	runs []columnRun
	// letterCodes allows the single letters by which CRSP says why a return is missing.
	letterCodes bool

	percents          int
	short, extraCells []int32 // the rows that lack cells, and those with numbers beyond the last column
}

// columnRun is a stretch of neighbouring columns that go to neighbouring slots of the output.
type columnRun struct{ column, slot, length int }

func (b *block) newRowParser(columns []int) (*rowParser, error) {
	mark, err := b.decimalMark()
	p := &rowParser{block: b, mark: mark}
	for slot, column := range columns {
		if slot > 0 && column == columns[slot-1]+1 {
			p.runs[len(p.runs)-1].length++
		} else {
			p.runs = append(p.runs, columnRun{column, slot, 1})
		}
	}
	slices.SortFunc(p.runs, func(a, b columnRun) int { return a.column - b.column })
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
			values[i], ok = p.parseCell(cell)
			if !ok {
				return p.badCell(row, column+i, cell)
			}
		}
		column += run.length
	}
	for ; column < p.width; column++ {
		cursor.Next()
	}
	// In text, a cell right after the last column may be the end of a number that was cut in two.
	for adjoins := !p.grid.Workbook; cursor.More(); adjoins = false {
		if cell := cursor.Next(); cell != "" && adjoins {
			return fixableError{p.grid.Errorf(int(row), "the row has more cells than the table's %d columns, such as %s", p.width, quote(cell)),
				otherDelimiters, "a number with a " + table.DelimiterName(p.grid.Delimiter) + " in it needs quotation marks", true}
		} else if table.IsNumber(cell) {
			p.extraCells = append(p.extraCells, row)
			break
		}
	}
	if short && !p.grid.Workbook {
		p.short = append(p.short, row)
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
	case number.Percent && (p.isMoments || !strings.HasSuffix(p.Reading.ReturnUnit, "percent")): // else all values are scaled later
		p.percents += oneIf(number.Value != 0)
		return number.Value / 100, true
	}
	return number.Value, true
}

func (p *rowParser) badCell(row int32, column int, cell string) error {
	advice := "mend it or, if it marks a missing value, add it to market.missing"
	if table.IsNumber(cell) {
		advice = "its decimal mark is not that of the other numbers; mend it, or set market.decimal"
	}
	refusal := p.grid.Errorf(int(row), "%s under %s is not a finite number", quote(cell), quote(cmp.Or(p.heading(column), unnamed(column))))
	return fixableError{refusal, nil, advice, row > p.rows[0] && table.IsNumber(p.grid.Cell(int(row)-1, column))}
}

// parseAll reads rows into a matrix of the given width, on all cores. It reports the fault that comes first.
func (p *rowParser) parseAll(rows []int32, out []float64, width int) error {
	parts := make([]rowParser, runtime.GOMAXPROCS(0))
	errs := make([]error, len(parts))
	inParallel(len(rows), p.width, len(parts), func(part, from, to int) {
		parser := *p // on this goroutine's stack, so that the counters share no cache line
		for i := from; i < to && errs[part] == nil; i++ {
			if err := parser.parse(rows[i], out[i*width:][:width]); err != nil {
				errs[part] = err
			}
		}
		parts[part] = parser
	})
	for i, part := range parts {
		if errs[i] != nil {
			return errs[i]
		}
		p.percents, p.short, p.extraCells = p.percents+part.percents, append(p.short, part.short...), append(p.extraCells, part.extraCells...)
	}
	if len(p.missing.numbers) > 0 {
		markMissing(out, p.missing.numbers)
	}
	if len(p.short) > 0 && !p.isMoments {
		p.warn("%s has fewer cells than there are headings (%s in all): the absent values count as missing",
			p.grid.Place(p.grid.Line(int(p.short[0]))), plural(len(p.short), "such row"))
	}
	if len(p.extraCells) > 0 {
		p.warn("%s has a number beyond the table's last column, which was left out (%s in all)",
			p.grid.Place(p.grid.Line(int(p.extraCells[0]))), plural(len(p.extraCells), "such row"))
	}
	return nil
}
