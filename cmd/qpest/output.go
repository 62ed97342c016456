package main

import (
	"context"
	"io"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/runner"
)

// writeOutput sends what compose returns to a file or, if path is empty, to standard output.
// A path that is bad, or that the guard refuses, is found before compose is called.
func writeOutput(ctx context.Context, console *runner.Console, path string, guard outfile.Guard, compose func() (string, error)) error {
	var files []*outfile.File
	to := console.Out
	if path != "" {
		var err error
		files, err = guard.Create(ctx, path)
		if err != nil {
			return err
		}
		defer outfile.Discard(files...)
		to = files[0]
	}
	text, err := compose()
	if err == nil {
		_, err = io.WriteString(to, text)
	}
	if err == nil {
		err = outfile.Commit(ctx, files...)
	}
	if err == nil && path != "" {
		console.IfInterrupted(runner.FilesComplete)
		console.Note("wrote %s", path)
	}
	return err
}

// requireType refuses an output that is named for another type. An empty path is standard output.
func requireType(path string, t outfile.Type) error {
	if path == "" {
		return nil
	}
	return outfile.Require(path, t)
}

func writeTOML(ctx context.Context, console *runner.Console, path string, guard outfile.Guard, compose func() (string, error)) error {
	if err := requireType(path, outfile.TOML); err != nil {
		return err
	}
	return writeOutput(ctx, console, path, guard, compose)
}
