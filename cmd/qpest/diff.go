package main

import (
	"context"
	"slices"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/diff"
	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports"
)

var diffCommand = command{
	name: "diff", operands: "OLD NEW", minOperands: 2, maxOperands: 2,
	summary: "Say what changed between two studies, and what each change did",
	details: `OLD and NEW are each a result of qpest run, in .json or .csv, a scenario or a data file. The changes
are made one by one, and each gets its factor on the time and the qubits. A change in the data or
the models since a result was stored is one more. Two sweeps are matched by their swept values.`,
	examples: `qpest diff basic.toml own_hardware.toml
qpest diff result.json own_hardware.toml --format json`,
	define: func(flags *pflag.FlagSet) action {
		format := defineFormat(flags, "form of the output; text unless given, or unless FILE is a .json", reports.Text, reports.JSON)
		output := flags.StringP("output", "o", "", "write to `FILE`, a .txt or .json, and not to standard output")
		folder := defineScenarioDir(flags)
		return func(ctx context.Context, console *runner.Console, operands []string) error {
			types := map[reports.Format][]outfile.Type{"": {outfile.Text, outfile.JSON}, reports.Text: {outfile.Text}, reports.JSON: {outfile.JSON}}
			if err := outfile.Allow(*output, types[format.value]...); err != nil {
				return err
			}
			estimator := runner.NewEstimator()
			var sides [2]*diff.Side
			protected := operands
			for i, path := range operands {
				side, err := loadSide(ctx, console, estimator, path, *folder)
				if err != nil {
					return err
				}
				sides[i] = side
				if side.Scenario != nil {
					protected = slices.Concat(protected, side.Scenario.Files())
				}
			}
			return writeOutput(ctx, console, *output, outfile.Protect(protected...), func() (string, error) {
				comparison, err := diff.Compare(ctx, estimator, sides[0], sides[1])
				switch {
				case err != nil:
					return "", err
				case format.value == reports.JSON || outfile.TypeOf(*output) == outfile.JSON:
					return comparison.JSON()
				}
				return comparison.Text(), nil
			})
		}
	},
}

// loadSide lets a result of one point do without its files, as its settings and figures can still be compared.
func loadSide(ctx context.Context, console *runner.Console, estimator *estimate.Estimator, path, folder string) (*diff.Side, error) {
	result, err := stored.Open(path)
	if err != nil {
		return nil, err
	}
	side := &diff.Side{Path: path, Result: result}
	if result == nil {
		side.Scenario, err = loadFiles([]string{path}, nil)
	} else {
		side.Scenario, err = result.Scenario(folder, nil)
	}
	var now reports.Provenance
	if err == nil {
		now, err = runner.Provenance(ctx, estimator, side.Scenario, thisBuild())
	}
	switch {
	case result == nil:
	case err == nil:
		side.Drift = stored.Drift(result.Provenance, now)
	case fault.IsInput(err) && result.Points == 1 && !result.IsShard:
		console.Warn(err.Error())
		side.Scenario, err = nil, nil
	}
	return side, err
}
