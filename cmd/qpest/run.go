package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spf13/pflag"

	project "example.com/qpest.git"
	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/reports"
)

const maxWorkers = 1024

var runCommand = command{
	name: "run", operands: "SCENARIO", minOperands: 1, maxOperands: unlimited,
	summary: "Estimate a study or a sweep, and give the verdict",
	details: scenarioDetails + `
One point prints a screen. A sweep prints a table and a summary, or only that if it goes to files.`,
	examples: `qpest run prices.csv -o study.xlsx
qpest run basic.toml --set algorithm.route=block --set budget.error=0.001 --format json
qpest run basic.toml --set 'sweep.market.size=[100, 1000, 10000]'
qpest run basic.toml --counts counts.json -o result.json
qpest run result.json --set algorithm.route=best
qpest run sweep.toml -o sweep.csv -o sweep.html --resume
qpest run sweep.toml --shard 1/2 -o part1.csv
qpest run sweep.toml --shard 2/2 -o part2.csv`,
	define: func(flags *pflag.FlagSet) action {
		job := new(runner.Job)
		overrides := defineSet(flags)
		format := defineFormat(flags, formatUsage, reports.Text, reports.JSON, reports.CSV)
		defineOutputs(flags, &job.Destination)
		flags.StringVar(&job.Counts, "counts", "", "write the logical counts of one run to `FILE`, a .json in Microsoft's form")
		flags.IntVar(&job.Workers, "workers", 0, "estimate `N` points at a time; one for each core unless given")
		flags.BoolVar(&job.Resume, "resume", false, "continue a sweep that was broken off")
		shard := flags.String("shard", "", "estimate only part `I/N` of a sweep, with I from 1 to N")
		folder := defineScenarioDir(flags)
		dryRun := flags.Bool("dry-run", false, "check the scenario and count its points, and no more")

		return func(ctx context.Context, console *runner.Console, operands []string) (err error) {
			job.Console, job.Format, job.Overrides = console, format.value, *overrides
			if !flags.Changed("workers") {
				job.Workers = runtime.GOMAXPROCS(0)
			} else if job.Workers < 1 || job.Workers > maxWorkers {
				return fault.Input("--workers must be from 1 to %d, not %d", maxWorkers, job.Workers)
			}
			if flags.Changed("shard") {
				job.Shard, err = sweep.ParseShard(*shard)
				if err != nil {
					return err
				}
			}
			job.Scenario, job.Rerun, err = loadScenarioIn(*folder, operands, *overrides)
			if err != nil {
				return err
			}
			if *dryRun {
				return printPointCount(job)
			}
			job.Build = thisBuild
			go project.ModelsVersion() // it is kept for thisBuild, and takes about as long as reading a small market
			return job.Run(ctx)
		}
	},
}

func defineOutputs(flags *pflag.FlagSet, to *runner.Destination) {
	flags.StringArrayVarP(&to.Files, "output", "o", nil, "write `FILE`, an .xlsx, .html, .csv or .json; may be repeated")
}

func printPointCount(job *runner.Job) error {
	if err := job.Check(); err != nil {
		return err
	}
	job.Console.Warn(job.Scenario.Warnings()...)
	total := job.Scenario.Len()
	points := job.Shard.Span(total).Len()
	text := fmt.Sprintf("%d points", points)
	if points == 1 {
		text = "1 point"
	}
	if !job.Shard.IsWhole() {
		text += fmt.Sprintf(" in shard %s, of %d in all", job.Shard, total)
	}
	if swept := job.Scenario.SweptKeys(); len(swept) > 0 {
		text += ", over " + strings.Join(swept, ", ")
	}
	if job.Format == reports.JSON {
		text = fmt.Sprintf(`{"format": 1, "point_count": %d, "total_point_count": %d}`, points, total)
	}
	_, err := io.WriteString(job.Console.Out, text+"\n")
	return err
}

var mergeCommand = command{
	name: "merge", operands: "PART...", minOperands: 1, maxOperands: unlimited,
	summary: "Join the shards of a sweep into the outputs of an unsharded run",
	details: `Each PART is a .csv or .json from qpest run --shard, in any order. Missing, repeated, foreign and
damaged shards are named, and nothing is written. A workbook or an HTML report also needs the data.`,
	examples: `qpest merge part1.csv part2.csv -o sweep.csv -o sweep.xlsx`,
	define: func(flags *pflag.FlagSet) action {
		merge := new(runner.Merge)
		defineOutputs(flags, &merge.Destination)
		format := defineFormat(flags, "form of standard output; that of the parts if there is no -o", reports.Text, reports.JSON, reports.CSV)
		flags.StringVar(&merge.Folder, "scenario-dir", "", "the scenario's `FOLDER`, if it or the parts have moved")
		return func(ctx context.Context, console *runner.Console, operands []string) error {
			merge.Console, merge.Format, merge.Parts, merge.Build = console, format.value, operands, thisBuild()
			return merge.Run(ctx)
		}
	},
}
