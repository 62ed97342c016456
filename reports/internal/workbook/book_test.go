package workbook

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

// must returns a value that was read without an error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readBack(t *testing.T, b *Book) *excelize.File {
	t.Helper()
	var out bytes.Buffer
	if err := b.Write(&out); err != nil {
		t.Fatal(err)
	}
	return must(excelize.OpenReader(&out, excelize.Options{RawCellValue: true}))
}

func TestThePageSuitsTheWidthOfTheSheet(t *testing.T) {
	b := New()
	b.Sheet("upright", 60, 60).Title("Title", "")
	b.Sheet("sideways", 60, 70).Title("Title", "")
	b.Sheet("wide", 150, 150).Title("Title", "")
	b.Sheet("charted", 60).Times(chart.Times{Rows: []chart.LabelledTime{{Label: "job", Seconds: 1}}})
	file := readBack(t, b)
	// Each gives the orientation, and the pages across and down. No limit is 0.
	for sheet, want := range map[string]string{"upright": "portrait 1 0", "sideways": "landscape 1 0", "wide": "landscape 3 0", "charted": "portrait 1 1"} {
		page := must(file.GetPageLayout(sheet))
		if got := fmt.Sprint(*page.Orientation, " ", *page.FitToWidth, *page.FitToHeight); got != want || *page.Size != a4 {
			t.Errorf("%s is %s on paper %d, want %s on A4", sheet, got, *page.Size, want)
		}
		if !*must(file.GetSheetProps(sheet)).FitToPage || *must(file.GetSheetView(sheet, 0)).ShowGridLines {
			t.Errorf("%s is not fitted to the page, or shows grid lines", sheet)
		}
	}
}

func TestCellsKeepTheirValuesFormulasAndNames(t *testing.T) {
	var table layout.Table
	table.Head = []string{"Text", "Number", "Formula", "Not finite"}
	table.Add(layout.Text("=1+1 _x0041_"), layout.Number(0.1+1e-15).Named("tenth"), layout.Number(0.2).From("2*tenth"), layout.Number(math.NaN()))
	b := New()
	rows := b.Sheet("Data", 20, 10, 10, 10).MainTable(table, 1)
	file := readBack(t, b)
	if got, want := must(file.GetRows("Data"))[1], []string{"=1+1 _x0041_", "0.100000000000001", "0.2", "–"}; !slices.Equal(got, want) {
		t.Errorf("the row is %q, want %q", got, want)
	}
	if text, formula := must(file.GetCellFormula("Data", "A2")), must(file.GetCellFormula("Data", "C2")); text != "" || formula != "2*tenth" {
		t.Errorf("the formulas are %q and %q, want none and 2*tenth", text, formula)
	}
	if name := file.GetDefinedName()[0]; name.Name != "tenth" || name.RefersTo != "'Data'!$B$2" || rows.Column(1) != "'Data'!$B$2:$B$2" {
		t.Errorf("%s is at %s and its column at %s, want tenth at B2", name.Name, name.RefersTo, rows.Column(1))
	}
	if panes := must(file.GetPanes("Data")); !panes.Freeze || panes.TopLeftCell != "B2" {
		t.Errorf("the panes are %+v, want the first row and column frozen", panes)
	}
}

func TestOnlyWatchedFiguresKeepTheirFirstValues(t *testing.T) {
	table := layout.Table{Rows: [][]layout.Cell{{layout.Text("N"), layout.Number(12)}}}
	b := New()
	b.Sheet("Other", 10, 10).MainTable(table, 0)
	watched := b.Sheet("Inputs", 10, 10)
	watched.Watch()
	watched.MainTable(table, 0)
	b.AddFirstValues()
	got := must(readBack(t, b).GetRows("As estimated"))[1:]
	if want := [][]string{{"'Inputs'!$B$1", "12", "0"}, {"In all", "", "0"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNumberFormatShowsThreeDigits(t *testing.T) {
	for cell, want := range map[layout.Cell]string{
		layout.Number(1234): "#,##0", layout.Number(0.01234): "#,##0.0000", layout.Number(2e6): "0.00E+00", layout.Number(999_999): "0.00E+00",
		layout.Seconds.Of(1.5): `#,##0.00" s"`, layout.Share.Of(0.5): "0.0%",
		// A formula may come to have any size.
		layout.Number(1234).From("A1"): "[>=1000000]0.00E+00;[<0.001]0.00E+00;#,##0",
	} {
		if got := numberFormat(cell); got != want {
			t.Errorf("%v has the format %s, want %s", cell.Number, got, want)
		}
	}
}
