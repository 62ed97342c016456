package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/reports"
)

// A command is all that help, the manual and the parser know of one.
type command struct {
	name, operands, summary string
	details, examples       string
	// minOperands and maxOperands count the operands.
	minOperands, maxOperands int
	// define declares the flags, and returns the action that reads them.
	define func(*pflag.FlagSet) action
}

type action func(ctx context.Context, console *runner.Console, operands []string) error

const unlimited = 1 << 30

var commands = []*command{
	&initCommand, &runCommand, &analyzeCommand, &simulateCommand, &explainCommand, &circuitCommand,
	&physicalCommand, &hardwareCommand, &calibrateCommand, &mergeCommand, &diffCommand,
}

func dispatch(ctx context.Context, console *runner.Console, args []string) error {
	if len(args) == 0 {
		return fault.Input("give a command\n\n%s", strings.TrimSpace(overview()))
	}
	switch args[0] {
	case "--version", "-v", "-V", "version":
		_, err := fmt.Fprintln(console.Out, "qpest", version())
		return err
	case "--help", "-h", "help":
		if len(args) == 1 || args[1] == "help" {
			_, err := io.WriteString(console.Out, overview())
			return err
		}
		args = []string{args[1], "--help"}
	}
	c, err := commandNamed(args[0])
	if err != nil {
		return err
	}
	flags, act := c.flags()
	switch err := flags.Parse(args[1:]); {
	case errors.Is(err, pflag.ErrHelp):
		_, err := io.WriteString(console.Out, c.help())
		return err
	case err != nil:
		return c.usageError("%s", explainFlag(flags, err))
	case flags.NArg() < c.minOperands:
		return c.usageError("%s needs %s", c.name, c.operands)
	case flags.NArg() > c.maxOperands:
		return c.usageError("unexpected argument %q", flags.Arg(c.maxOperands))
	}
	return act(ctx, console, flags.Args())
}

func commandNamed(name string) (*command, error) {
	if name == "analyse" {
		return &analyzeCommand, nil
	}
	var names []string
	for _, c := range commands {
		if c.name == name {
			return c, nil
		}
		names = append(names, c.name)
	}
	if isFile(name) {
		return nil, fault.Input("%s is a file, not a command; try: qpest run %s", name, name)
	}
	return nil, fault.Input("unknown command %q; the nearest is %q, and qpest help lists them all", name, tomlfile.Nearest(name, names))
}

func (c *command) flags() (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	return flags, c.define(flags)
}

func explainFlag(flags *pflag.FlagSet, err error) string {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) || unknown.GetSpecifiedShortnames() != "" {
		return err.Error()
	}
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return fmt.Sprintf("%v; the nearest is --%s", err, tomlfile.Nearest(unknown.GetSpecifiedName(), names))
}

func (c *command) usage() string {
	return strings.Join(strings.Fields("qpest "+c.name+" "+c.operands+" [flags]"), " ")
}

func (c *command) usageError(format string, args ...any) error {
	return fault.Input("%s\nusage: %s; see qpest help %s", fmt.Sprintf(format, args...), c.usage(), c.name)
}

const helpWidth = 100

func (c *command) help() string {
	flags, _ := c.flags()
	const switchValues = "[=true|false]"
	list := strings.ReplaceAll(flags.FlagUsagesWrapped(helpWidth), switchValues, strings.Repeat(" ", len(switchValues)))
	return fmt.Sprintf("%s.\n\nUsage:\n  %s\n\n%s\n\nFlags:\n%s\nExamples:\n  %s\n", c.summary, c.usage(), c.details,
		list, strings.ReplaceAll(c.examples, "\n", "\n  "))
}

func overview() string {
	var list strings.Builder
	for _, c := range commands {
		fmt.Fprintf(&list, "  %-10s %s\n", c.name, c.summary)
	}
	return `What would the Rebentrost-Lloyd quantum portfolio algorithm cost, and would it beat a classical computer?

Usage:
  qpest COMMAND [arguments] [flags]

Commands:
` + list.String() + `
Examples:
  qpest run prices.csv -o study.xlsx
  qpest init prices.csv -o study.toml

"qpest help COMMAND" describes a command, and "qpest --version" names this build.
The exit status is 0 for an answer, even an infeasible design; 2 for bad input; 1 for anything else.
`
}

// formatFlag is --format. Its value stays empty unless it is given.
type formatFlag struct {
	value   reports.Format
	allowed []reports.Format
}

func defineFormat(flags *pflag.FlagSet, usage string, allowed ...reports.Format) *formatFlag {
	f := &formatFlag{allowed: allowed}
	flags.Var(f, "format", usage)
	return f
}

func (f *formatFlag) String() string { return string(f.value) }

func (f *formatFlag) Type() string {
	names := make([]string, len(f.allowed))
	for i, format := range f.allowed {
		names[i] = string(format)
	}
	return strings.Join(names, "|")
}

func (f *formatFlag) Set(text string) error {
	f.value = reports.Format(strings.ToLower(text))
	if !slices.Contains(f.allowed, f.value) {
		return fmt.Errorf("choose from %s", f.Type())
	}
	return nil
}

// orText returns the format, which is text by default.
func (f *formatFlag) orText() reports.Format {
	if f.value == "" {
		return reports.Text
	}
	return f.value
}

const formatUsage = "form of standard output; text unless given"
