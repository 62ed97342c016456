package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/reports"
)

var physicalCommand = command{
	name: "physical", operands: "COUNTS", minOperands: 1, maxOperands: 1,
	summary: "Turn logical counts into physical qubits and runtime",
	details: `COUNTS is a table with a circuit in each row, or a .json or .jsonl file in the form of Microsoft's
estimator. The rows come out in the same order. The flags apply where the file is silent.`,
	examples: `qpest physical counts.json --profile qubit_gate_ns_e4
qpest physical counts.json --frontier --format csv`,
	define: func(flags *pflag.FlagSet) action {
		var spec hardware.JobDefaults
		format := defineFormat(flags, formatUsage, reports.Text, reports.JSON, reports.CSV)
		flags.StringVar(&spec.Profile, "profile", "", "the hardware: a built-in `NAME`, or a .toml or .json file")
		flags.StringVar(&spec.Code, "code", "", "the error-correcting `CODE`: "+strings.Join(hardware.Codes(), ", "))
		flags.StringVar(&spec.Factory, "factory", "", "the `KIND` of factory: "+strings.Join(hardware.Factories(), ", "))
		flags.StringVar(&spec.Schedule, "schedule", "", "the `SCHEDULE` of dependent gates: "+strings.Join(hardware.Schedules(), ", "))
		flags.Float64Var(&spec.ReactionNs, "reaction-ns", 0, "the `TIME` from a measurement to the gate that depends on it")
		flags.Float64Var(&spec.ErrorBudget, "error-budget", hardware.DefaultErrorBudget, "the `CHANCE` that a circuit may fail")
		frontier := flags.Bool("frontier", false, "list each circuit's trade-offs of qubits against time, without its caps")
		return func(ctx context.Context, console *runner.Console, operands []string) error {
			if spec.ErrorBudget == 0 {
				return fault.Input("--error-budget is 0; it must be above 0 and below 1")
			}
			file, err := hardware.ReadJobFile(operands[0], spec)
			if err != nil {
				return err
			}
			rows, err := estimateJobs(ctx, operands[0], file.Jobs, *frontier)
			if err != nil {
				return err
			}
			warnings := slices.Concat(file.Warnings, designWarnings(operands[0], rows))
			console.Warn(warnings...)
			return reports.WritePhysical(console.Out, format.orText(), rows, warnings...)
		}
	},
}

// estimateJobs estimates the jobs on every core, and keeps their order.
func estimateJobs(ctx context.Context, origin string, jobs []hardware.Job, frontier bool) ([]reports.PhysicalRow, error) {
	all := make([]reports.PhysicalRow, 0, len(jobs))
	fill := func(_ context.Context, span sweep.Span, rows *[]reports.PhysicalRow) (err error) {
		*rows = (*rows)[:0]
		for i := span.First; i < span.End; i++ {
			*rows, err = appendDesigns(*rows, &jobs[i], frontier)
			if err != nil {
				return tomlfile.Place{Origin: origin, Line: jobs[i].Line}.Errorf("%w", err)
			}
		}
		return nil
	}
	err := sweep.Ordered(ctx, sweep.Span{End: len(jobs)}, runtime.GOMAXPROCS(0), fill, func(_ sweep.Span, rows *[]reports.PhysicalRow) error {
		all = append(all, *rows...)
		return nil
	})
	return all, err
}

func appendDesigns(rows []reports.PhysicalRow, job *hardware.Job, frontier bool) (_ []reports.PhysicalRow, err error) {
	designs := make([]hardware.Estimate, 1)
	if frontier {
		designs, err = job.Frontier()
	} else {
		designs[0], err = job.Estimate()
	}
	if infeasible, ok := errors.AsType[*hardware.Infeasible](err); ok {
		return append(rows, reports.PhysicalRow{Job: job, Reason: infeasible.Reason}), nil
	}
	for _, estimate := range designs {
		rows = append(rows, reports.PhysicalRow{Job: job, Estimate: estimate})
	}
	return rows, err
}

// designWarnings gives each kind of warning once, for the first row that has it.
func designWarnings(origin string, rows []reports.PhysicalRow) (warnings []string) {
	for _, warningOf := range []func(*reports.PhysicalRow) string{
		func(row *reports.PhysicalRow) string { return row.Estimate.RoutingWarning() },
		func(row *reports.PhysicalRow) string { return row.Job.Machine.FloorWarning(&row.Estimate) },
	} {
		first, others := "", 0
		for i := range rows {
			if warning := warningOf(&rows[i]); warning != "" && first == "" {
				first = tomlfile.Place{Origin: origin, Line: rows[i].Job.Line}.Where() + ": " + warning
			} else if warning != "" {
				others++
			}
		}
		if others > 0 {
			first += fmt.Sprintf("; the same holds for %d more of the designs", others)
		}
		if first != "" {
			warnings = append(warnings, first)
		}
	}
	return warnings
}
