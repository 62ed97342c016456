package reports

import (
	"encoding/json"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/content"
)

// The members of a point's JSON that hold the best design, the floor, the deadline and the range.

type bestJSON struct {
	Set       []string        `json:"set"`
	Caveat    string          `json:"caveat"`
	Warnings  []string        `json:"warnings"`
	Crossover *crossoverJSON  `json:"crossover"`
	BreakEven []breakEvenJSON `json:"break_even"`
	Deadline  *deadlineJSON   `json:"deadline"`
	Range     *rangeJSON      `json:"range"`
	provisosJSON
}

// provisosJSON says what a design's verdict rests on.
type provisosJSON struct {
	UnspilledSpeedup *number `json:"unspilled_speedup"`
	ToldReturn       bool    `json:"told_return"`
}

func provisosOf(d content.Design) provisosJSON {
	return provisosJSON{positive(d.UnspilledSpeedup), d.ToldReturn}
}

// positive is null for a figure whose zero stands for none.
func positive(x float64) *number { return optional(x, x > 0) }

// bestOf keeps the best design's point flat, like any other, and the rest beside it.
func bestOf(v content.View) (json.RawMessage, *bestJSON) {
	b := v.Best
	if b == nil {
		return nil, nil
	}
	return object(allColumns, &b.Point),
		&bestJSON{arguments(b.Settings), b.Caveat, distinct(b.Warnings), crossoverOf(b.Crossover), each(b.BreakEven, breakEvenOf),
			deadlineOf(v.BestKnown()), rangeOf(b.Range), provisosOf(v.BestKnown())}
}

// arguments are each what --set takes.
func arguments(settings []estimate.Setting) []string {
	return each(settings, func(s estimate.Setting) string { return s.Key + "=" + s.Value })
}

type floorJSON struct {
	Speedup number      `json:"speedup"`
	Queries *number     `json:"queries"`
	Seconds number      `json:"runtime_s"`
	Limits  []limitJSON `json:"limits"`
	Fewest  *number     `json:"fewest_queries"`
}

type limitJSON struct {
	Name      string `json:"name"`
	Statement string `json:"statement"`
	Assumes   string `json:"assumes"`
}

func floorOf(f *estimate.Floor) *floorJSON {
	if f == nil {
		return nil
	}
	limits := each(f.Limits, func(l estimate.Limit) limitJSON { return limitJSON(l) })
	return &floorJSON{number(f.Speedup), positive(f.Queries), number(f.Seconds), limits, positive(f.FewestQueries)}
}

type stepJSON struct {
	Change string          `json:"change"`
	Set    []string        `json:"set"`
	Gain   *number         `json:"gain"`
	Point  json.RawMessage `json:"point"`
}

func stepOf(s estimate.Step) stepJSON {
	return stepJSON{s.Change, arguments(s.Settings), optional(s.Gain, s.Gain > 0), object(allColumns, &s.Point)}
}

type deadlineJSON struct {
	Met       bool     `json:"met"`
	TooSlow   *number  `json:"too_slow"`
	Answer    string   `json:"answer"`
	Advice    string   `json:"advice"`
	Set       []string `json:"set"`
	ImprovedS *number  `json:"improved_s"`
	OverheadS *number  `json:"overhead_s"`
}

func deadlineOf(design content.Design) *deadlineJSON {
	d := design.Deadline
	if d == nil {
		return nil
	}
	return &deadlineJSON{
		d.Met, positive(d.TooSlow), d.Answer, d.Advice, arguments(design.DeadlineSettings()), optional(d.ImprovedS, len(d.Improvements) > 0), positive(d.OverheadS),
	}
}

type rangeJSON struct {
	RuntimeS       []number    `json:"runtime_s"`
	PhysicalQubits []number    `json:"physical_qubits"`
	Speedup        []number    `json:"speedup"`
	Draws          int         `json:"draws"`
	Feasible       int         `json:"feasible_draws"`
	WinShare       number      `json:"win_share"`
	DeadlineShare  number      `json:"deadline_share"`
	Seed           uint64      `json:"seed"`
	CentreS        *number     `json:"centre_s"`
	Tornado        []swingJSON `json:"tornado"`
}

type swingJSON struct {
	Key        string  `json:"key"`
	From       number  `json:"from"`
	To         number  `json:"to"`
	FromS      *number `json:"from_s"`
	ToS        *number `json:"to_s"`
	FromQubits *number `json:"from_qubits"`
	ToQubits   *number `json:"to_qubits"`
}

func rangeOf(r *estimate.Range) *rangeJSON {
	if r == nil {
		return nil
	}
	percentiles := func(p estimate.Percentiles) []number {
		if r.Feasible == 0 {
			return nil
		}
		return numbers(p[:])
	}
	return &rangeJSON{
		percentiles(r.RuntimeS), percentiles(r.PhysicalQubits), percentiles(r.Speedup), r.Draws, r.Feasible,
		number(r.WinShare), number(r.DeadlineShare), r.Seed, positive(r.CentreS),
		each(r.Swings, func(s estimate.Swing) swingJSON {
			return swingJSON{s.Key, number(s.From), number(s.To), positive(s.FromS), positive(s.ToS), positive(s.FromQubits), positive(s.ToQubits)}
		}),
	}
}
