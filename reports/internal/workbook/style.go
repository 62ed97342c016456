package workbook

import (
	"math"
	"strings"

	"github.com/tealeg/xlsx/v3"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// role says what a cell is for, such as a title or a note.
type role uint8

const (
	body role = iota
	head
	title
	heading
	headline
	prose
	note
	cardValue
	cardText
	cardNote
)

// cellStyle is all that decides the style of a cell.
type cellStyle struct {
	role        role
	tone        layout.Tone
	right, code bool
	indent      int
}

// Colours are ARGB.
const (
	navy       = "FF1F3A5F"
	white      = "FFFFFFFF"
	borderGrey = "FFD9DEE4"
)

var fonts = map[role]xlsx.Font{
	body:     {Size: 10, Color: "FF202020"},
	prose:    {Size: 10, Color: "FF202020"},
	head:     {Size: 10, Color: white, Bold: true},
	title:    {Size: 15, Color: navy, Bold: true},
	heading:  {Size: 11, Color: navy, Bold: true},
	headline: {Size: 12, Color: "FF202020", Bold: true},
	note:     {Size: 9, Color: "FF5A6470"},

	cardValue: {Size: 14, Color: navy, Bold: true},
	cardText:  {Size: 10, Color: "FF202020"},
	cardNote:  {Size: 9, Color: "FF5A6470"},
}

var tones = map[layout.Tone]struct {
	colour, fill string
	bold         bool
}{
	layout.Strong:   {colour: "FF202020", bold: true},
	layout.Lookup:   {colour: navy, bold: true},
	layout.Good:     {colour: "FF1B6E3C"},
	layout.Bad:      {colour: "FFB3261E", bold: true},
	layout.Input:    {colour: "FF0000FF", fill: "FFFFF9DB"},
	layout.Searched: {colour: "FF0000FF", fill: "FFFCE0C8"},
}

func (b *Book) style(l cellStyle) *xlsx.Style {
	if style, ok := b.styles[l]; ok {
		return style
	}
	style := xlsx.NewStyle()
	style.ApplyFont, style.ApplyFill, style.ApplyBorder, style.ApplyAlignment = true, true, true, true
	style.Font = fonts[l.role]
	style.Font.Name = "Arial"
	if l.code {
		style.Font.Name, style.Font.Size = "Courier New", 9
	}
	style.Alignment = xlsx.Alignment{Horizontal: "left", Vertical: "center", WrapText: true, Indent: l.indent}
	if l.right {
		style.Alignment.Horizontal = "right"
	}
	fill := ""
	if tone, ok := tones[l.tone]; ok {
		style.Font.Color, style.Font.Bold, fill = tone.colour, tone.bold, tone.fill
	}
	switch l.role {
	case head:
		fill = navy
	case body:
		style.Border.Bottom, style.Border.BottomColor = "thin", borderGrey
	case headline:
		fill = "FFEAF0F7"
	case cardValue, cardText, cardNote:
		fill, style.Alignment.Vertical = "FFF4F7FA", "top"
		style.Border.Right, style.Border.RightColor = "medium", white
	}
	if fill != "" {
		style.Fill = *xlsx.NewFill("solid", fill, fill)
	}
	b.styles[l] = style
	return style
}

var units = map[layout.Kind]string{layout.Seconds: `" s"`, layout.Ratio: `"×"`, layout.Bytes: `" B"`}

// numberFormat suits the size of a number. If the number can change, so does the format.
func numberFormat(cell layout.Cell) string {
	unit, digits := units[cell.Kind], 3
	switch cell.Kind {
	case layout.Share:
		return "0.0%"
	case layout.Exponent:
		return "+0.00;-0.00;0.00"
	case layout.Precise:
		digits = 5
	}
	exponent := "0." + strings.Repeat("0", digits-1) + "E+00" + unit
	size := math.Abs(human.Round(cell.Number, digits))
	plain := "#,##0"
	if size >= 1e-3 && size < math.Pow10(digits-1) && cell.Number != math.Trunc(cell.Number) {
		plain += "." + strings.Repeat("0", digits-1-int(math.Floor(math.Log10(size))))
	}
	switch input := cell.Tone == layout.Input || cell.Tone == layout.Searched; {
	case cell.Tone == layout.Lookup:
		return "[>=1000000]" + exponent + ";[<100]" + exponent + ";#,##0"
	case size >= 1e6 || size != 0 && size < 1e-3:
		return exponent
	case unit == "" && size < 1e3 && size == math.Abs(cell.Number) && (input || cell.Kind == layout.Precise):
		return "General"
	case cell.Number < 0 || cell.Formula == "" && !input:
		return plain + unit
	case size == 0:
		return "General"
	}
	return "[>=1000000]" + exponent + ";[<0.001]" + exponent + ";" + plain + unit
}
