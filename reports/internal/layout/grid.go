package layout

import (
	"bytes"

	"example.com/qpest.git/internal/human"
)

// Grid writes a table too long to hold in memory, in two passes over its rows: Fit sees each, and AppendRow then writes each.
// Only Fit modifies it.
type Grid struct {
	Head   []string
	widths []int
	right  []bool
}

// Fit widens the columns to hold a row, which has at most a cell for each heading.
func (g *Grid) Fit(cells ...Cell) {
	if g.widths == nil {
		g.widths, g.right = make([]int, len(g.Head)), make([]bool, len(g.Head))
		g.Fit(Texts(g.Head...)...)
	}
	for i, cell := range cells {
		g.widths[i], g.right[i] = max(g.widths[i], human.Width(cell.String())), g.right[i] || cell.Numeric()
	}
}

// AppendHead appends the line of headings.
func (g *Grid) AppendHead(dst []byte) []byte { return g.AppendRow(dst, Texts(g.Head...)...) }

// AppendRow appends a row as one line.
func (g *Grid) AppendRow(dst []byte, cells ...Cell) []byte {
	for i, cell := range cells {
		text, before, after := cell.String(), 0, len(gutter)
		if i < len(g.widths) {
			if room := g.widths[i] - human.Width(text); g.right[i] {
				before = room
			} else {
				after += room
			}
		}
		dst = appendSpaces(append(appendSpaces(dst, before), text...), after)
	}
	return append(bytes.TrimRight(dst, " "), '\n')
}

func appendSpaces(dst []byte, count int) []byte {
	for range count {
		dst = append(dst, ' ')
	}
	return dst
}
