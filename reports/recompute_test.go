package reports

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models"
)

// edit is a workbook with some named cells changed, and a check of what LibreOffice then computes.
type edit struct {
	from   *Document
	cells  map[string]any
	verify func(t *testing.T, recomputed *excelize.File)
}

// pinned are the settings of a report, as overrides that hold them still.
func pinned(d *Document, clockBits int) []string {
	p := &d.Report.Point
	return []string{
		fmt.Sprint("algorithm.kappa=", p.Kappa), fmt.Sprint("algorithm.lie_steps=", p.LieSteps),
		fmt.Sprint("algorithm.data_bits=", p.DataBits), fmt.Sprint("algorithm.clock_bits=", clockBits),
	}
}

func inputsOf(d *Document) map[string]any {
	inputs := map[string]any{}
	for _, q := range slices.Concat(d.Report.Logical, d.Report.Job, d.Report.Classical) {
		if q.Origin != models.Derived {
			inputs["q_"+q.Name] = q.Value
		}
	}
	return inputs
}

func edits(t *testing.T) map[string]edit {
	density, whatIf := basic(t), withWhatIf(t, basic(t))
	squares := basic(t, variedStudies["least squares"]...)
	walk, block := basic(t, variedStudies["walk"]...), basic(t, variedStudies["block"]...)
	bits := density.Report.Point.ClockBits + 2
	finer := basic(t, pinned(density, bits)...)
	// An assumed market keeps its probabilities as it grows, as the workbook does.
	assumed := filepath.Join(t.TempDir(), "assumed.toml")
	check(t, os.WriteFile(assumed, []byte("[market]\nkind = \"assumed\"\nsize = 100\nperiods = 5000\nkappa = 2000\np_chi_tilde = 0.01\n"), 0o600))
	small := study(t, assumed)
	large := study(t, assumed, append(pinned(small, small.Report.Point.ClockBits), "market.size=1024")...)
	return map[string]edit{
		"density": {whatIf, nil, unchanged(whatIf)}, "walk": {walk, nil, unchanged(walk)}, "block": {block, nil, unchanged(block)},
		"least squares": {squares, nil, unchanged(squares)},
		"assets":        {small, map[string]any{"q_N": 1024}, follows(small, large, "Assets", "Toffoli gates", "Logical qubits", "Direct solve", "Outcome")},
		// The runtime also needs what qpest searches for afresh: the shots, the code and the factories.
		"searches": {density, inputsOf(finer),
			follows(density, finer, "Quantum time", "Quantum time in years", "Speedup", "Physical qubits", "Runs", "Toffoli gates")},
		"what if all changes": {whatIf, map[string]any{
			"whatif_error": 0.001, "whatif_assets": 5000, "whatif_gate_ns": 5, "whatif_error_rate": 1e-4, "whatif_readout": "weights",
		}, equalsFreshRun("budget.error=0.001", "market.size=5000", "hardware.error_rate=1e-4", "algorithm.readout=weights", "hardware.time_scale=0.1")},
		"what if best": {whatIf, map[string]any{"whatif_assets": 500, "whatif_design": "best known"},
			equalsFreshRun(append(each(basic(t, "market.size=500").Report.Best.Settings, override), "market.size=500")...)},
		"text for a formula, and a value off the list": {whatIf, map[string]any{"q_speedup": "yes", "whatif_error": 0.07}, func(t *testing.T, file *excelize.File) {
			wantBanner(t, file, true)
			if got := namedValue(t, file, "whatif_runtime_s") + namedValue(t, file, "whatif_verdict"); got != "––" {
				t.Errorf("a value that was never estimated has the answers %q", got)
			}
		}},
	}
}

func TestLibreOfficeAgrees(t *testing.T) {
	soffice, err := exec.LookPath("soffice")
	if err != nil {
		t.Skip("LibreOffice (soffice) is not installed")
	}
	folder, cases := t.TempDir(), edits(t)
	arguments := []string{"-env:UserInstallation=" + fileURL(filepath.Join(folder, "profile")), "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(folder, "out")}
	workbooks := map[*Document]string{}
	for name, e := range cases {
		if workbooks[e.from] == "" {
			workbooks[e.from] = written(t, e.from.WriteXLSX)
		}
		file := opened(t, workbooks[e.from])
		places := named(t, file)
		for cell, value := range e.cells {
			at := places[strings.ToLower(cell)]
			check(t, file.SetCellValue(at.sheet, at.cell, value))
		}
		check(t, file.UpdateLinkedValue()) // drops the cached values, so that LibreOffice must compute each
		arguments = append(arguments, filepath.Join(folder, name+".xlsx"))
		check(t, file.SaveAs(arguments[len(arguments)-1]))
	}
	if output, err := exec.CommandContext(t.Context(), soffice, arguments...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		t.Run(name, func(t *testing.T) {
			recomputed, err := os.ReadFile(filepath.Join(folder, "out", name+".xlsx"))
			check(t, err)
			cases[name].verify(t, opened(t, string(recomputed)))
		})
	}
}

func namedValue(t *testing.T, file *excelize.File, name string) string {
	t.Helper()
	at := named(t, file)[name]
	value, err := file.GetCellValue(at.sheet, at.cell)
	check(t, err)
	return value
}

func wantBanner(t *testing.T, file *excelize.File, raised bool) {
	t.Helper()
	if banner := namedValue(t, file, "summary_banner"); strings.HasPrefix(banner, "EDITED") != raised {
		t.Errorf("the banner reads %q, want it raised: %v", banner, raised)
	}
}

// unchanged wants every formula to give the value that qpest stored with it.
func unchanged(d *Document) func(*testing.T, *excelize.File) {
	return func(t *testing.T, recomputed *excelize.File) {
		wantBanner(t, recomputed, false)
		formulas := 0
		cells(t, opened(t, written(t, d.WriteXLSX)), func(at place, want, formula string) {
			if formula == "" {
				return
			}
			formulas++
			if got, err := recomputed.GetCellValue(at.sheet, at.cell); err != nil || !agree(got, want) {
				t.Errorf("%v: %s = %s (%v), but qpest gives %s", at, formula, got, err, want)
			}
		})
		if formulas < 300 {
			t.Errorf("only %d cells are formulas", formulas)
		}
	}
}

// follows wants some main figures to move from one study's to another's, under a raised banner.
func follows(from, to *Document, labels ...string) func(*testing.T, *excelize.File) {
	return func(t *testing.T, recomputed *excelize.File) {
		wantBanner(t, recomputed, true)
		expected := opened(t, written(t, to.WriteXLSX))
		for _, label := range labels {
			if got, want := mainFigure(t, recomputed, label), mainFigure(t, expected, label); !agree(got, want) {
				t.Errorf("%s = %s, but qpest gives %s", label, got, want)
			}
		}
		if now := mainFigure(t, recomputed, "Quantum time"); agree(now, fmt.Sprint(from.Report.Point.RuntimeS)) {
			t.Errorf("the quantum time stayed at %s", now)
		}
	}
}

// equalsFreshRun wants the What-if answers of a run with these overrides, and of the command that the sheet shows.
func equalsFreshRun(overrides ...string) func(*testing.T, *excelize.File) {
	return func(t *testing.T, recomputed *excelize.File) {
		wantBanner(t, recomputed, false)
		want, command := freshRun(t, "", overrides...), namedValue(t, recomputed, "whatif_command")
		if got := freshRun(t, command); got != want {
			t.Errorf("%q takes %v s, want %v s", command, got.RuntimeS, want.RuntimeS)
		}
		for name, figure := range map[string]float64{
			"runtime_s": want.RuntimeS, "physical_qubits": want.PhysicalQubits, "classical_s": want.ClassicalS, "speedup": want.Speedup,
		} {
			if got := namedValue(t, recomputed, "whatif_"+name); !agree(got, fmt.Sprint(figure)) {
				t.Errorf("%s = %s, but a fresh run gives %v", name, got, figure)
			}
		}
		wantText(t, namedValue(t, recomputed, "whatif_verdict"), "Classical wins")
	}
}

func mainFigure(t *testing.T, file *excelize.File, label string) string {
	rows, err := file.GetRows("Details")
	check(t, err)
	for _, row := range rows {
		if len(row) > 1 && row[0] == label {
			return row[1]
		}
	}
	t.Fatalf("the details have no row %q", label)
	return ""
}

// agree allows for LibreOffice's 15 digits, and for sums taken in another order.
func agree(got, want string) bool {
	x, gotErr := strconv.ParseFloat(got, 64)
	y, wantErr := strconv.ParseFloat(want, 64)
	return got == want || gotErr == nil && wantErr == nil && near(x, y, 1e-11)
}

func override(s estimate.Setting) string { return s.Key + "=" + s.Value }
