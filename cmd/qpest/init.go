package main

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/scenarios"
)

var initCommand = command{
	name: "init", operands: "[DATA]...", maxOperands: unlimited,
	summary: "Write a commented scenario, for your data if you name it",
	details: `The scenario lists every key with its default. Without DATA, its market is a factor model.
No existing file is replaced.`,
	examples: `qpest init prices.csv -o study.toml
qpest init --examples examples`,
	define: func(flags *pflag.FlagSet) action {
		output := flags.StringP("output", "o", "", "write the scenario to `FILE`, a .toml, and not to standard output")
		examples := flags.String("examples", "", "write the example scenarios and their data into `FOLDER` instead")
		return func(ctx context.Context, console *runner.Console, data []string) error {
			switch {
			case *examples != "" && (*output != "" || len(data) > 0):
				return fault.Input("--examples takes no DATA and no -o")
			case *examples != "":
				return writeExamples(console, *examples)
			}
			return writeTOML(ctx, console, *output, outfile.ProtectAll(nil), func() (string, error) {
				return template(console, filepath.Dir(*output), data)
			})
		}
	},
}

// template also tries the data. Trouble with it is only a warning, as the scenario is the place to correct it.
func template(console *runner.Console, folder string, data []string) (string, error) {
	for _, path := range data {
		if isTOML(path) {
			return "", fault.Input("%s is not a data file; to write a scenario of that name, use -o %s", path, path)
		}
	}
	text, err := scenarios.Template(folder, data...)
	if err == nil && len(data) > 0 {
		if _, _, err := loadStudy(console, runner.NewEstimator(), data, nil); err != nil {
			console.Warn("the scenario will not run as it is: " + err.Error())
		}
	}
	return text, err
}

func writeExamples(console *runner.Console, folder string) error {
	err := fs.WalkDir(scenarios.Examples(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		return outfile.ProtectAll(nil).Check(filepath.Join(folder, name))
	})
	if err != nil {
		return err
	}
	if err := os.CopyFS(folder, scenarios.Examples()); err != nil {
		return outfile.Describe(folder, err)
	}
	console.Note("wrote the examples; try: qpest run %s -o study.xlsx", filepath.Join(folder, "basic.toml"))
	return nil
}
