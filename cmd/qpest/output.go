package main

import (
	"io"

	"example.com/qpest.git/cmd/qpest/internal/console"
	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/internal/fault"
)

// writeOutput sends what compose returns to a file or, if path is empty, to standard output.
// A path that is bad, or that the guard refuses, is found before compose is called.
func writeOutput(streams *console.Console, path string, guard outfile.Guard, compose func() (string, error)) error {
	var files []*outfile.File
	to := streams.Out
	if path != "" {
		var err error
		if files, err = guard.Create(path); err != nil {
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
		err = outfile.Commit(files...)
	}
	if err == nil && path != "" {
		streams.Note("wrote %s", path)
	}
	return err
}

func writeTOML(streams *console.Console, path string, guard outfile.Guard, compose func() (string, error)) error {
	if path != "" && !isTOML(path) {
		return fault.Input("the name %s must end in .toml, or it would not be read back as TOML", path)
	}
	return writeOutput(streams, path, guard, compose)
}
