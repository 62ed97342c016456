package main

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

func TestEveryOutputIsWhatItsExtensionSays(t *testing.T) {
	inRelease(t, "release2")
	extensions := []string{".csv", ".json", ".html", ".xlsx", ".toml", ".qasm", ".txt", ".pdf"}
	// Where IN is a missing file, a command that did any work first would complain of that.
	for line, accepted := range map[string]string{
		"run prices.csv -o": ".csv .json .html .xlsx", "merge IN -o": ".csv .json .html .xlsx", "init IN -o": ".toml", "calibrate --assets -1 -o": ".toml",
		"circuit IN tree -o": ".qasm", "diff IN IN -o": ".txt .json", "diff IN IN --format json -o": ".json", "diff IN IN --format text -o": ".txt",
		"run prices.csv --counts": ".json",
	} {
		for _, extension := range extensions {
			if strings.Contains(accepted, extension) {
				continue
			}
			write(t, "kept"+extension, "earlier")
			got := expect(t, 2, strings.ReplaceAll(line, "IN", "missing.csv")+" kept"+extension, "must end in")
			if read(t, "kept"+extension) != "earlier" || strings.Count(got.err, "\n") != 1 {
				t.Errorf("qpest %s kept%s changes the file, or starts work: %s", line, extension, got.err)
			}
		}
	}
	for output, isJSON := range map[string]bool{"a.txt": false, "a.md": false, "a": false, "a-1.2": false, "a.JSON": true, "a.log --format json": true} {
		expect(t, 0, "diff point.json point.json -o "+output, "wrote")
		if got := read(t, words(output)[0]); strings.HasPrefix(got, "{") != isJSON {
			t.Errorf("diff -o %s writes %.40q", output, got)
		}
	}
}

func TestInterruptLeavesTheEarlierFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, work := range map[string]func(stuck chan struct{}){
		"work that then ends":  func(chan struct{}) {},
		"work that never ends": func(stuck chan struct{}) { <-stuck },
	} {
		write(t, "out.txt", "earlier")
		ctx, interrupt := context.WithCancel(t.Context())
		stuck, ended := make(chan struct{}), make(chan struct{})
		err := untilInterrupted(ctx, func() error {
			defer close(ended)
			return writeOutput(ctx, &runner.Console{Err: os.Stderr}, "out.txt", outfile.Protect(), func() (string, error) {
				interrupt()
				work(stuck)
				return "new", nil
			})
		})
		expectNoWorkingFiles(t)
		close(stuck)
		<-ended
		if got := read(t, "out.txt"); got != "earlier" || !errors.Is(err, context.Canceled) {
			t.Errorf("%s leaves %q, and ends with %v", name, got, err)
		}
	}
}

func TestExplainNeedsNoMoreThanTheQuickPartOfAReport(t *testing.T) {
	inRelease(t, "release2")
	scenario, err := scenarios.Load("prices.csv", []string{"algorithm.route=least_squares", "simulator.check=false"})
	must(t, err)
	var study estimate.Study
	scenario.At(0, &study, nil)
	report, err := new(estimate.Estimator).Report(t.Context(), &study)
	must(t, err)
	for _, names := range []string{"", "runtime_s speedup error_total physical_qubits reduce_seconds kappa"} {
		var want strings.Builder
		must(t, reports.WriteExplanation(&want, reports.Text, report, strings.Fields(names)...))
		if got := expect(t, 0, "explain prices.csv --set algorithm.route=least_squares "+names).out; got != want.String() {
			t.Errorf("explain %s gives\n%s\nwant\n%s", names, got, &want)
		}
	}
}
