package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Range is a block of cells. Rows and columns count from 1, and zero leaves that side open.
type Range struct {
	// Sheet is empty unless the range names one.
	Sheet                    string
	Top, Left, Bottom, Right int
}

// ParseRange reads a range as a spreadsheet writes it: B3:E40, B3:E, B:E or 3:40, perhaps after a sheet's name and "!".
func ParseRange(text string) (Range, error) {
	var r Range
	cells := text
	if mark := strings.LastIndexByte(text, '!'); mark >= 0 {
		r.Sheet, cells = strings.Trim(text[:mark], "' "), text[mark+1:]
	}
	corners := regexp.MustCompile(`^([A-Z]{0,5})(\d{0,9}):([A-Z]{0,5})(\d{0,9})$`).
		FindStringSubmatch(strings.NewReplacer("$", "", " ", "").Replace(strings.ToUpper(cells)))
	if corners == nil || corners[1]+corners[2] == "" || corners[3]+corners[4] == "" {
		return r, fmt.Errorf(`%.60q is not a block of cells such as "B3:E40" or "B:E"`, text)
	}
	r.Left, r.Right = columnNumber(corners[1]), columnNumber(corners[3])
	r.Top, _ = strconv.Atoi(corners[2]) // an absent row is zero
	r.Bottom, _ = strconv.Atoi(corners[4])
	if r.Right > 0 && r.Right < r.Left || corners[4] != "" && r.Bottom < max(r.Top, 1) {
		return r, fmt.Errorf("%.60q ends before it starts: give the top left corner first", text)
	}
	return r, nil
}

// ColumnLetters names one of the grid's columns, counted from 0, as a spreadsheet shows it.
func (g *Grid) ColumnLetters(column int) (letters string) {
	for column += g.left + 1; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}

// crop narrows each row to the range, and drops those that lie outside it or are left empty.
func (g *Grid) crop(r Range) {
	if r == (Range{Sheet: r.Sheet}) {
		return
	}
	for i := range g.rows {
		row, cursor := &g.rows[i], g.Cursor(i)
		start, end := len(cursor.text), len(cursor.text)
		for column := 1; cursor.More() && column <= cmp.Or(r.Right, math.MaxInt); column++ {
			if column == max(r.Left, 1) {
				start = cursor.position
			}
			cursor.Next()
			end = cursor.position - 1
		}
		row.start, row.end = row.start+uint32(start), row.start+uint32(max(start, end))
	}
	g.left = max(r.Left-1, 0)
	g.rows = slices.DeleteFunc(g.rows, func(row span) bool {
		return int(row.line) < r.Top || int(row.line) > cmp.Or(r.Bottom, math.MaxInt) || g.isBlank(g.text[row.start:row.end])
	})
}
