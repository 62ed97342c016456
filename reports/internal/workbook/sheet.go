package workbook

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tealeg/xlsx/v3"
	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// Limits of the format.
const (
	longestText = 32000
	tallestRow  = 409
)

// Sheet is written from the top down.
type Sheet struct {
	book   *Book
	grid   *xlsx.Sheet
	widths []float64
	// besideWidth is the width of the charts to the right of the columns.
	besideWidth float64
	// watched is set on a sheet whose figures are compared with their first values, which figures holds.
	watched bool
	figures []watchedFigure
	// onePage keeps a page break from cutting a chart.
	onePage bool
}

// Range is the place of a table's rows, counted from 0.
type Range struct {
	sheet       string
	first, rows int
}

// Column refers to the cells of one column.
func (r Range) Column(column int) string {
	return fmt.Sprintf("'%s'!%s:%s", r.sheet, absoluteRef(column, r.first), absoluteRef(column, r.first+r.rows-1))
}

// cell refers to one cell. Row -1 is the heading.
func (r Range) cell(column, row int) string {
	return fmt.Sprintf("'%s'!%s", r.sheet, absoluteRef(column, r.first+row))
}

// Top is the part of the range that holds at most its first rows.
func (r Range) Top(rows int) Range {
	r.rows = min(r.rows, rows)
	return r
}

func absoluteRef(column, row int) string {
	return xlsx.GetCellIDStringFromCoordsWithFixed(column, row, true, true)
}

// Book returns the workbook that the sheet is in.
func (s *Sheet) Book() *Book { return s.book }

// SetWidths gives a sheet that was made without columns their widths, in characters. Call it before adding any row.
func (s *Sheet) SetWidths(widths []float64) {
	s.widths = widths
	for i, width := range widths {
		s.grid.SetColWidth(i+1, i+1, width)
	}
}

// Title adds the sheet's title, and a note below it unless that is empty.
func (s *Sheet) Title(text, about string) {
	s.fullWidthRow(layout.Text(text), title)
	s.Note(about)
}

// Headline adds a statement that stands out.
func (s *Sheet) Headline(cell layout.Cell) { s.fullWidthRow(cell, headline) }

// Paragraph adds text.
func (s *Sheet) Paragraph(text string) { s.fullWidthRow(layout.Text(text), prose) }

// Alert adds a paragraph in red.
func (s *Sheet) Alert(text string) { s.fullWidthRow(layout.Text(text).With(layout.Bad), prose) }

// Command adds a line of code, with room for a formula to make it several lines long.
func (s *Sheet) Command(cell layout.Cell) {
	const lines = 5
	s.addRow([]layout.Cell{cell}, cardText, nil).SetHeight(heightOf(cardText, lines))
}

// Cards adds a card in each column.
func (s *Sheet) Cards(cards []layout.Card) {
	s.gap(8)
	add := func(part role, text func(layout.Card) string) {
		cells, empty := make([]layout.Cell, max(len(cards), len(s.widths))), true
		for i, card := range cards {
			cells[i].Text, empty = text(card), empty && text(card) == ""
		}
		if !empty {
			s.addRow(cells, part, make([]bool, len(cells)))
		}
	}
	add(head, func(c layout.Card) string { return c.Title })
	add(cardValue, func(c layout.Card) string { return c.Value })
	add(cardText, func(c layout.Card) string { return c.Range })
	add(cardText, func(c layout.Card) string { return c.Detail })
	add(cardNote, func(c layout.Card) string { return c.Assumes })
}

// Note adds small print.
func (s *Sheet) Note(text string) { s.fullWidthRow(layout.Text(text), note) }

// List adds a heading and a row for each item, if there are any.
func (s *Sheet) List(name string, items []string) {
	if len(items) > 0 {
		s.Heading(name)
	}
	for _, item := range items {
		s.fullWidthRow(layout.Text("• "+item), prose)
	}
}

// Table adds a table below its title, if it has rows. The last text of a short row is merged to the edge of the sheet.
func (s *Sheet) Table(t layout.Table) { s.TableRange(t) }

// TableRange is Table, and returns the place of the rows for a formula to refer to.
func (s *Sheet) TableRange(t layout.Table) Range {
	if len(t.Rows) == 0 {
		return Range{}
	}
	s.Heading(t.Title)
	place := s.addRows(&t)
	s.Note(t.Note)
	return place
}

// MainTable adds the sheet's main table. Its heading stays in view and is repeated on each printed page.
func (s *Sheet) MainTable(t layout.Table, frozenColumns int) Range {
	s.Note(t.Note)
	place := s.addRows(&t)
	pane := &xlsx.Pane{
		XSplit: float64(frozenColumns), YSplit: float64(place.first), State: "frozen", ActivePane: "bottomLeft",
		TopLeftCell: xlsx.GetCellIDStringFromCoords(frozenColumns, place.first),
	}
	titles := fmt.Sprintf("'%s'!$%d:$%[2]d", s.grid.Name, place.first)
	if frozenColumns > 0 {
		pane.ActivePane = "bottomRight"
		titles = fmt.Sprintf("'%s'!$A:$%s,%s", s.grid.Name, xlsx.ColIndexToLetters(frozenColumns-1), titles)
	}
	s.grid.SheetViews = []xlsx.SheetView{{Pane: pane}}
	s.defineLocal("_xlnm.Print_Titles", titles)
	return place
}

func (s *Sheet) defineLocal(name, cells string) {
	s.book.define(xlsx.DefinedName{Name: name, Data: cells, LocalSheetID: new(slices.Index(s.book.sheets, s))})
}

// Filter puts filter buttons on the heading of a table as wide as the sheet.
// They can sort it too, so it must hold no named cell, which would stay behind when its value moved.
func (s *Sheet) Filter(place Range) {
	s.grid.AutoFilter = &xlsx.AutoFilter{
		TopLeftCell:     xlsx.GetCellIDStringFromCoords(0, place.first-1),
		BottomRightCell: xlsx.GetCellIDStringFromCoords(len(s.widths)-1, place.first+place.rows-1),
	}
}

// Heading starts a part of the sheet.
func (s *Sheet) Heading(text string) {
	s.gap(10)
	s.fullWidthRow(layout.Text(text), heading)
}

func (s *Sheet) gap(points float64) {
	row := s.grid.AddRow()
	row.SetHeight(points)
	s.addBlank(row, cellStyle{role: note}) // tealeg drops a row without cells, and its height with it
}

func (s *Sheet) fullWidthRow(cell layout.Cell, part role) {
	if cell.Text != "" {
		s.addRow([]layout.Cell{cell}, part, nil)
	}
}

func (s *Sheet) addRows(t *layout.Table) Range {
	right := t.NumericColumns()
	if len(t.Head) > 0 {
		s.addRow(layout.Texts(t.Head...), head, right)
	}
	place := Range{sheet: s.grid.Name, first: s.grid.MaxRow, rows: len(t.Rows)}
	for _, cells := range t.Filled().Rows {
		s.addRow(cells, body, right)
	}
	return place
}

// addRow adds cells. Its height is set here, as spreadsheets do not fit a row to merged cells.
func (s *Sheet) addRow(cells []layout.Cell, part role, right []bool) *xlsx.Row {
	row, lines := s.grid.AddRow(), 1
	for i, cell := range cells {
		l := cellStyle{role: part, tone: cell.Tone, code: cell.Kind == layout.Code, indent: cell.Indent, right: i < len(right) && right[i]}
		if i > 0 && !l.right && right[i-1] {
			l.indent++ // keeps text clear of the number before it
		}
		target, end := s.addBlank(row, l), i+1
		s.fill(target, cell)
		if end == len(cells) && !l.right && end < len(s.widths) {
			target.Merge(len(s.widths)-end, 0)
			for ; end < len(s.widths); end++ {
				s.addBlank(row, l)
			}
		}
		if !cell.Numeric() {
			lines = max(lines, linesNeeded(cell.Text, l, s.width(i, end)))
		}
	}
	row.SetHeight(heightOf(part, lines))
	return row
}

func heightOf(part role, lines int) float64 {
	return min(fonts[part].Size*(1.28*float64(lines)+0.45), tallestRow)
}

// addBlank adds a cell without a value. tealeg's default is empty text, which a chart would plot as zero.
func (s *Sheet) addBlank(row *xlsx.Row, l cellStyle) *xlsx.Cell {
	cell := row.AddCell()
	cell.SetNumeric("")
	cell.SetStyle(s.book.style(l))
	return cell
}

func linesNeeded(text string, l cellStyle, width float64) int {
	// Widths count digits of the default font. Prose is narrower than digits, and bold or fixed-width text is not.
	perWidth := 12.2 / fonts[l.role].Size
	if l.code || fonts[l.role].Bold || tones[l.tone].bold {
		perWidth *= 0.9
	}
	return len(human.Wrap(text, max(int((width-1.3*float64(l.indent)-0.5)*perWidth), 1)))
}

func (s *Sheet) width(from, to int) float64 {
	total := 0.0
	for _, width := range s.widths[from:to] {
		total += width
	}
	return total
}

// escapeLike matches text that a spreadsheet would read as an escaped character.
var escapeLike = regexp.MustCompile(`_(x[0-9A-Fa-f]{4}_)`)

// fill sets the value before the formula: the other order would erase the formula.
func (s *Sheet) fill(target *xlsx.Cell, cell layout.Cell) {
	switch {
	case !cell.Numeric() && cell.Text == "":
	case !cell.Numeric():
		target.SetString(escapeLike.ReplaceAllString(human.Shorten(human.Clean(cell.Text), longestText), "_x005F_$1"))
		if cell.Formula != "" {
			target.SetStringFormula(cell.Formula)
		} else if strings.IndexAny(cell.Text, "=+-@") == 0 {
			target.SetFormat("@") // stays text even when the cell is edited
		}
	case !human.Finite(cell.Number):
		target.SetString(human.Missing)
	default:
		target.SetNumeric(strconv.FormatFloat(cell.Number, 'G', -1, 64))
		target.SetFormat(numberFormat(cell))
		if cell.Formula != "" {
			target.SetFormula(cell.Formula)
		}
	}
	if cell.Defines != "" {
		s.book.define(xlsx.DefinedName{Name: cell.Defines, Data: s.reference(target)})
	}
	if cell.Choices != "" {
		s.dropDown(target, cell.Choices)
	}
	if s.watched && cell.Numeric() && human.Finite(cell.Number) {
		s.figures = append(s.figures, watchedFigure{s.reference(target), cell})
	}
}

func (s *Sheet) reference(cell *xlsx.Cell) string {
	return fmt.Sprintf("'%s'!%s", s.grid.Name, absoluteRef(cell.GetCoordinates()))
}

func (s *Sheet) dropDown(cell *xlsx.Cell, choices string) {
	list := excelize.NewDataValidation(false)
	list.Sqref = xlsx.GetCellIDStringFromCoords(cell.GetCoordinates())
	list.SetSqrefDropList(choices)
	list.SetError(excelize.DataValidationErrorStyleStop, "Not estimated", "Choose a value from the list. For any other, run qpest again.")
	s.book.excelizeSteps = append(s.book.excelizeSteps, func(file *excelize.File) error { return file.AddDataValidation(s.grid.Name, list) })
}
