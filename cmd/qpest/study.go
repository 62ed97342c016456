package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

var analyzeCommand = command{
	name: "analyze", operands: "SCENARIO", minOperands: 1, maxOperands: unlimited,
	summary: "Solve the market classically: its spectrum, κ, success probabilities and portfolio",
	details: scenarioDetails,
	examples: `qpest analyze prices.csv
qpest analyze basic.toml --set algorithm.kappa=50 --format json`,
	define: func(flags *pflag.FlagSet) action {
		overrides, format := defineSet(flags), defineFormat(flags, formatUsage, reports.Text, reports.JSON)
		return func(_ context.Context, console *runner.Console, operands []string) error {
			_, analysis, err := loadStudy(console, runner.NewEstimator(), operands, *overrides)
			if err != nil {
				return err
			}
			return reports.WriteAnalysis(console.Out, format.orText(), analysis)
		}
	},
}

var simulateCommand = command{
	name: "simulate", operands: "SCENARIO", minOperands: 1, maxOperands: unlimited,
	summary: "Run the algorithm exactly on a small market, beside what the models predict",
	details: scenarioDetails + `
Pinned settings are simulated as given. The exit status is 1 if a prediction fails.`,
	examples: `qpest simulate basic.toml --set market.assets=SYNTH01,SYNTH02,SYNTH03 --set algorithm.clock_bits=6
qpest simulate basic.toml --set simulator.evolution=exact --set algorithm.clock_bits=10 --format json`,
	define: func(flags *pflag.FlagSet) action {
		overrides, format := defineSet(flags), defineFormat(flags, formatUsage, reports.Text, reports.JSON)
		return func(ctx context.Context, console *runner.Console, operands []string) error {
			estimator := runner.NewEstimator()
			study, _, err := loadStudy(console, estimator, operands, *overrides)
			if err != nil {
				return err
			}
			bar := runner.NewProgress(console.Err, "simulating")
			simulation, err := estimator.Simulate(ctx, study, bar.Set)
			bar.Clear()
			if err != nil {
				return err
			}
			return showSimulation(console, format.orText(), simulation)
		}
	},
}

func showSimulation(console *runner.Console, format reports.Format, simulation *estimate.Simulation) error {
	console.Warn(simulation.Warnings...)
	if err := reports.WriteSimulation(console.Out, format, simulation); err != nil || simulation.OK() {
		return err
	}
	return fmt.Errorf("the simulator disagrees with the models on %s", runner.FailedChecks(simulation))
}

var explainCommand = command{
	name: "explain", operands: "[SCENARIO] [NAME]...", maxOperands: unlimited,
	summary: "Trace a column, quantity or routine to its formula, or show the call tree",
	details: `NAME is an output column, a quantity of a model or a routine. Without one, the call tree is shown,
with the names that can be explained. Without a SCENARIO, the values are those of the basic example.`,
	examples: `qpest explain basic.toml
qpest explain basic.toml toffoli --set algorithm.route=walk
qpest explain copies --format latex`,
	define: func(flags *pflag.FlagSet) action {
		overrides, format := defineSet(flags), defineFormat(flags, formatUsage, reports.Text, reports.LaTeX)
		return func(ctx context.Context, console *runner.Console, operands []string) error {
			files, names := splitFilesFromNames(operands)
			aboutData := console
			if len(files) == 0 {
				folder, err := os.MkdirTemp("", "qpest")
				if err != nil {
					return err
				}
				defer func() { _ = os.RemoveAll(folder) }()
				if err := os.CopyFS(folder, scenarios.Examples()); err != nil {
					return err
				}
				console.Note("no scenario was given, so the values are those of the basic example")
				files, aboutData = []string{filepath.Join(folder, "basic.toml")}, &runner.Console{Err: io.Discard}
			}
			estimator := runner.NewEstimator()
			scenario, err := loadScenario(files, *overrides)
			if err != nil {
				return err
			}
			study, _, err := studyOf(aboutData, estimator, scenario)
			if err != nil {
				return err
			}
			var report *estimate.Report
			if len(names) > 0 {
				report, err = estimator.Derive(study)
			} else { // the call tree opens with the verdict
				study.Simulator.Check = false
				report, err = estimator.Report(ctx, study)
			}
			if err != nil {
				return err
			}
			console.Warn(scenario.Warnings()...)
			for w := range warning.Unpack(report.Point.Warnings) {
				if !slices.Contains(scenario.IdleKeys(), string(w.Kind)) {
					console.Warn(w.Text)
				}
			}
			return reports.WriteExplanation(console.Out, format.orText(), report, names...)
		}
	},
}

// splitFilesFromNames lets the two come in any order. A name has no dot or slash.
func splitFilesFromNames(operands []string) (files, names []string) {
	for _, operand := range operands {
		if isFile(operand) || strings.ContainsAny(operand, `./\`) {
			files = append(files, operand)
		} else {
			names = append(names, operand)
		}
	}
	return files, names
}
