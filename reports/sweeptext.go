package reports

import (
	"cmp"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/scenarios"
)

// sweptWidth holds a swept number. A streamed table cannot look ahead, so its columns have fixed widths.
const sweptWidth = 10

// longestSwept is the width at which a label is cut in a text table.
const longestSwept = 40

var (
	briefColumns = columnsNamed(mainColumns...)
	briefWidths  = []int{7, 7, 7, 13, 12, 9}
)

// shortKeys drops the table's name from each key that stays distinct without it.
func shortKeys(keys []string) []string {
	short := each(keys, func(key string) string { return key[strings.IndexByte(key, '.')+1:] })
	headings := slices.Clone(keys)
	for i, name := range short {
		if !slices.Contains(slices.Concat(short[:i], short[i+1:], mainHeadings), name) {
			headings[i] = name
		}
	}
	return headings
}

// Fit widens the columns of a text table to hold these swept values. Call it before Header.
func (e *Encoder) Fit(swept []scenarios.Value) {
	for i, value := range swept {
		e.widths[i] = max(e.widths[i], human.Width(content.SweptText(value)))
	}
}

// marks flag a point whose figures need care.
func marks(p *point) []string {
	var list []string
	if p.Extrapolated {
		list = append(list, "extrapolated")
	}
	if content.UsesIdealQRAM(p) {
		list = append(list, content.IdealMark)
	}
	if kinds := content.WarningKinds(p); kinds != nil {
		list = append(list, "warning: "+strings.Join(kinds, ", "))
	}
	return list
}

func (e *Encoder) textHeader() []byte {
	var fields []string
	for i, key := range shortKeys(e.keys) {
		fields = append(fields, layout.Pad(key, e.widths[i], false))
	}
	for i, heading := range mainHeadings {
		fields = append(fields, layout.Pad(heading, briefWidths[i], true))
	}
	return []byte(strings.Join(fields, "  ") + "\n")
}

func (e *Encoder) appendTextRow(dst []byte, row *Row) []byte {
	var fields []string
	for i, value := range row.Swept {
		fields = append(fields, layout.Pad(content.SweptText(value), e.widths[i], false))
	}
	for i := range briefColumns {
		cell := fieldCell(&briefColumns[i], &row.Point)
		text := cmp.Or(cell.String(), human.Missing)
		if cell.Kind == layout.Seconds {
			text = human.BriefDuration(cell.Number)
		}
		fields = append(fields, layout.Pad(text, briefWidths[i], true))
	}
	if list := marks(&row.Point); len(list) > 0 {
		fields = append(fields, strings.Join(list, ", "))
	}
	dst = append(append(dst, strings.Join(fields, "  ")...), '\n')
	if !row.Point.Feasible {
		const indent = "    "
		for _, line := range human.Wrap("infeasible: "+row.Point.Reason, layout.Columns-len(indent)) {
			dst = append(dst, indent+line+"\n"...)
		}
	}
	return dst
}
