package table

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"
)

// odsBook reads an OpenDocument spreadsheet. One part holds all its sheets, so they are read together.
// In that XML, equal neighbouring cells, and equal rows, are written once.
type odsBook struct {
	*sheetWriter
	sheets []Sheet
	grids  []Grid

	hidden        map[string]bool // by style
	style         string
	isSpreadsheet bool
	skipped       int // how deep the reader is in an element that holds no part of a sheet

	row, rowRepeats int
	cells           []odsCell // of the row, without the empty ones
	cell            odsCell
	text            []byte // that the cell shows
}

type odsCell struct {
	column, repeats int
	value           string
}

// odsAsides hold comments, drawings and copies of other files, with text and tables of their own.
var odsAsides = []string{"annotation", "frame", "custom-shape", "shapes", "dde-links", "tracked-changes"}

func openODS(content *zip.File) (sheetSource, []Sheet, error) {
	b := &odsBook{sheetWriter: newSheetWriter(content), hidden: map[string]bool{}}
	switch err := walkXML(content, xmlVisitor{b.start, b.addText, b.end}); {
	case errors.Is(err, errExpansion):
		return nil, nil, err
	case err != nil:
		return nil, nil, damagedWorkbook(err)
	case !b.isSpreadsheet:
		return nil, nil, otherFormat("an OpenDocument file, but not an ods workbook")
	case len(b.sheets) == 0:
		return nil, nil, errors.New("the workbook has no sheets")
	}
	return b, b.sheets, nil
}

func (b *odsBook) fill(grid *Grid, sheet int, _ bool) error {
	grid.text, grid.ShowsPercent = b.grids[sheet].text, b.grids[sheet].ShowsPercent
	return nil
}

func (b *odsBook) start(element xml.StartElement) error {
	switch name := element.Name.Local; {
	case b.skipped > 0 || slices.Contains(odsAsides, name):
		b.skipped++
	case name == "spreadsheet":
		b.isSpreadsheet = true
	case name == "style":
		b.style = attribute(element, "name")
	case name == "table-properties":
		b.hidden[b.style] = attribute(element, "display") == "false"
	case name == "table":
		b.sheets = append(b.sheets, Sheet{Name: attribute(element, "name"), Hidden: b.hidden[attribute(element, "style-name")]})
		b.grids, b.row, b.sheetWriter = append(b.grids, Grid{}), 1, &sheetWriter{limit: b.limit - int64(b.out.Len())}
	case name == "table-row":
		b.rowRepeats, b.cells, b.cell = repeats(element, "number-rows-repeated"), b.cells[:0], odsCell{column: 1}
	case strings.HasSuffix(name, "table-cell"):
		b.cell = odsCell{b.cell.column + b.cell.repeats, repeats(element, "number-columns-repeated"), odsValue(element)}
		b.text, b.showsPercent = b.text[:0], b.showsPercent || attribute(element, "value-type") == "percentage"
	case name == "p", name == "h", name == "s", name == "tab", name == "line-break":
		b.text = append(b.text, ' ')
	}
	return nil
}

// odsValue reads a cell's attributes, as section 19.385 of ODF 1.2 lists them. If it is empty, the cell's text counts.
func odsValue(cell xml.StartElement) string {
	kind := ""
	for _, a := range cell.Attr {
		if a.Name.Local == "value-type" && (kind == "" || a.Value == "error") { // LibreOffice marks errors in a second one
			kind = a.Value
		}
	}
	switch kind {
	case "float", "currency", "percentage":
		return attribute(cell, "value")
	case "date":
		return strings.TrimSuffix(attribute(cell, "date-value"), "T00:00:00")
	case "time": // such as PT09H30M00S
		if since, err := time.ParseDuration(strings.ToLower(strings.TrimPrefix(attribute(cell, "time-value"), "PT"))); err == nil {
			return serialText(since.Hours()/24, false)
		}
	case "boolean":
		return strings.ToUpper(attribute(cell, "boolean-value"))
	case "error":
		return "#N/A"
	}
	return attribute(cell, "string-value")
}

func repeats(element xml.StartElement, name string) int {
	n, _ := strconv.Atoi(attribute(element, name)) // absent means once
	return min(max(n, 1), maxSheetRows)
}

func (b *odsBook) addText(open []string, data []byte) {
	if b.skipped == 0 && b.cell.value == "" && (slices.Contains(open, "p") || slices.Contains(open, "h")) {
		b.text = append(b.text, data...)
	}
}

func (b *odsBook) end(name string) error {
	switch {
	case b.skipped > 0:
		b.skipped--
	case name == "table" && len(b.grids) > 0:
		b.grids[len(b.grids)-1] = Grid{text: b.out.String(), ShowsPercent: b.showsPercent}
	case name == "table-cell":
		b.cell.value = cmp.Or(b.cell.value, strings.TrimSpace(string(b.text)))
		if strings.ContainsAny(b.cell.value, ",\"\r\n") {
			b.cell.value = quoteCell(b.cell.value)
		}
		if b.cell.value != "" {
			b.cells = append(b.cells, b.cell)
		}
	case name == "table-row":
		first := b.row
		b.row += b.rowRepeats
		for row := first; row < b.row && len(b.cells) > 0; row++ {
			for _, cell := range b.cells {
				for i := range cell.repeats {
					if err := b.write(row, cell.column+i, cell.value); err != nil {
						return err
					}
				}
			}
		}
	}
	return nil
}
