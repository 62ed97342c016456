package reports

import (
	"cmp"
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

// mainWidths are those of content.MainColumns.
var mainWidths = []int{7, 7, 7, 13, 12, 9}

// Fit widens the columns of a text table to hold these swept values. Call it before Header.
func (e *Encoder) Fit(swept []scenarios.Value) {
	for i, value := range swept {
		e.widths[i] = max(e.widths[i], human.Width(content.SweptText(value)))
	}
}

func (e *Encoder) textHeader() []byte {
	var fields []string
	for i, key := range content.ShortKeys(e.keys) {
		fields = append(fields, layout.Pad(key, e.widths[i], false))
	}
	for i, heading := range content.MainHeadings {
		fields = append(fields, layout.Pad(heading, mainWidths[i], true))
	}
	return []byte(strings.Join(fields, "  ") + "\n")
}

func (e *Encoder) appendTextRow(dst []byte, row *Row) []byte {
	var fields []string
	for i, value := range row.Swept {
		fields = append(fields, layout.Pad(content.SweptText(value), e.widths[i], false))
	}
	for i := range content.MainColumns {
		cell := content.FieldCell(&content.MainColumns[i], &row.Point)
		text := cmp.Or(cell.String(), human.Missing)
		if cell.Kind == layout.Seconds {
			text = human.BriefDuration(cell.Number)
		}
		fields = append(fields, layout.Pad(text, mainWidths[i], true))
	}
	if list := content.Remarks(&row.Point); len(list) > 0 {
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
