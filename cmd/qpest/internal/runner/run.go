// Package runner takes a scenario through the estimator to its outputs, and merges shards into the same.
// It also holds the console and the progress bar, which every command uses.
//
// Every row, whether it is computed, replayed from a journal or read from a shard, passes through one
// set of outputs. That is why a resumed or merged sweep has the same bytes as an unbroken one.
package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

// Destination says where results go.
type Destination struct {
	Console *Console
	// Format is that of standard output. If it is empty, that gets text, or a summary of a sweep that goes to files.
	Format reports.Format
	// Files are written in the formats that their extensions name.
	Files []string
}

// Job is one call of qpest run.
type Job struct {
	Destination
	Scenario *scenarios.Scenario
	// Overrides are the --set values that it was loaded with.
	Overrides []string
	// Rerun is the stored result that the scenario was taken from, if any.
	Rerun *stored.Result
	// Build is not called until the market has been analysed.
	Build func() Build
	// Counts names a file for the logical counts of a single point, in Microsoft's JSON.
	Counts  string
	Workers int
	Shard   sweep.Shard
	Resume  bool
}

// Check refuses options that do not fit together, or with the scenario.
func (j *Job) Check() error {
	switch {
	case j.Resume && len(j.Files) == 0:
		return fault.Input("--resume needs the -o FILE of the run that it continues")
	case j.Counts != "" && (j.Scenario.Len() > 1 || !j.Shard.IsWhole()):
		return fault.Input("--counts needs a single point and no --shard, but the scenario has %d; pin its swept keys with --set", j.Scenario.Len())
	case !j.Shard.IsWhole() && j.wantsDocument():
		return fault.Input("a shard is written as .csv or .json; qpest merge then makes the workbook or the HTML report")
	}
	return cmp.Or(j.checkTypes(), j.guard().Check(j.paths(j.Counts)...), outfile.Allow(j.Counts, outfile.JSON))
}

func (j *Job) guard() outfile.Guard {
	if j.Rerun != nil {
		return outfile.Protect(append(j.Scenario.Files(), j.Rerun.Path)...)
	}
	return outfile.Protect(j.Scenario.Files()...)
}

// warnOfDrift compares the stored scenario, without any overrides, with what it would record today.
func (j *Job) warnOfDrift(ctx context.Context, estimator *estimate.Estimator) {
	then := j.Rerun.Provenance
	j.Console.Note("repeating the study in %s", j.Rerun.Path)
	scenario, err := j.Rerun.Scenario(filepath.Dir(j.Scenario.Path()), nil)
	if err != nil {
		return
	}
	now, err := Provenance(ctx, estimator, scenario, j.Build())
	if drift := stored.Drift(then, now); err == nil && drift != "" {
		j.Console.Warn(fmt.Sprintf("The figures may differ from those in %s, through a change in %s.", j.Rerun.Path, drift))
	}
}

// Run estimates the job's points and writes them out.
func (j *Job) Run(ctx context.Context) error {
	if err := j.Check(); err != nil {
		return err
	}
	out, err := j.open(ctx, j.guard(), j.Counts)
	if err != nil {
		return err
	}
	defer out.discard()
	withReport := j.Shard.IsWhole() && j.needsReport(j.Scenario.Len())
	estimator := NewEstimator()
	var report reporter
	if withReport {
		report = func(study *estimate.Study) (*estimate.Report, error) { return estimator.Report(ctx, study) }
	} else if j.Counts != "" {
		report = estimator.Derive
	}
	preview, err := newPreview(ctx, estimator, j.Scenario, mostPreviewed, report, j.Console)
	if err != nil {
		return err
	}
	if j.Rerun != nil {
		j.warnOfDrift(ctx, estimator)
	}
	if j.Counts != "" {
		if err := out.writeCounts(preview.report); err != nil {
			return err
		}
	}
	out.metadata, out.scenarioFolder = preview.metadata(j.Build()), filepath.Dir(j.Scenario.Path())
	out.metadata.Overrides = j.Overrides
	journalled := len(j.Files) > 0 && j.Scenario.Len() > 1
	var id identity
	if journalled || !j.Shard.IsWhole() {
		id, err = identify(j.Scenario, out.metadata.Provenance)
		if err != nil {
			return err
		}
	}
	if !j.Shard.IsWhole() {
		out.part = &partRecord{Shard: j.Shard, Identity: id}
		for _, path := range j.Scenario.Files() {
			out.part.Files = append(out.part.Files, relativePath(out.scenarioFolder, path))
		}
	} else if withReport {
		out.source = preview
	}
	if err := out.start(j.Shard.Span(j.Scenario.Len()), preview.swept, journalled); err != nil {
		return err
	}
	if journalled {
		return j.runJournalled(ctx, preview.estimate, out, id)
	}
	if err := j.compute(ctx, preview.estimate, out, out.span, nil); err != nil {
		return err
	}
	if err := out.commit(ctx); err != nil {
		return err
	}
	return out.printSummary()
}

// A pointFunc estimates a point, which is given with its study.
type pointFunc func(point int, study *estimate.Study) (estimate.Point, error)

// compute estimates a span on all the workers. The journal may be nil.
// A point that cannot be estimated, for whatever cause, is a row with its reason.
func (j *Job) compute(ctx context.Context, estimateAt pointFunc, out *outputs, span sweep.Span, log *journal) error {
	bar := NewProgress(j.Console.Err, fmt.Sprintf("%d points", out.span.Len()))
	defer bar.Clear()
	// Rows that scroll up a terminal show the progress themselves.
	showBar := !out.streamsToConsole || !isTerminal(j.Console.Out)
	fill := func(ctx context.Context, span sweep.Span, b *batch) error {
		b.resize(span.Len())
		b.failure = nil
		for i := range b.rows {
			if err := j.estimate(estimateAt, span.First+i, &b.study, &b.rows[i]); b.failure == nil {
				b.failure = err
			}
			select {
			case <-ctx.Done():
				return ctx.Err()
			default:
			}
		}
		out.encode(span, b)
		return nil
	}
	warned := false
	return sweep.Ordered(ctx, span, min(j.Workers, max(span.Len(), 1)), fill, func(span sweep.Span, b *batch) error {
		if b.failure != nil && !warned {
			warned = true
			j.Console.Warn(fmt.Sprintf("The sweep goes on, with a row that says so for each point that qpest fails on. The first is %v", b.failure))
		}
		if log != nil {
			if err := log.append(span, b.text[csvText]); err != nil {
				return err
			}
		}
		if showBar {
			bar.Set(out.fractionDone(span.End))
		}
		return out.emit(span, b)
	})
}

// estimate fills a row, and returns any error that is not bad input.
func (j *Job) estimate(estimateAt pointFunc, point int, study *estimate.Study, row *reports.Row) error {
	row.Swept = j.Scenario.At(point, study, row.Swept[:0])
	err := fault.Catch(func() (err error) {
		row.Point, err = estimateAt(point, study)
		return err
	})
	if err == nil {
		return nil
	}
	row.Point = estimate.Point{Reason: reasonFor(err)}
	if fault.IsInput(err) {
		return nil
	}
	return fmt.Errorf("point %d %v: %w", point+1, row.Swept, err)
}

// reasonFor turns an error into the reason in a point's row. It has no stack trace, so that the bytes of a sweep stay the same.
func reasonFor(err error) string {
	if fault.IsInput(err) {
		return err.Error()
	}
	cause := err.Error()
	if p, ok := errors.AsType[*fault.Panic](err); ok {
		cause = p.Cause
	}
	return "not estimated, through a fault of qpest and not of the design: " + fault.Brief(cause)
}
