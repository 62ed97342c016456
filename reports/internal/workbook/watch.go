package workbook

import (
	"fmt"

	"github.com/tealeg/xlsx/v3"
	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/reports/internal/layout"
)

// editsName is the cell that counts the watched figures which differ from their first values.
const editsName = "figures_edited"

// A figure counts as edited beyond these relative changes. A spreadsheet keeps 15 digits of a constant,
// and takes the steps of a formula in an order of its own.
const constantTolerance, formulaTolerance = 1e-13, 1e-9

type watchedFigure struct {
	place string
	cell  layout.Cell
}

// Watch makes every figure that the sheet gets from now on turn each EditBanner red if it is edited.
func (s *Sheet) Watch() { s.watched = true }

// EditBanner adds a named line with the normal text, which becomes a red banner once a watched figure is edited.
// The book then needs AddFirstValues.
func (s *Sheet) EditBanner(name, normal, edited string) {
	place := xlsx.GetCellIDStringFromCoords(0, s.grid.MaxRow)
	s.fullWidthRow(layout.Text(normal).From(fmt.Sprintf("IF(%s>0,%q,%q)", editsName, edited, normal)).Named(name), note)
	s.book.excelizeSteps = append(s.book.excelizeSteps, func(file *excelize.File) error {
		red, err := file.NewConditionalStyle(&excelize.Style{
			Font: &excelize.Font{Bold: true, Color: "FFFFFF"}, Fill: solid("C00000"),
		})
		if err != nil {
			return err
		}
		return file.SetConditionalFormat(s.grid.Name, place, []excelize.ConditionalFormatOptions{{Type: "formula", Criteria: editsName + ">0", Format: &red}})
	})
}

// AddFirstValues adds the hidden sheet that compares each watched figure with its first value. Call it after the watched sheets are written.
func (b *Book) AddFirstValues() {
	sheet := b.Hidden("As estimated", 30, 16, 10)
	t := layout.Table{Head: []string{"Cell", "First value", "Edited"}}
	for _, watched := range b.sheets {
		for _, figure := range watched.figures {
			tolerance := constantTolerance
			if figure.cell.Formula != "" {
				tolerance = formulaTolerance
			}
			// A cell that was emptied, deleted or given text counts too.
			differs := fmt.Sprintf("IF(ISNUMBER(%[1]s),IF(ABS(%[1]s-B%[2]d)>%[3]G*ABS(B%[2]d),1,0),1)", figure.place, len(t.Rows)+2, tolerance)
			t.Add(layout.Name(figure.place), layout.Precise.Of(figure.cell.Number), layout.Number(0).From(differs))
		}
	}
	t.Add(layout.Text("In all"), layout.Cell{}, layout.Number(0).From(fmt.Sprintf("SUM(C1:C%d)", len(t.Rows)+1)).Named(editsName))
	sheet.addRows(&t)
}
