package runner

import (
	"errors"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

func smallSweep(t *testing.T, out, remarks io.Writer) *Job {
	t.Helper()
	scenario, err := scenarios.Parse("small.toml", []byte("market = { kind = 'factor', size = 10 }\nsweep.budget.error = [0.1, 0.2, 0.3, 0.4]"), nil)
	if err != nil {
		t.Fatal(err)
	}
	return &Job{Destination: Destination{Console: &Console{Out: out, Err: remarks}, Format: reports.CSV}, Scenario: scenario, Workers: 1}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestRowsAreKeptOnlyIfTheModelsAreTheSame(t *testing.T) {
	for later, want := range map[Build]string{
		{"v2", "aaaa"}:    "resuming with 1 of 4",
		{"devel", "bbbb"}: "estimated again",
	} {
		files := []string{filepath.Join(t.TempDir(), "out.csv")}
		broken := smallSweep(t, closedPipe{}, io.Discard)
		broken.Files, broken.Build = files, func() Build { return Build{"devel", "aaaa"} }
		if err := broken.Run(t.Context()); !errors.Is(err, io.ErrClosedPipe) {
			t.Fatalf("the first run ends with %v", err)
		}
		var rows, remarks strings.Builder
		resumed := smallSweep(t, &rows, &remarks)
		resumed.Files, resumed.Build, resumed.Resume = files, func() Build { return later }, true
		if err := resumed.Run(t.Context()); err != nil || !strings.Contains(remarks.String(), want) || strings.Count(rows.String(), ","+later.Models+",") != 4 {
			t.Errorf("%s ends with %v and says %q, want %q and 4 rows of its own:\n%s", later, err, &remarks, want, &rows)
		}
	}
}

func TestAFailedPointDoesNotEndASweep(t *testing.T) {
	var rows, remarks strings.Builder
	job := smallSweep(t, &rows, &remarks)
	out := &outputs{Destination: &job.Destination, metadata: metadata{SweptKeys: job.Scenario.SweptKeys(), Points: 4}}
	failing := func(_ int, study *estimate.Study) (estimate.Point, error) {
		switch study.Budget.Error {
		case 0.2:
			panic("out of range")
		case 0.3:
			return estimate.Point{}, errors.New("no convergence")
		}
		return estimate.Point{Feasible: true}, nil
	}
	span := job.Shard.Span(4)
	if err := errors.Join(out.start(span, nil, false), job.compute(t.Context(), failing, out, span, nil), out.commit(t.Context())); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(rows.String(), "\n")
	for i, want := range []string{"0.1,true", "of the design: out of range", "of the design: no convergence", "0.4,true"} {
		if !strings.Contains(lines[i+1], want) {
			t.Errorf("row %d is %s, want %q in it", i+1, lines[i+1], want)
		}
	}
	if !strings.Contains(remarks.String(), "point 2 [0.2]: a bug: out of range") {
		t.Errorf("the remarks are %q", &remarks)
	}
}
