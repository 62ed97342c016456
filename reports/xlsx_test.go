package reports

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/reports/internal/content"
)

func opened(t *testing.T, workbook string) *excelize.File {
	t.Helper()
	file, err := excelize.OpenReader(strings.NewReader(workbook), excelize.Options{RawCellValue: true})
	check(t, err)
	t.Cleanup(func() { check(t, file.Close()) })
	return file
}

func parts(t *testing.T, workbook, pattern string) []string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader([]byte(workbook)), int64(len(workbook)))
	check(t, err)
	paths, err := fs.Glob(archive, pattern)
	check(t, err)
	return each(paths, func(path string) string {
		content, err := fs.ReadFile(archive, path)
		check(t, err)
		return string(content)
	})
}

type place struct{ sheet, cell string }

// cells calls visit for each cell that has a value.
func cells(t *testing.T, file *excelize.File, visit func(at place, value, formula string)) {
	t.Helper()
	for _, sheet := range file.GetSheetList() {
		if sheet == "What-if grid" {
			continue // it is large, and holds only figures
		}
		rows, err := file.GetRows(sheet)
		check(t, err)
		for y, row := range rows {
			for x, value := range row {
				cell, err := excelize.CoordinatesToCellName(x+1, y+1)
				check(t, err)
				formula, err := file.GetCellFormula(sheet, cell)
				check(t, err)
				if value != "" || formula != "" {
					visit(place{sheet, cell}, value, formula)
				}
			}
		}
	}
}

// named finds the cell of each defined name, in lower case, as spreadsheets ignore case.
func named(t *testing.T, file *excelize.File) map[string]place {
	t.Helper()
	places := map[string]place{}
	for _, name := range file.GetDefinedName() {
		key := strings.ToLower(name.Name)
		if _, repeated := places[key]; repeated && !strings.HasPrefix(key, "_xlnm") {
			t.Errorf("%s is defined twice", name.Name)
		}
		sheet, cell, _ := strings.Cut(name.RefersTo, "!")
		places[key] = place{strings.Trim(sheet, "'"), strings.ReplaceAll(cell, "$", "")}
	}
	return places
}

var quantityName = regexp.MustCompile(`q_\w+`)

func wantSoundWorkbook(t *testing.T, d *Document) {
	t.Helper()
	file := opened(t, written(t, d.WriteXLSX))
	places := named(t, file)
	cells(t, file, func(at place, value, formula string) {
		if leaked.MatchString(value) || formula != "" && value == "" {
			t.Errorf("%v holds %q with formula %q", at, value, formula)
		}
		for _, name := range quantityName.FindAllString(formula, -1) {
			if _, ok := places[strings.ToLower(name)]; !ok {
				t.Errorf("%v uses %s, which is not defined", at, name)
			}
		}
	})
	for _, sheet := range []string{"Summary", "Details", "Inputs", "Market", "Error budget", "Hardware", "Classical baseline", "Assumptions"} {
		if !slices.Contains(file.GetSheetList(), sheet) {
			t.Errorf("no sheet %s among %q", sheet, file.GetSheetList())
		}
	}
}

func TestWorkbookIsReproducibleChartedAndPrintable(t *testing.T) {
	d := study(t, example("cases.toml"), "simulator.check=true")
	d.WhatIf = withWhatIf(t, basic(t)).WhatIf
	workbook := written(t, d.WriteXLSX)
	if written(t, d.WriteXLSX) != workbook {
		t.Error("the same document gave different bytes")
	}
	wantText(t, strings.Join(parts(t, workbook, "xl/charts/chart*.xml"), ""), "Chart data&#39;!$C$", "Cost breakdown&#39;!$B$", "Error budget&#39;!$C$")
	sheets := parts(t, workbook, "xl/worksheets/sheet*.xml")
	for _, sheet := range sheets {
		wantText(t, sheet, `fitToPage="true"`, "<pageSetup ", "customWidth")
	}
	wantText(t, strings.Join(sheets, ""), `state="frozen"`, "<autoFilter", `type="list"`, "<conditionalFormatting")
	wantText(t, parts(t, workbook, "xl/sharedStrings.xml")[0], d.Provenance.Version, d.Provenance.Checksum, "[cases.", "does not recalculate")
}

func TestSweepSheet(t *testing.T) {
	d := study(t, example("sweep.toml"))
	rows, err := opened(t, written(t, d.WriteXLSX)).GetRows("Sweep")
	check(t, err)
	if len(rows) != len(d.Rows)+1 || len(rows[0]) != len(d.SweptKeys)+len(content.AllColumns) {
		t.Fatalf("the sheet has %d rows of %d columns", len(rows), len(rows[0]))
	}
	for i, row := range rows[1:] {
		if got, _ := strconv.ParseFloat(row[slices.Index(rows[0], "runtime_s")], 64); got != d.Rows[i].Point.RuntimeS {
			t.Errorf("row %d: runtime_s = %v, want %v", i, got, d.Rows[i].Point.RuntimeS)
		}
	}
	d.TotalRows = 1_000_000
	message, err := opened(t, written(t, d.WriteXLSX)).GetCellValue("Sweep", "A1")
	check(t, err)
	wantText(t, message, "too large for a workbook", "first 42 of its 1,000,000 points", ".csv")
}

// ownFormula matches the formulas of the cost models, and those that watch them.
var ownFormula = regexp.MustCompile(`q_\w+|^IF\((ISNUMBER|figures_edited)|^SUM\(C1:`)

func TestWorkbookKeepsNamesAsText(t *testing.T) {
	seen := map[string]int{}
	cells(t, opened(t, written(t, hostileStudy(t).WriteXLSX)), func(at place, value, formula string) {
		if formula == "" && (at.sheet == "Sweep" || at.sheet == "Portfolio") {
			seen[value]++
		} else if formula != "" && !ownFormula.MatchString(formula) {
			t.Errorf("%v has the formula %s", at, formula)
		}
	})
	for _, name := range hostileNames {
		if seen[name] != 2 {
			t.Errorf("%q stands as text in %d cells, want 2: an asset and a case", name, seen[name])
		}
	}
}
