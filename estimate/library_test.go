package estimate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/parallel"
	"example.com/qpest.git/models"
)

// calls holds each way in which a program can put a study.
func (e *Estimator) calls(ctx context.Context) map[string]func(*Study) error {
	return map[string]func(*Study) error{
		"Point":        func(s *Study) error { _, err := e.Point(s); return err },
		"Report":       func(s *Study) error { _, err := e.Report(ctx, s); return err },
		"Derive":       func(s *Study) error { _, err := e.Derive(s); return err },
		"Analyze":      func(s *Study) error { _, err := e.Analyze(s); return err },
		"Warnings":     func(s *Study) error { _, err := e.Warnings(s); return err },
		"Simulate":     func(s *Study) error { _, err := e.Simulate(ctx, s, nil); return err },
		"CountCircuit": func(s *Study) error { _, err := e.CountCircuit(s, "run"); return err },
		"WriteCircuit": func(s *Study) error { _, err := e.WriteCircuit(s, "run"); return err },
	}
}

type errorField struct{}

func (errorField) Set(s *Study, x float64) { s.Budget.Error = x }

func TestEveryCallRefusesBadInputByName(t *testing.T) {
	uncertain := func(u Uncertain) func(*Study) { return func(s *Study) { s.Uncertainty.Inputs = []Uncertain{u} } }
	for want, spoil := range map[string]func(*Study){
		`hardware.qram must be one of`: func(s *Study) { s.Hardware.Memory = "QROM" },
		"hardware.qram_error":          func(s *Study) { s.Hardware.Ideal.ErrorRate = -1e-9 },
		"hardware.max_runtime_s":       func(s *Study) { s.Hardware.MaxRuntimeS = -1 },
		"hardware.machines":            func(s *Study) { s.Hardware.Machines = -2 },
		"goal.deadline_s":              func(s *Study) { s.DeadlineS = math.NaN() },
		"portfolio.target_return":      func(s *Study) { s.Portfolio.TargetReturn = new(math.Inf(1)) },
		"portfolio.compare":            func(s *Study) { s.Portfolio.Compare = make([]float64, 12) },
		"uncertainty.draws":            func(s *Study) { s.Uncertainty.Draws = -1 },
		"hardware.memory":              func(s *Study) { s.Given = []string{"hardware.memory"} },
		"absent.csv":                   func(s *Study) { s.Market.Source.Files = []string{"absent.csv"} },
		"has no Field":                 uncertain(Uncertain{Key: "budget.error", From: 0.01, To: 0.1}),
		"below 1, not 0.1 and 2":       uncertain(Uncertain{Key: "budget.error", From: 0.1, To: 2, Field: errorField{}}),
		"both ends above 0":            uncertain(Uncertain{From: 0, To: 0.1, Log: true, Field: errorField{}}),
	} {
		study := syntheticStudy()
		spoil(&study)
		for name, call := range new(Estimator).calls(t.Context()) {
			if err := call(&study); !errors.Is(err, ErrInput) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s gives %v, want an input error with %q", name, err, want)
			}
		}
	}
	for name, call := range new(Estimator).calls(t.Context()) {
		if none, empty := call(nil), call(new(Study)); !errors.Is(none, ErrInput) || !errors.Is(empty, ErrInput) {
			t.Errorf("%s gives %v for no study, and %v for an empty one", name, none, empty)
		}
	}
}

func TestAChangedFileIsReadAgain(t *testing.T) {
	study := syntheticStudy()
	text, err := os.ReadFile(study.Market.Source.Files[0])
	if err != nil {
		t.Fatal(err)
	}
	lines, folder := strings.SplitAfter(string(text), "\n"), t.TempDir()
	study.Market.Source.Files, study.Classical = []string{filepath.Join(folder, "prices.csv")}, filepath.Join(folder, "machine.toml")
	write := func(prices int, loadRate float64) {
		machine := hardware.ClassicalProfiles()[0]
		machine.LoadRate = loadRate
		if err := errors.Join(os.WriteFile(study.Market.Source.Files[0], []byte(strings.Join(lines[:1+prices], "")), 0o600),
			os.WriteFile(study.Classical, []byte(machine.TOML()), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	e, once := new(Estimator), &Estimator{ReadOnce: true}
	if _, err := e.Point(&study); !errors.Is(err, ErrInput) {
		t.Fatalf("a missing file gives the error %v", err)
	}
	write(201, 1e9)
	first := e.mustPoint(t, study)
	once.mustPoint(t, study)
	write(101, 2e9)
	// Half the periods, loaded twice as fast.
	if second := e.mustPoint(t, study); first.Periods != 200 || second.Periods != 100 || !near(second.LoadS, first.LoadS/4, 1e-12) {
		t.Errorf("%d periods load in %g s, and then %d in %g s", first.Periods, first.LoadS, second.Periods, second.LoadS)
	}
	if kept := once.mustPoint(t, study); kept != first {
		t.Errorf("with ReadOnce, %d periods load in %g s", kept.Periods, kept.LoadS)
	}
}

// overwrite changes every number and text that a caller can reach through exported fields.
func overwrite(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && !v.IsNil():
		overwrite(v.Elem())
	case kind == reflect.Map && v.Len() > 0:
		v.Clear()
	case kind == reflect.Slice || kind == reflect.Array:
		for i := range v.Len() {
			overwrite(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if v.Type().Field(i).IsExported() {
				overwrite(v.Field(i))
			}
		}
	case kind == reflect.String:
		v.SetString("overwritten")
	case v.CanFloat():
		v.SetFloat(-7)
	case v.CanInt():
		v.SetInt(7)
	}
}

func TestAResultIsTheCallersOwn(t *testing.T) {
	study := randomStudy(t, 1, 3, 40, 1)
	study.Algorithm.Route, study.Budget.Error, study.DeadlineS = models.Block, 0.2, 1
	results := func(e *Estimator) []any {
		analysis, err := e.Analyze(&study)
		if err != nil {
			t.Fatal(err)
		}
		return []any{analysis, e.mustReport(t, study), e.mustSimulate(t, study)}
	}
	// Built-in profiles outlive an Estimator, so the first results are set aside as text.
	var e Estimator
	first := results(&e)
	var want []string
	for _, result := range first {
		want = append(want, exportedText(result))
	}
	for _, result := range first {
		overwrite(reflect.ValueOf(result))
	}
	for i, result := range results(&e) {
		if exportedText(result) != want[i] {
			t.Errorf("editing the results changes a later %T", result)
		}
	}
}

func exportedText(result any) string {
	var text strings.Builder
	var write func(reflect.Value)
	write = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Pointer:
			write(v.Elem())
		case reflect.Slice, reflect.Array:
			for i := range v.Len() {
				write(v.Index(i))
			}
		case reflect.Struct:
			for i := range v.NumField() {
				if v.Type().Field(i).IsExported() {
					write(v.Field(i))
				}
			}
		default:
			fmt.Fprintln(&text, v)
		}
	}
	write(reflect.ValueOf(result))
	return text.String()
}

// countdown is cancelled once it has been asked a number of times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// Each costing asks the context first, so this cancels a report within every one of its searches in turn.
func TestAReportStopsWhereverItIsCancelled(t *testing.T) {
	var e Estimator
	capped := syntheticStudy()
	capped.Simulator.Check, capped.DeadlineS, capped.Hardware.MaxQubits = false, 1, 3e5
	uncertain := capped
	uncertain.Hardware.MaxQubits, uncertain.Algorithm.Route = 0, models.BestRoute
	uncertain.Uncertainty = Uncertainty{Draws: 20, Inputs: []Uncertain{{From: 0.01, To: 0.1, Field: errorField{}}}}
	for _, study := range []Study{capped, uncertain} {
		whole := &countdown{Context: t.Context()}
		whole.left.Store(math.MaxInt64)
		if _, err := e.Report(whole, &study); err != nil {
			t.Fatal(err)
		}
		const tries = 16
		asks := math.MaxInt64 - whole.left.Load()
		for try := range int64(tries) {
			// Most tries come early, where they are quick and the searches are short.
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(asks * try * try * try / (tries * tries * tries))
			if r, err := e.Report(ctx, &study); r != nil || !errors.Is(err, context.Canceled) || errors.Is(err, ErrInput) {
				t.Errorf("try %d of %d gives the error %v", try, tries, err)
			}
		}
	}
}

func TestACancelledCallReadsNoFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var e Estimator
	study := syntheticStudy()
	study.Market.Source.Files = []string{"absent.csv"}
	_, whatIf := e.WhatIf(ctx, &Report{Study: study})
	for _, err := range []error{e.calls(ctx)["Report"](&study), e.calls(ctx)["Simulate"](&study), whatIf} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got the error %v", err)
		}
	}
}

func TestConcurrentCallsShareAnEstimator(t *testing.T) {
	var shared Estimator
	parallel.For(4*len(allRoutes), 4, func(_, i int) {
		study := syntheticStudy()
		study.Algorithm.Route, study.Market.Shrinkage = allRoutes[i/4], 0.1*float64(i%2)
		got, err := shared.Derive(&study)
		want, other := new(Estimator).Point(&study)
		if err != nil || other != nil || got.Point != want {
			t.Errorf("%s: a shared Estimator gives another point, or the errors %v and %v", study.Algorithm.Route, err, other)
			return
		}
		overwrite(reflect.ValueOf(got))
	})
}

// A report and its What-if grid each use several goroutines of their own.
func TestConcurrentReportsAgree(t *testing.T) {
	var shared Estimator
	study := randomStudy(t, 1, 3, 40, 1)
	study.Simulator.Check, study.DeadlineS, study.Hardware.MaxFactories = false, 1, 1e6
	study.Uncertainty = Uncertainty{Draws: 10, Inputs: []Uncertain{{From: 0.01, To: 0.1, Field: errorField{}}}}
	var texts [2]string
	parallel.For(len(texts), len(texts), func(_, i int) {
		r, err := shared.Report(t.Context(), &study)
		if err != nil {
			t.Error(err)
			return
		}
		grid, err := shared.WhatIf(t.Context(), r)
		if err != nil {
			t.Error(err)
		}
		texts[i] = exportedText(r) + exportedText(grid)
	})
	if texts[0] != texts[1] {
		t.Error("two reports of one study differ")
	}
}
