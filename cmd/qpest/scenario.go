package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/scenarios"
)

const scenarioDetails = `SCENARIO is a .toml file. A data file, or several to be joined on date, may stand in for it,
with defaults for the rest. So may a result of qpest run, in .json or .csv, whose study is repeated.`

func defineSet(flags *pflag.FlagSet) *[]string {
	return flags.StringArray("set", nil, "override a key, as `KEY=VALUE`; sweep.KEY=[…] adds an axis and case=NAME picks a case; may be repeated")
}

func defineScenarioDir(flags *pflag.FlagSet) *string {
	return flags.String("scenario-dir", "", "the `FOLDER` that a stored result's scenario was in, if its files are not found")
}

// loadScenario takes one scenario or result, or any number of data files.
func loadScenario(operands, overrides []string) (*scenarios.Scenario, error) {
	scenario, _, err := loadScenarioIn("", operands, overrides)
	return scenario, err
}

// loadScenarioIn also returns the result, if it was given one. The folder, if not empty, holds that result's files.
func loadScenarioIn(folder string, operands, overrides []string) (scenario *scenarios.Scenario, result *stored.Result, err error) {
	if len(operands) == 1 {
		result, err = stored.Open(operands[0])
	}
	switch {
	case err != nil:
	case result != nil:
		scenario, err = result.Scenario(folder, overrides)
	case folder != "":
		err = fault.Input("--scenario-dir is for a stored result, which %s is not", operands[0])
	default:
		scenario, err = loadFiles(operands, overrides)
	}
	return scenario, result, err
}

func loadFiles(operands, overrides []string) (*scenarios.Scenario, error) {
	namesSheet := slices.ContainsFunc(overrides, func(override string) bool { return strings.HasPrefix(override, "market.sheet") })
	if i := slices.IndexFunc(operands, stored.IsWorkbook); i >= 0 && !namesSheet {
		return nil, fault.Input("%s is a workbook that qpest wrote, not data; to repeat its study, save its sheet Scenario as a .toml file, "+
			"or to read a sheet that you added, name it with --set market.sheet=NAME", operands[i])
	}
	if len(operands) > 1 {
		if i := slices.IndexFunc(operands, func(operand string) bool { return strings.Contains(operand, "=") && !isFile(operand) }); i >= 0 {
			return nil, fault.Input("unexpected argument %q; each override needs its own --set", operands[i])
		}
		quoted := make([]string, len(operands))
		for i, operand := range operands {
			if isTOML(operand) {
				return nil, fault.Input("give one scenario or only data files, not %s; name an output with -o, or other data with --set market.file=PATH",
					strings.Join(operands, " and "))
			}
			if _, err := scenarios.Load(operand, nil); err != nil {
				return nil, err
			}
			quoted[i] = tomlfile.Quote(operand)
		}
		overrides = slices.Insert(overrides, 0, "market.file=["+strings.Join(quoted, ", ")+"]")
	}
	return scenarios.Load(operands[0], overrides)
}

func loadStudy(console *runner.Console, estimator *estimate.Estimator, operands, overrides []string) (*estimate.Study, *estimate.Analysis, error) {
	scenario, err := loadScenario(operands, overrides)
	if err != nil {
		return nil, nil, err
	}
	return studyOf(console, estimator, scenario)
}

// studyOf serves the commands that look at one point, and says how its data was read and what is doubtful about it.
// Of a sweep it takes the base or, if that is not a study by itself, the first point.
func studyOf(console *runner.Console, estimator *estimate.Estimator, scenario *scenarios.Scenario) (*estimate.Study, *estimate.Analysis, error) {
	console.Warn(scenario.Warnings()...)
	if points := scenario.Len(); points > 1 {
		taken := "first"
		if base, err := scenario.Base(); err == nil {
			scenario, taken = base, "base, without its sweep and cases"
		}
		console.Note("the scenario has %d points, and this is its %s; --set picks another", points, taken)
	}
	study := new(estimate.Study)
	scenario.At(0, study, nil)
	analysis, err := estimator.Analyze(study)
	if err != nil {
		return nil, nil, err
	}
	console.Reading(analysis.Market)
	console.Warn(analysis.Warnings...)
	return study, analysis, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func isTOML(path string) bool { return strings.EqualFold(filepath.Ext(path), ".toml") }
