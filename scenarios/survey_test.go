package scenarios_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/scenarios"
)

// The survey draws valid scenarios over all keys, and checks what must hold of any answer. Scenario i depends on i alone.
//
//	QPEST_SURVEY_POINTS, QPEST_SURVEY_REPORTS   how many of each
//	QPEST_SURVEY_FIRST                          the number of the first scenario
//	QPEST_SURVEY_SHOWN                          how many failures of each rule to shrink and show
//	QPEST_SURVEY_TRACE                          if set, print each scenario first, to find one that exhausts the memory

func TestSurveyOfPoints(t *testing.T) { survey(t, setting(t, "POINTS", 300), (*trial).checkPoint) }

func TestSurveyOfReports(t *testing.T) { survey(t, setting(t, "REPORTS", 4), (*trial).checkReport) }

func setting(t *testing.T, name string, fallback int) int {
	text, set := os.LookupEnv("QPEST_SURVEY_" + name)
	if !set {
		return fallback
	}
	number, err := strconv.Atoi(text)
	if err != nil {
		t.Fatalf("QPEST_SURVEY_%s: %v", name, err)
	}
	return number
}

// A trial is one scenario, with what was found of it.
type trial struct {
	estimator *estimate.Estimator
	overrides []string
	// faults holds the details of each rule that was broken, and counts how often things were checked.
	faults map[string]string
	counts map[string]int
}

func (tr *trial) require(holds bool, rule, format string, args ...any) {
	if !holds {
		tr.faults[rule] = fmt.Sprintf(format, args...)
	}
}

// load applies further settings as --set would.
func (tr *trial) load(settings ...string) (*scenarios.Scenario, *estimate.Study, error) {
	scenario, err := scenarios.Parse("drawn.toml", nil, slices.Concat(tr.overrides, settings))
	if err != nil {
		return nil, nil, err
	}
	study := new(estimate.Study)
	scenario.At(0, study, nil)
	return scenario, study, nil
}

// with estimates the scenario under further settings. An error is a point with that reason.
func (tr *trial) with(settings ...string) estimate.Point {
	_, study, err := tr.load(settings...)
	var point estimate.Point
	if err == nil {
		point, err = tr.estimator.Point(study)
	}
	if err != nil {
		point.Reason = "refused: " + err.Error()
	}
	return point
}

// answered sorts out the scenarios that only their data shows to be bad input.
func (tr *trial) answered(err error) bool {
	if err != nil {
		tr.counts["refused"]++
		tr.require(fault.IsInput(err), "an error is the input's fault", "%v", err)
		tr.checkText("an error", err.Error())
	}
	return err == nil
}

const hangs = "nothing hangs"

// hang is the time after which a scenario counts as stuck. The slowest scenario takes a few seconds.
const hang = 2 * time.Minute

func try(overrides []string, check func(*trial)) *trial {
	tr := &trial{new(estimate.Estimator), overrides, map[string]string{}, map[string]int{}}
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				tr.require(false, fmt.Sprintf("nothing panics (%.30s)", fmt.Sprint(cause)), "%v\n%s", cause, debug.Stack())
			}
		}()
		check(tr)
	}()
	select {
	case <-done:
		return tr
	case <-time.After(hang):
		return &trial{overrides: overrides, faults: map[string]string{hangs: "no answer after " + hang.String()}}
	}
}

// shrink drops every setting without which the rule is still broken, in runs first, as most do not matter.
func shrink(tr *trial, rule string, check func(*trial)) *trial {
	adopt := func(overrides []string) {
		if _, err := scenarios.Parse("drawn.toml", nil, overrides); err == nil && rule != hangs {
			if other := try(overrides, check); other.faults[rule] != "" {
				tr = other
			}
		}
	}
	const quicker = "simulator.check=false"
	adopt(append(slices.Clone(tr.overrides), quicker))
	for _, run := range []int{4, 1} {
		for end := len(tr.overrides); end > 0; end -= run {
			if dropped := tr.overrides[max(end-run, 0):end]; !slices.Contains(dropped, quicker) {
				adopt(slices.Delete(slices.Clone(tr.overrides), max(end-run, 0), end))
			}
		}
	}
	return tr
}

func survey(t *testing.T, size int, check func(*trial)) {
	inMarkets(t)
	first := setting(t, "FIRST", 0)
	var (
		next    atomic.Int64
		workers sync.WaitGroup
		mutex   sync.Mutex
		counts  = map[string]int{}
		broken  = map[string][]*trial{}
		slowest time.Duration
		slow    []string
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < size; i = int(next.Add(1)) - 1 {
				overrides := scenarios.Draw(rand.New(rand.NewPCG(uint64(first+i), 0)))
				if os.Getenv("QPEST_SURVEY_TRACE") != "" {
					fmt.Println(first+i, asFlags(overrides))
				}
				start := time.Now()
				tr := try(overrides, check)
				took := time.Since(start)
				tr.estimator = nil
				mutex.Lock()
				for name, count := range tr.counts {
					counts[name] += count
				}
				if tr.faults[hangs] != "" {
					next.Store(int64(size)) // it still holds a core
				}
				for rule := range tr.faults {
					broken[rule] = append(broken[rule], tr)
				}
				if took > slowest {
					slowest, slow = took, overrides
				}
				mutex.Unlock()
			}
		})
	}
	workers.Wait()
	t.Logf("%d scenarios: %v\nthe slowest took %s: %s", size, counts, slowest.Round(time.Millisecond), asFlags(slow))
	shown := setting(t, "SHOWN", 1)
	for rule, trials := range broken {
		for _, tr := range trials[:min(len(trials), shown)] {
			tr = shrink(tr, rule, check)
			t.Errorf("%d scenarios break the rule that %s. One is\n%s\n%s", len(trials), rule, asFlags(tr.overrides), tr.faults[rule])
		}
	}
	if size >= 100 && 3*counts["feasible"] < size {
		t.Errorf("only %d of %d scenarios are feasible, so the survey checks little", counts["feasible"], size)
	}
}

func asFlags(overrides []string) string {
	return "--set '" + strings.Join(overrides, "' --set '") + "'"
}

// inMarkets moves to a folder with the made-up markets that scenarios are drawn over.
func inMarkets(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", scenarios.Examples()); err != nil {
		t.Fatal(err)
	}
	prices, err := os.ReadFile("synthetic_prices.csv")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.ReplaceAll(string(prices), "\r", ""), "\n")
	for name, text := range map[string]string{
		"short.csv":     strings.Join(lines[:16], "\n"),
		"singular.csv":  strings.Join(lines[:5], "\n"),
		"with_cash.csv": lines[0] + ",CASH\n" + strings.Join(lines[1:100], ",100\n") + ",100",
		"moments.csv": "asset,mean,price,SYNTH01,SYNTH02,SYNTH03\nSYNTH01,0.001,60,4e-4,1e-4,-2e-5\n" +
			"SYNTH02,0.0004,85,1e-4,2e-4,3e-5\nSYNTH03,-0.0002,110,-2e-5,3e-5,9e-4",
	} {
		if err := os.WriteFile(name, []byte(text+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
