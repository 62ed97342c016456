package runner

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/sweep"
	"example.com/qpest.git/scenarios"
)

// A journalHead says which sweep a journal belongs to.
type journalHead struct {
	identity
	First int `json:"first"`
	End   int `json:"end"`
	// Resolved lets a qpest with other keys recognise the scenario. Columns is the header of the rows.
	Resolved string `json:"resolved"`
	Columns  string `json:"columns"`
}

// runJournalled records the rows beside the first output until all the outputs are in place.
func (j *Job) runJournalled(ctx context.Context, estimateAt pointFunc, out *outputs, id identity) error {
	path := j.Files[0] + ".journal"
	log, err := openJournal(path, out.span)
	if err != nil {
		return err
	}
	head := journalHead{id, out.span.First, out.span.End, out.metadata.Provenance.Scenario, string(out.encoders[csvText].Header())}
	if err := j.replayOrRestart(ctx, log, path, head, out); err != nil {
		_ = log.close()
		return err
	}
	const howToResume = "add --resume to the same command to finish"
	j.Console.IfInterrupted(fmt.Sprintf("%s, and the finished points are kept in %s: %s", filesIntact, path, howToResume))
	err = j.compute(ctx, estimateAt, out, log.remaining(), log)
	if err == nil {
		err = out.commit(ctx)
	}
	if err != nil {
		_ = log.close()
		if done := out.span.Len() - log.remaining().Len(); ctx.Err() == nil {
			j.Console.Note("%d of %d points are kept in %s: %s", done, out.span.Len(), path, howToResume)
		}
		return err
	}
	return cmp.Or(log.remove(), out.printSummary())
}

// replayOrRestart replays the journal into the outputs or, if its rows are not wanted or would not match, empties it.
func (j *Job) replayOrRestart(ctx context.Context, log *journal, path string, head journalHead, out *outputs) error {
	keep, err := j.canReplay(log, path, head)
	if err != nil {
		return err
	}
	if keep {
		bar := NewProgress(j.Console.Err, "replaying")
		err = log.replay(func(span sweep.Span, rows []byte) error {
			bar.Set(out.fractionDone(span.End))
			return cmp.Or(ctx.Err(), out.replay(span, rows))
		})
		bar.Clear()
	} else {
		text, _ := json.Marshal(head) // strings and integers always marshal
		err = log.restart(text)
	}
	if err == nil && j.Resume {
		j.Console.Note("resuming with %d of %d points done", out.span.Len()-log.remaining().Len(), out.span.Len())
	}
	return err
}

// canReplay reports whether the recorded rows are those that this job would write. It refuses the journal of another sweep.
func (j *Job) canReplay(log *journal, path string, head journalHead) (bool, error) {
	if !j.Resume {
		if !log.isEmpty() {
			j.Console.Note("starting again, although an earlier run was unfinished; --resume continues such a run")
		}
		return false, nil
	}
	text, err := log.head()
	if err != nil || text == nil {
		return false, err
	}
	var earlier journalHead
	if err := json.Unmarshal(text, &earlier); err != nil {
		return false, fmt.Errorf("cannot read %s: %w", path, err)
	}
	var changed string
	sameModels := earlier.sameModels(head.Build)
	if sameModels {
		changed = earlier.difference(head.identity)
	} else if !j.sameScenario(earlier) {
		changed = otherScenario
	}
	if changed == "" && (earlier.First != head.First || earlier.End != head.End) {
		changed = "the shard"
	}
	switch {
	case changed != "":
		return false, fault.Input("cannot resume: %s changed since %s was written; undo the change, or start again without --resume", changed, path)
	case !sameModels:
		j.Console.Warn(fmt.Sprintf("%s has rows from other models (%s) than these (%s), so its points are estimated again.", path, earlier.Build, head.Build))
	case earlier.Columns != head.Columns:
		j.Console.Warn(fmt.Sprintf("%s has other columns than this qpest writes, so its points are estimated again.", path))
	}
	return sameModels && earlier.Columns == head.Columns, nil
}

// sameScenario reports whether a journal of another qpest, which listed other keys, is of the job's scenario.
func (j *Job) sameScenario(earlier journalHead) bool {
	if earlier.Resolved == "" {
		return earlier.Scenario == checksum(stored.FirstResolved(j.Scenario))
	}
	scenario, err := scenarios.Parse(j.Scenario.Path(), []byte(earlier.Resolved), nil)
	return err == nil && scenario.Resolved() == j.Scenario.Resolved()
}
