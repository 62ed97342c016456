package main

import (
	"context"
	"os"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/hardware"
)

var calibrateCommand = command{
	name:    "calibrate",
	summary: "Time real solves on this computer, and write its classical profile",
	details: `It takes some seconds, and is best run while the computer is otherwise idle.
Name the profile in classical.machine to compare with this computer.
It replaces an earlier classical profile, and no other file.`,
	examples: `qpest calibrate -o this_computer.toml`,
	define: func(flags *pflag.FlagSet) action {
		var settings hardware.Calibration
		output := flags.StringP("output", "o", "", "write the profile to `FILE`, a .toml, and not to standard output")
		flags.IntVar(&settings.Assets, "assets", 0, "time a solve of `N` assets; 1500 unless given")
		return func(ctx context.Context, console *runner.Console, _ []string) error {
			return writeTOML(ctx, console, *output, outfile.ProtectAll(isReplaceable), func() (string, error) {
				console.Note("timing this computer")
				machine, err := hardware.Calibrate(ctx, settings)
				return machine.TOML(), err
			})
		}
	},
}

// isReplaceable reports whether a file is empty, or an earlier classical profile.
func isReplaceable(path string) bool {
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return true
	}
	_, err := hardware.LoadClassical(path)
	return err == nil
}
