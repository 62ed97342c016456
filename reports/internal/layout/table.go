// Package layout holds the tables that every report is built from, whatever its
// format, and writes them as plain text.
package layout

import (
	"cmp"
	"slices"

	"example.com/qpest.git/internal/human"
)

// Kind says what a cell holds, and so how it is written.
type Kind uint8

// The kinds of cell. All but Words, Amount and Code are numbers.
const (
	Words Kind = iota
	// Amount is a figure in words, aligned right like a number.
	Amount
	// Code is a name, a key or a formula, written in a fixed-width font where there is a choice.
	Code
	Figure
	// Precise is a figure with six significant digits instead of three.
	Precise
	Seconds
	// Exponent has a sign and two decimals.
	Exponent
	// Share is a part of a whole, always with one decimal.
	Share
	Ratio
	Bytes
)

// Tone marks a cell that should catch the eye.
type Tone uint8

// The tones.
const (
	Plain Tone = iota
	Strong
	Good
	Bad
	// Input and Searched mark the cells of a workbook that a reader may change.
	Input
	Searched
	// Lookup marks a cell of a workbook whose figure may come to have any size.
	Lookup
)

// Cell is a piece of text or a number. The zero value is empty.
type Cell struct {
	Kind   Kind
	Tone   Tone
	Text   string
	Number float64
	// Digits, unless zero, is the number of significant digits in the text of a figure or a time. A workbook keeps them all.
	Digits int
	// Indent is the cell's depth in a tree.
	Indent int
	// Formula recomputes the cell in a workbook, Defines names it there, and Choices refers to the cells that
	// its drop-down offers. Other formats ignore all three.
	Formula, Defines, Choices string
}

// Text returns a cell of words.
func Text(text string) Cell { return Cell{Text: text} }

// Texts returns a row of words.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i] = Text(text)
	}
	return cells
}

// Name returns a cell of code.
func Name(text string) Cell { return Cell{Kind: Code, Text: text} }

// Number returns a cell with a figure.
func Number(x float64) Cell { return Figure.Of(x) }

// Of returns a cell of this kind.
func (k Kind) Of(x float64) Cell { return Cell{Kind: k, Number: x} }

// With returns the cell in another tone.
func (c Cell) With(tone Tone) Cell {
	c.Tone = tone
	return c
}

// Rounded returns the cell with the digits of a style.
func (c Cell) Rounded(style human.Style) Cell {
	c.Digits = style.Digits
	return c
}

// From returns the cell with a spreadsheet formula.
func (c Cell) From(formula string) Cell {
	c.Formula = formula
	return c
}

// Named returns the cell with a name in a workbook.
func (c Cell) Named(name string) Cell {
	c.Defines = name
	return c
}

// Numeric reports whether the cell is a number.
func (c Cell) Numeric() bool { return c.Kind > Code }

// String writes the cell for a reader.
func (c Cell) String() string {
	switch c.Kind {
	case Figure:
		if c.Digits > 0 {
			return human.Number(human.Round(c.Number, c.Digits))
		}
		return human.Number(c.Number)
	case Precise:
		return human.Digits(c.Number, 6)
	case Seconds:
		return human.Style{Digits: cmp.Or(c.Digits, 3)}.Duration(c.Number)
	case Exponent:
		return human.Signed(c.Number)
	case Share:
		return human.Share(c.Number)
	case Ratio:
		return human.Times(c.Number)
	case Bytes:
		return human.Bytes(c.Number)
	}
	return human.Clean(c.Text)
}

// Table is a titled grid. A table without rows is left out of a report.
type Table struct {
	Title, Note string
	Head        []string
	Rows        [][]Cell
}

// Add appends a row, which may be shorter than the others.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

// columns is the length of the longest row.
func (t *Table) columns() int {
	columns := len(t.Head)
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	return columns
}

// NumericColumns says of each column whether it holds any number, and is therefore aligned right.
func (t *Table) NumericColumns() []bool {
	numeric := make([]bool, t.columns())
	for _, row := range t.Rows {
		for i, cell := range row {
			numeric[i] = numeric[i] || cell.Numeric() || cell.Kind == Amount
		}
	}
	return numeric
}

// EndsInNumber reports whether the last column is numeric, so that the table gains nothing from more width.
func (t *Table) EndsInNumber() bool { return t.NumericColumns()[t.columns()-1] }

// Trimmed returns the table without its last column, if that is empty throughout.
func (t Table) Trimmed() Table {
	last := t.columns() - 1
	if slices.ContainsFunc(t.Rows, func(row []Cell) bool { return len(row) > last && row[last] != Cell{} }) {
		return t
	}
	return t.Without(last)
}

// Without returns the table less one column.
func (t Table) Without(column int) Table {
	t.Head, t.Rows = without(t.Head, column), slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = without(row, column)
	}
	return t
}

func without[T any](row []T, column int) []T {
	return slices.Concat(row[:min(column, len(row))], row[min(column+1, len(row)):])
}

// InWords returns the table with its times as text, in the units that suit them. A workbook would show seconds.
func (t Table) InWords() Table {
	t.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Clone(row)
		for j, cell := range row {
			if cell.Kind == Seconds {
				t.Rows[i][j] = Cell{Kind: Amount, Text: cell.String(), Tone: cell.Tone}
			}
		}
	}
	return t
}

// Filled returns the table with empty cells added to its short rows.
func (t Table) Filled() *Table {
	columns := t.columns()
	t.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = append(slices.Clip(row), make([]Cell, columns-len(row))...)
	}
	return &t
}

// Fact is a labelled statement. One without text is left out.
type Fact struct{ Label, Text string }

// FactTable returns facts as a table without a heading.
func FactTable(title string, facts []Fact) Table {
	t := Table{Title: title}
	for _, fact := range facts {
		if fact.Text != "" {
			t.Add(Text(fact.Label).With(Strong), Text(fact.Text))
		}
	}
	return t
}
