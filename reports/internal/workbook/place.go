package workbook

import (
	"fmt"

	"github.com/tealeg/xlsx/v3"
	"github.com/xuri/excelize/v2"
)

const (
	pixelsPerCharacter = 7
	widestChart        = 860
	// Charts lie over rows of this height, in points and in pixels.
	chartRowPoints, chartRowPixels = 15, 20
)

// placeBelow adds a chart below what the sheet holds so far.
func (s *Sheet) placeBelow(c nativeChart) {
	s.gap(10)
	s.place(c, xlsx.GetCellIDStringFromCoords(0, s.grid.MaxRow), min(s.width(0, len(s.widths))*pixelsPerCharacter, widestChart))
	for range c.rows + 1 {
		s.gap(chartRowPoints)
	}
}

// placeBeside puts a chart to the right of a finished sheet, level with its top.
func (s *Sheet) placeBeside(c nativeChart) {
	const gutter, width = 2, 72
	column := len(s.widths) + 1
	s.grid.SetColWidth(column, column, gutter)
	s.grid.SetColWidth(column+1, column+1, width)
	s.besideWidth = gutter + width
	s.place(c, xlsx.GetCellIDStringFromCoords(column, 2), (width-1)*pixelsPerCharacter)
	s.defineLocal("_xlnm.Print_Area", fmt.Sprintf("'%s'!$A$1:%s", s.grid.Name, absoluteRef(column, max(s.grid.MaxRow, c.rows+2)-1)))
}

func (s *Sheet) place(c nativeChart, anchor string, widthPixels float64) {
	s.onePage = true
	c.layers[0].Dimension = excelize.ChartDimension{Width: uint(widthPixels), Height: uint(c.rows * chartRowPixels)}
	s.book.excelizeSteps = append(s.book.excelizeSteps, func(file *excelize.File) error {
		return file.AddChart(s.grid.Name, anchor, c.layers[0], c.layers[1:]...)
	})
}
