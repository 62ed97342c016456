package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/reports"
)

var hardwareCommand = command{
	name: "hardware", operands: "[NAME]", maxOperands: 1,
	summary: "List the quantum and classical machines, or print one as a profile",
	details: `NAME is a built-in machine or a profile file, in TOML or JSON. It is printed as TOML or JSON,
which can be saved, edited, and named in hardware.profile or classical.machine.`,
	examples: `qpest hardware
qpest hardware qubit_gate_ns_e4
qpest hardware laptop --format json`,
	define: func(flags *pflag.FlagSet) action {
		format := defineFormat(flags, formatUsage, reports.Text, reports.JSON)
		return func(_ context.Context, console *runner.Console, operands []string) (err error) {
			quantum, classical := hardware.Profiles(), hardware.ClassicalProfiles()
			if len(operands) > 0 {
				quantum, classical, err = findMachine(operands[0])
				if err != nil {
					return err
				}
			}
			for _, p := range quantum {
				console.Warn(p.Warnings...)
			}
			if len(classical) == 1 && classical[0].Warning != "" {
				console.Warn(classical[0].Warning)
			}
			switch {
			case len(operands) == 0 || format.value == reports.JSON:
				err = reports.WriteMachines(console.Out, format.orText(), quantum, classical)
			case len(quantum) > 0:
				_, err = io.WriteString(console.Out, quantum[0].TOML())
			default:
				_, err = io.WriteString(console.Out, classical[0].TOML())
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
	if !isTOML(path) {
		_, err := hardware.LoadClassical(path)
		return err == nil
	}
	root, err := tomlfile.Read(path)
	return err == nil && slices.ContainsFunc(hardware.Classical{}.Figures(), func(f hardware.ClassicalFigure) bool { return root.Get(f.Key) != nil })
}
