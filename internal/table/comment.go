package table

import (
	"slices"
	"strings"
)

// commentMark returns the length of the mark that makes a line a comment, such as "# ", or else 0.
// The space tells it from a cell such as #N/A, except where spaces separate the cells.
func commentMark(line string, delimiter byte) int {
	if line == "" || line[0] != '#' && line[0] != '%' && !strings.HasPrefix(line, "//") {
		return 0
	}
	rest := strings.TrimLeft(line, "#%/")
	if rest != "" && rest[0] != ' ' && delimiter != ' ' {
		return 0
	}
	return len(line) - len(strings.TrimLeft(rest, " "))
}

// IsComment reports whether a row is a comment, under Options.Comments.
func (g *Grid) IsComment(row int) bool { return g.Cursor(row).delimiter != g.Delimiter }

// markComments takes the mark off a comment that heads the row below, as NumPy writes headings.
func (g *Grid) markComments() {
	for row := g.Len() - 1; row >= 0; row-- {
		span := &g.rows[row]
		mark := uint32(commentMark(g.text[span.start:span.end], g.Delimiter))
		if mark == 0 {
			continue
		}
		g.hasComments, span.start = true, span.start+mark
		cells, below := g.Cells(row), len(g.Cells(min(row+1, g.Len()-1)))
		if below < 2 || len(cells) < below || len(cells) > below && g.Delimiter == ' ' || slices.ContainsFunc(cells, IsNumber) {
			span.start -= mark
		}
	}
}
