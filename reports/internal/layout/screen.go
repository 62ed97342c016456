package layout

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
)

// Columns is the width of a screen.
const Columns = 100

const (
	margin = "  "
	gutter = "  "
	// narrowest is the width below which a column of words is not narrowed.
	narrowest = 16
)

// Screen collects plain text in lines that fit a terminal. The zero value is empty.
type Screen struct{ text bytes.Buffer }

// line adds a line without wrapping it.
func (s *Screen) line(line string) {
	s.text.WriteString(strings.TrimRight(human.Clean(line), " "))
	s.text.WriteByte('\n')
}

// Gap adds a blank line, unless the screen is empty or ends in one.
func (s *Screen) Gap() {
	if s.text.Len() > 0 && !bytes.HasSuffix(s.text.Bytes(), []byte("\n\n")) {
		s.line("")
	}
}

// Paragraph adds wrapped text.
func (s *Screen) Paragraph(text string) { s.Hanging("", text) }

// Hanging adds a label and wrapped text that stays to its right. Without text it adds nothing.
func (s *Screen) Hanging(label, text string) {
	if text == "" {
		return
	}
	indent := human.Width(label)
	for _, line := range human.Wrap(text, Columns-indent) {
		s.line(label + line)
		label = strings.Repeat(" ", indent)
	}
}

// Facts adds labelled paragraphs after a gap, their texts in line with each other.
func (s *Screen) Facts(facts []Fact) {
	width := 0
	for _, fact := range facts {
		width = max(width, human.Width(fact.Label))
	}
	s.Gap()
	for _, fact := range facts {
		s.Hanging(Pad(fact.Label, width, false)+gutter, fact.Text)
	}
}

// List adds a title and its items, if there are any.
func (s *Screen) List(title string, items []string) {
	if len(items) == 0 {
		return
	}
	s.Gap()
	s.line(title)
	for _, item := range items {
		s.Hanging(margin+"- ", item)
	}
}

// Table adds a table after a gap, wrapping its widest columns of words until it fits.
func (s *Screen) Table(t Table) {
	if len(t.Rows) == 0 {
		return
	}
	s.Gap()
	s.Paragraph(t.Title)
	for _, line := range t.lines(Columns - len(margin)) {
		s.line(margin + line)
	}
	s.Hanging(margin, t.Note)
}

// Beside adds two titled tables side by side, or one above the other if they do not fit.
func (s *Screen) Beside(left, right Table) {
	first := append([]string{left.Title}, indented(left.lines(Columns))...)
	split := widest(first) + 2*len(gutter)
	second := append([]string{right.Title}, indented(right.lines(Columns-split-len(margin)))...)
	if len(left.Rows) == 0 || len(right.Rows) == 0 || split+widest(second) > Columns {
		s.Table(left)
		s.Table(right)
		return
	}
	s.Gap()
	lines := max(len(first), len(second))
	first, second = append(first, make([]string, lines)...), append(second, make([]string, lines)...)
	for i := range lines {
		s.line(Pad(first[i], split, false) + second[i])
	}
}

// Flush writes the screen.
func (s *Screen) Flush(w io.Writer) error {
	_, err := w.Write(append(bytes.TrimRight(s.text.Bytes(), "\n"), '\n'))
	return err
}

// lines lays out the heading and the rows in the given width, or as near to it as wrapping allows.
func (t *Table) lines(width int) []string {
	rows := t.Rows
	if len(t.Head) > 0 {
		rows = append([][]Cell{Texts(t.Head...)}, rows...)
	}
	widths, right := make([]int, t.columns()), t.NumericColumns()
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], len(margin)*cell.Indent+human.Width(cell.String()))
		}
	}
	narrowToFit(widths, width)
	var lines []string
	for _, row := range rows {
		lines = append(lines, rowLines(row, widths, right)...)
	}
	return lines
}

func narrowToFit(widths []int, limit int) {
	total := len(gutter) * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	for ; total > limit && slices.Max(widths) > narrowest; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
}

func rowLines(row []Cell, widths []int, right []bool) []string {
	var lines []string
	start := 0
	for i, cell := range row {
		indent := strings.Repeat(margin, cell.Indent)
		for at, part := range human.Wrap(cell.String(), max(widths[i]-len(indent), 1)) {
			if at == len(lines) {
				lines = append(lines, "")
			}
			lines[at] = Pad(lines[at], start, false) + Pad(indent+part, widths[i], right[i])
		}
		start += widths[i] + len(gutter)
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return lines
}

// Pad fills text with spaces to the given width, aligned left or right.
func Pad(text string, width int, right bool) string {
	spaces := strings.Repeat(" ", max(width-human.Width(text), 0))
	if right {
		return spaces + text
	}
	return text + spaces
}

func indented(lines []string) []string {
	for i := range lines {
		lines[i] = margin + lines[i]
	}
	return lines
}

func widest(lines []string) int {
	width := 0
	for _, line := range lines {
		width = max(width, human.Width(line))
	}
	return width
}
