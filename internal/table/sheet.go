package table

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// The size of an Excel sheet.
const (
	maxSheetRows    = 1 << 20
	maxSheetColumns = 1 << 14
)

// sheetWriter writes cells as CSV, with one line for each row of the sheet.
type sheetWriter struct {
	out strings.Builder
	// limit bounds the output, which widely scattered cells or one long shared string could make much larger than the sheet.
	limit int64
	// rows and columns count the rows that are complete, and the cells written in the next.
	rows, columns int
	showsPercent  bool
}

func newSheetWriter(part *zip.File) *sheetWriter {
	return &sheetWriter{limit: min(freeExpansion+int64(part.UncompressedSize64), MaxBytes)}
}

// write puts a cell at a row and column, counted from 1.
func (w *sheetWriter) write(row, column int, cell string) error {
	if row <= w.rows || row > maxSheetRows {
		return fmt.Errorf("row %d is out of order, or beyond the limit of %d rows", row, maxSheetRows)
	}
	for ; w.rows < row-1; w.rows++ {
		w.out.WriteByte('\n')
		w.columns = 0
	}
	if column <= w.columns || column > maxSheetColumns {
		return fmt.Errorf("a cell of row %d is out of order, or beyond the limit of %d columns", row, maxSheetColumns)
	}
	for w.columns < column {
		w.columns++
		if w.columns == column {
			w.out.WriteString(cell)
		}
		w.out.WriteByte(',')
	}
	if int64(w.out.Len()) > w.limit {
		return errExpansion
	}
	return nil
}

// sheetReader follows the XML of an xlsx sheet.
type sheetReader struct {
	*sheetWriter
	book *workbook

	row, column         int // of the cell being read, from 1
	cellType, style     string
	hasFormula, preview bool
	value               xlsxText
}

var errPreviewEnds = errors.New("the preview ends")

func (b *workbook) fill(grid *Grid, sheet int, preview bool) error {
	w := &sheetReader{sheetWriter: newSheetWriter(b.sheets[sheet]), book: b, preview: preview}
	if err := walkXML(b.sheets[sheet], xmlVisitor{w.start, w.value.add, w.end}); err != nil && !errors.Is(err, errPreviewEnds) {
		return fmt.Errorf("the sheet cannot be read: %w", err)
	}
	grid.text, grid.Date1904, grid.ShowsPercent = w.out.String(), b.date1904, w.showsPercent
	return nil
}

func (w *sheetReader) start(element xml.StartElement) error {
	switch reference := attribute(element, "r"); element.Name.Local {
	case "row":
		const previewRows, previewBytes = 20, 16 << 10
		if w.preview && w.row > previewRows && w.out.Len() > previewBytes {
			return errPreviewEnds
		}
		w.row, w.column = w.row+1, 0
		if reference != "" {
			w.row, _ = strconv.Atoi(reference) // a bad number is out of order
		}
	case "c":
		w.column++
		if reference != "" {
			w.column = columnNumber(reference)
		}
		w.cellType, w.style = attribute(element, "t"), attribute(element, "s")
		w.value, w.hasFormula = w.value[:0], false
	case "f":
		w.hasFormula = true
	}
	return nil
}

// columnNumber reads the letters of a reference such as AB12.
func columnNumber(reference string) int {
	column := 0
	for i := 0; i < len(reference) && 'A' <= reference[i] && reference[i] <= 'Z' && column <= MaxColumns; i++ {
		column = column*26 + int(reference[i]-'A') + 1
	}
	return column
}

func (w *sheetReader) end(name string) error {
	if name != "c" {
		return nil
	}
	cell, err := w.cellText()
	if err != nil || cell == "" {
		return err
	}
	return w.write(w.row, w.column, cell)
}

var cellEscaper = strings.NewReplacer(`"`, `""`, "\n", " ", "\r", " ")

func (w *sheetReader) cellText() (string, error) {
	text := string(w.value)
	if text == "" && w.hasFormula && (w.cellType == "" || w.cellType == "n") {
		// Not a missing value: the message about this cell then says what is wrong with it.
		return "formula never calculated", nil
	}
	if text == "" {
		return "", nil
	}
	switch w.cellType {
	case "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(w.book.texts) {
			return "", fmt.Errorf("row %d refers to a text that the workbook does not hold", w.row)
		}
		text = w.book.texts[i]
	case "b":
		text = strings.ToUpper(strconv.FormatBool(text == "1"))
	case "", "n":
		if serial, err := strconv.ParseFloat(text, 64); err == nil {
			style := w.book.style(w.style)
			if style == dateStyle {
				return cmp.Or(serialText(serial, w.book.date1904), text), nil
			}
			w.showsPercent = w.showsPercent || style == percentStyle
			return text, nil
		}
	}
	return quoteCell(unescape(text)), nil
}

var xlsxEscape = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

// unescape restores the characters that xlsx writes as their codes, such as _x000D_.
func unescape(text string) string {
	return xlsxEscape.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern allows nothing else
		return string(rune(code))
	})
}

// serialText writes a count of days as a date or, if it is less than one, as a time of day. It is empty if it is neither.
func serialText(serial float64, date1904 bool) string {
	switch date, ok := SerialDate(serial, date1904); {
	case !ok:
		return ""
	case serial < 1:
		return date.Format(time.TimeOnly)
	default:
		return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
	}
}

func quoteCell(text string) string {
	if text == "" {
		return ""
	}
	return `"` + cellEscaper.Replace(text) + `"`
}

// SerialDate converts a spreadsheet's count of days to a time, to the nearest second.
func SerialDate(serial float64, date1904 bool) (time.Time, bool) {
	const lastSerial, secondsPerDay = 2_958_465, 86_400 // 31 December 9999
	if !(0 <= serial && serial <= lastSerial) {
		return time.Time{}, false
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	switch {
	case date1904:
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	case serial < 60: // Excel counts a 29 February 1900 that never was
		serial++
	}
	return time.Unix(epoch.Unix()+int64(math.Round(serial*secondsPerDay)), 0).UTC(), true
}
