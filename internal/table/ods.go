package table

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// odsBook is the part of an OpenDocument spreadsheet that holds all its sheets.
type odsBook struct{ content *zip.File }

func openODS(content *zip.File) (sheetSource, []Sheet, error) {
	var sheets []Sheet
	hidden, style, isSpreadsheet := map[string]bool{}, "", false
	err := walkXML(content, xmlVisitor{start: func(element xml.StartElement) error {
		switch element.Name.Local {
		case "spreadsheet":
			isSpreadsheet = true
		case "style":
			style = attribute(element, "name")
		case "table-properties":
			hidden[style] = attribute(element, "display") == "false"
		case "table":
			sheets = append(sheets, Sheet{Name: attribute(element, "name"), Hidden: hidden[attribute(element, "style-name")]})
		}
		return nil
	}})
	switch {
	case err != nil:
		return nil, nil, damagedWorkbook(err)
	case !isSpreadsheet:
		return nil, nil, otherFormat("an OpenDocument file, but not an ods workbook")
	case len(sheets) == 0:
		return nil, nil, errors.New("the workbook has no sheets")
	}
	return odsBook{content}, sheets, nil
}

// odsReader follows the XML of one sheet, in which equal neighbouring cells, and equal rows, are written once.
type odsReader struct {
	*sheetWriter
	ahead int // the sheets that have yet to begin before this one has: zero while it is read

	row, rowRepeats int
	cells           []odsCell // of the row, without the empty ones
	cell            odsCell
	text            []byte
	showsPercent    bool
}

type odsCell struct {
	column, repeats int
	value           string
}

func (b odsBook) fill(grid *Grid, sheet int) error {
	r := &odsReader{sheetWriter: newSheetWriter(b.content), ahead: sheet + 1, row: 1}
	err := walkXML(b.content, xmlVisitor{start: r.start, end: r.end, text: func(data []byte) {
		if r.ahead == 0 {
			r.text = append(r.text, data...)
		}
	}})
	if err != nil {
		return fmt.Errorf("the sheet cannot be read: %w", err)
	}
	grid.text, grid.ShowsPercent = r.out.String(), r.showsPercent
	return nil
}

func (r *odsReader) start(element xml.StartElement) error {
	switch name := element.Name.Local; {
	case name == "table":
		r.ahead--
	case r.ahead != 0:
	case name == "table-row":
		r.rowRepeats, r.cells, r.cell = repeats(element, "number-rows-repeated"), r.cells[:0], odsCell{column: 1}
	case strings.HasSuffix(name, "table-cell"):
		r.cell = odsCell{column: r.cell.column + r.cell.repeats, repeats: repeats(element, "number-columns-repeated")}
		r.text = r.text[:0]
		switch kind := attribute(element, "value-type"); kind {
		case "float", "currency", "percentage":
			r.cell.value, r.showsPercent = attribute(element, "value"), r.showsPercent || kind == "percentage"
		case "date":
			r.cell.value = strings.TrimSuffix(attribute(element, "date-value"), "T00:00:00")
		}
	case name == "p", name == "s", name == "line-break":
		r.text = append(r.text, ' ')
	}
	return nil
}

func repeats(element xml.StartElement, name string) int {
	n, _ := strconv.Atoi(attribute(element, name)) // absent means once
	return min(max(n, 1), maxSheetRows)
}

func (r *odsReader) end(name string) error {
	switch {
	case r.ahead != 0:
	case name == "table-cell":
		if strings.ContainsAny(r.cell.value, ",\"\r\n") || r.cell.value == "" {
			r.cell.value = quoteCell(strings.TrimSpace(string(r.text)))
		}
		if r.cell.value != "" {
			r.cells = append(r.cells, r.cell)
		}
	case name == "table-row":
		first := r.row
		r.row += r.rowRepeats
		for row := first; row < r.row && len(r.cells) > 0; row++ {
			if err := r.writeRow(row); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *odsReader) writeRow(row int) error {
	for _, cell := range r.cells {
		for i := range cell.repeats {
			if err := r.write(row, cell.column+i, cell.value); err != nil {
				return err
			}
		}
	}
	return nil
}
