package main

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/console"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/reports"
)

var physicalCommand = command{
	name: "physical", operands: "COUNTS", least: 1, most: 1,
	summary: "Turn logical counts into physical qubits and runtime",
	details: `COUNTS is a table with a circuit in each row, or a .json or .jsonl file in the form of Microsoft's
estimator. The rows come out in the same order. The flags apply where the file names no machine.`,
	examples: `qpest physical counts.json --profile qubit_gate_ns_e4
qpest physical counts.json --frontier --format csv`,
	define: func(flags *pflag.FlagSet) action {
		var spec hardware.Spec
		format := defineFormat(flags, formatUsage, reports.Text, reports.JSON, reports.CSV)
		flags.StringVar(&spec.Profile, "profile", "", "the hardware: a built-in `NAME`, or a .toml or .json file")
		flags.StringVar(&spec.Code, "code", "", "the error-correcting `CODE`: "+strings.Join(hardware.Codes(), ", "))
		flags.StringVar(&spec.Factory, "factory", "", "the `KIND` of factory: "+strings.Join(hardware.Factories(), ", "))
		frontier := flags.Bool("frontier", false, "list each circuit's trade-offs of qubits against time, without its caps")
		return func(ctx context.Context, streams *console.Console, operands []string) error {
			jobs, err := hardware.ReadJobs(operands[0], spec)
			if err != nil {
				return err
			}
			rows, err := design(ctx, operands[0], jobs, *frontier)
			if err != nil {
				return err
			}
			return reports.WritePhysical(streams.Out, format.orText(), rows)
		}
	},
}

// design estimates the jobs on every core, and keeps their order.
func design(ctx context.Context, origin string, jobs []hardware.Job, frontier bool) ([]reports.PhysicalRow, error) {
	all := make([]reports.PhysicalRow, 0, len(jobs))
	fill := func(_ context.Context, span sweep.Span, rows *[]reports.PhysicalRow) (err error) {
		*rows = (*rows)[:0]
		for i := span.First; i < span.End; i++ {
			if *rows, err = appendDesigns(*rows, &jobs[i], frontier); err != nil {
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

var hardwareCommand = command{
	name: "hardware", operands: "[NAME]", most: 1,
	summary: "List the quantum and classical machines, or print one as a profile",
	details: `NAME is a built-in machine or a profile file, in TOML or Microsoft's JSON. It is printed as TOML,
which can be saved, edited, and named in hardware.profile or classical.machine.`,
	examples: `qpest hardware
qpest hardware qubit_gate_ns_e4
qpest hardware laptop --format json`,
	define: func(flags *pflag.FlagSet) action {
		format := defineFormat(flags, formatUsage, reports.Text, reports.JSON)
		return func(_ context.Context, streams *console.Console, operands []string) (err error) {
			quantum, classical := hardware.Profiles(), hardware.ClassicalProfiles()
			if len(operands) > 0 {
				if quantum, classical, err = findMachine(operands[0]); err != nil {
					return err
				}
			}
			switch {
			case len(operands) == 0 || format.value == reports.JSON:
				err = reports.WriteMachines(streams.Out, format.orText(), quantum, classical)
			case len(quantum) > 0:
				_, err = io.WriteString(streams.Out, quantum[0].TOML())
			default:
				_, err = io.WriteString(streams.Out, classical[0].TOML())
			}
			return err
		}
	},
}

// findMachine returns one machine, in the list of its kind.
func findMachine(name string) ([]hardware.Profile, []hardware.Classical, error) {
	var names []string
	for _, machine := range hardware.ClassicalProfiles() {
		names = append(names, machine.Name)
	}
	if slices.Contains(names, name) || isClassicalFile(name) {
		machine, err := hardware.LoadClassical(name)
		return nil, []hardware.Classical{machine}, err
	}
	for _, profile := range hardware.Profiles() {
		names = append(names, profile.Name)
	}
	if !slices.Contains(names, name) && filepath.Ext(name) == "" {
		return nil, nil, fault.Input("unknown machine %q; the nearest is %q, and qpest hardware lists them all", name, tomlfile.Nearest(name, names))
	}
	machine, err := hardware.New(hardware.Spec{Profile: name})
	if err != nil {
		return nil, nil, err
	}
	return []hardware.Profile{machine.Profile()}, nil, nil
}

func isClassicalFile(path string) bool {
	root, err := tomlfile.Read(path)
	return err == nil && slices.ContainsFunc(hardware.Classical{}.Figures(), func(f hardware.ClassicalFigure) bool { return root.Get(f.Key) != nil })
}
