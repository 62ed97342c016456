// Qpest estimates what the Rebentrost-Lloyd quantum portfolio algorithm would cost on a market,
// to a given accuracy and on given hardware, and whether it would beat a classical computer.
//
// Run "qpest help" for the commands. Results go to standard output, and warnings and progress to standard error.
// The exit status is 0 for an answer, even an infeasible design; 2 for bad input; and 1 for anything else.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	project "example.com/qpest.git"
	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/internal/fault"
)

// gracePeriod is how long a command has to stop by itself after Ctrl-C. Much of the work cannot be cancelled, and is left running.
const gracePeriod = 300 * time.Millisecond

func main() {
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// Even the last message can block, on a pipe that nobody reads.
	context.AfterFunc(ctx, func() { time.AfterFunc(3*gracePeriod, func() { os.Exit(1) }) })
	os.Exit(qpest(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// qpest runs a command line and returns its exit status.
func qpest(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	console := &runner.Console{Out: stdout, Err: stderr}
	err := untilInterrupted(ctx, func() error { return dispatch(ctx, console, args) })
	p, panicked := errors.AsType[*fault.Panic](err)
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		console.Interrupted()
		return 1
	case panicked:
		fmt.Fprintf(stderr, "qpest: a bug in version %s: %s\n%s", version(), p.Cause, p.Stack)
		return 1
	}
	console.Note("qpest: %v", err)
	if fault.IsInput(err) {
		return 2
	}
	return 1
}

// untilInterrupted waits for a command, but only briefly once ctx has ended.
func untilInterrupted(ctx context.Context, command func() error) error {
	done := make(chan error, 1)
	// An uncaught panic would exit with 2, which is the status for bad input.
	go func() { done <- fault.Catch(command) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(gracePeriod):
		outfile.Abandon()
		return ctx.Err()
	}
}

// version is the module's, which the go command derives from the tag or commit that was built.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func thisBuild() runner.Build {
	return runner.Build{Version: version(), Models: project.ModelsVersion()}
}
