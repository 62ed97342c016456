package layout

import (
	"slices"
	"strings"
	"testing"
)

func TestLinesAlignNumbersAndWrapWords(t *testing.T) {
	table := Table{Head: []string{"Name", "Time", "Remark"}}
	table.Add(Text("日本"), Seconds.Of(0.002), Text("one two three four five six"))
	table.Add(Cell{Text: "b", Indent: 1}, Seconds.Of(600))
	want := []string{
		"Name        Time  Remark",
		"日本        2 ms  one two three four",
		"                  five six",
		"  b   10 minutes",
	}
	if got := table.lines(36); !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestBesideStacksTablesThatDoNotFit(t *testing.T) {
	for word, want := range map[string]int{"short": 2, strings.Repeat("x", 90): 5} {
		table := Table{Title: "Title", Rows: [][]Cell{Texts(word)}}
		var screen Screen
		var out strings.Builder
		screen.Beside(table, table)
		if err := screen.Flush(&out); err != nil || strings.Count(out.String(), "\n") != want {
			t.Errorf("got\n%s(%v), want %d lines", &out, err, want)
		}
	}
}

func TestGridAlignsAndCleans(t *testing.T) {
	grid := Grid{Head: []string{"id", "time"}}
	rows := [][]Cell{{Text("a\x1b[2J"), Seconds.Of(600)}, {Text("b"), Text("none")}}
	for _, row := range rows {
		grid.Fit(row...)
	}
	text := grid.AppendHead(nil)
	for _, row := range rows {
		text = grid.AppendRow(text, row...)
	}
	if want := "id           time\na [2J  10 minutes\nb            none\n"; string(text) != want {
		t.Errorf("got\n%swant\n%s", text, want)
	}
}
