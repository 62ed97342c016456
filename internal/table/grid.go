package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/textfile"
)

// Grid is the rows of a text file or a sheet, without the empty ones. It is safe for concurrent use.
// Cells share memory with the whole file: clone those that are kept.
type Grid struct {
	// Name names the file, and the sheet, in messages.
	Name      string
	Encoding  string
	Delimiter byte
	// Workbook marks a sheet, in which rows have no fixed length and Date1904 says where serial dates start.
	Workbook, Date1904 bool
	// ShowsPercent marks a sheet that shows some numbers as percentages. They are stored, and read, as fractions.
	ShowsPercent bool
	// HeadingLine is the line of the headings, where the format says so.
	HeadingLine int

	guessed     bool // the encoding
	hasComments bool
	left        int // the columns that a range has cut off
	index       []int
	text        string
	rows        []span
}

type span struct{ start, end, line uint32 }

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// Line returns the line of the file, or the row of the sheet, on which a row starts.
func (g *Grid) Line(row int) int { return int(g.rows[row].line) }

// IsIndex reports whether the file itself says that a column labels the rows.
func (g *Grid) IsIndex(column int) bool { return slices.Contains(g.index, g.left+column) }

// Place names a line in messages.
func (g *Grid) Place(line int) string {
	if g.Workbook {
		return fmt.Sprintf("%s, row %d", g.Name, line)
	}
	return fmt.Sprintf("%s, line %d", g.Name, line)
}

// EncodingWarning returns what to tell the user if the grid's encoding was guessed, and otherwise "".
func (g *Grid) EncodingWarning() string {
	return human.When(g.guessed, textfile.GuessWarning(g.Name))
}

// Errorf reports bad input in a row.
func (g *Grid) Errorf(row int, format string, args ...any) error {
	return fault.Input("%s: %s", g.Place(g.Line(row)), fmt.Sprintf(format, args...))
}

// Cursor starts at a row's first cell.
func (g *Grid) Cursor(row int) Cursor {
	cursor := Cursor{text: g.text[g.rows[row].start:g.rows[row].end], delimiter: g.Delimiter}
	if g.hasComments && commentMark(cursor.text, g.Delimiter) > 0 {
		cursor.delimiter = '\n'
	}
	return cursor
}

// Cells returns a row up to its last cell that is not empty.
func (g *Grid) Cells(row int) []string {
	cursor, filled := g.Cursor(row), 0
	cells := make([]string, 0, strings.Count(cursor.text, string(g.Delimiter))+1)
	for cursor.More() {
		cells = append(cells, cursor.Next())
		if cells[len(cells)-1] != "" {
			filled = len(cells)
		}
	}
	return cells[:filled]
}

// Width counts a row's cells, including the empty ones at its end.
func (g *Grid) Width(row int) (width int) {
	for cursor := g.Cursor(row); cursor.More(); width++ {
		cursor.Next()
	}
	return width
}

// Cell returns one cell, which is empty if the row is too short.
func (g *Grid) Cell(row, column int) string {
	cursor := g.Cursor(row)
	for ; column > 0 && cursor.More(); column-- {
		cursor.Next()
	}
	return cursor.Next()
}

func (g *Grid) setText(raw []byte, options Options) (err error) {
	g.text, g.Encoding, err = textfile.DecodeAs(raw, options.Encoding, options.IsHeading)
	if err != nil {
		return err
	}
	g.guessed = options.Encoding == "" && g.Encoding == textfile.GuessedEncoding
	if returns := strings.Count(g.text, "\r"); returns > 0 && returns != strings.Count(g.text, "\r\n") {
		g.text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(g.text)
	}
	if options.Delimiter == "" {
		g.Delimiter = guessDelimiter(g.text)
		return nil
	}
	g.Delimiter, err = parseDelimiter(options.Delimiter)
	return err
}

func (g *Grid) indexRows() error {
	lines := strings.Count(g.text, "\n") + 1
	switch {
	case int64(len(g.text)) > MaxBytes:
		return errTooLarge
	case lines > MaxLines:
		return fmt.Errorf("it has more than the limit of %d lines", MaxLines)
	}
	g.rows = make([]span, 0, lines) // room that empty lines leave untouched costs no memory
	for start, line := 0, 1; start < len(g.text); line++ {
		length, breaks := rowLength(g.text[start:], g.Delimiter)
		if length < 0 {
			return fmt.Errorf("the quotation mark that opens a cell on line %d is never closed", line)
		}
		row := strings.TrimSuffix(g.text[start:start+length], "\r")
		if len(row) >= MaxColumns && strings.Count(row, string(g.Delimiter)) >= MaxColumns {
			return fmt.Errorf("line %d has more than the limit of %d columns: use fewer assets", line, MaxColumns)
		}
		if row != "" && isDigit(row[0]) || !g.isBlank(row) {
			g.rows = append(g.rows, span{uint32(start), uint32(start + len(row)), uint32(line)})
		}
		start, line = start+length+1, line+breaks
	}
	return nil
}

func (g *Grid) isBlank(row string) bool {
	return strings.TrimLeft(row, " \t\r\x00\x1a\""+string(g.Delimiter)) == ""
}

// rowLength finds the end of the first row, and counts the line breaks inside its quoted cells.
// The length is negative if a quoted cell is never closed.
func rowLength(text string, delimiter byte) (length, breaks int) {
	length = strings.IndexByte(text, '\n')
	if length < 0 {
		length = len(text)
	}
	if strings.Count(text[:length], `"`)%2 == 0 {
		return length, 0
	}
	atCellStart := true
	for length = 0; length < len(text) && text[length] != '\n'; length++ {
		c := text[length]
		if c == '"' && atCellStart {
			closing := closingQuote(text[length+1:])
			if closing < 0 {
				return -1, 0
			}
			length += closing + 1
		}
		atCellStart = c == delimiter || atCellStart && c == ' '
	}
	return length, strings.Count(text[:length], "\n")
}

// closingQuote returns the index of the first quotation mark that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if i+1 == len(text) || text[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}
