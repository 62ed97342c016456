package reports

import (
	"strconv"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
)

// detailsJSON holds the members that a study of one point adds. docs/reports.md describes them.
func detailsJSON(r *estimate.Report) object {
	v := content.ViewOf(r)
	return object{
		{"verdict", str(v.Verdict())}, {"caveats", sentences(r.Analysis.Caveats)}, {"ledger", arrayOf(r.Ledger, ledgerLineJSON)},
		{"rivals", arrayOf(r.Rivals, rivalJSON)}, {"alternatives", arrayOf(r.Alternatives, alternativeJSON)},
		{"crossover", crossoverJSON(r.Crossover)}, {"break_even", arrayOf(r.BreakEven, breakEvenJSON)},
		{"sensitivity", arrayOf(r.Sensitivity, sensitivityJSON)}, {"tradeoff", arrayOf(r.Tradeoff, tradeoffJSON)},
		{"cross_check", simulationJSON(r.Check, nil)}, {"routines", arrayOf(r.Routines, routineJSON)}, {"assumptions", sentences(r.Assumptions)},
		{"best", bestPointJSON(r.Best)}, {"best_design", bestDesignJSON(v)}, {"floor", floorJSON(r.Floor)}, {"ladder", arrayOf(r.Ladder, stepJSON)},
		{"deadline", deadlineJSON(v.Asked())}, {"range", rangeJSON(r.Range)},
		{"unspilled_speedup", positive(r.UnspilledSpeedup)}, {"told_return", boolean(r.ToldReturn)},
	}
}

func ledgerLineJSON(line estimate.LedgerLine) object {
	return object{{"source", str(line.Source.String())}, {"error", number(line.Error)}, {"pinned", boolean(line.Pinned)}, {"rule", str(line.Rule)}}
}

func rivalJSON(r estimate.Rival) object {
	costed := r.Seconds > 0
	return object{
		{"name", str(r.Name)}, {"summary", str(r.Summary)},
		{"flops", optional(r.Flops, costed)}, {"bytes", optional(r.Bytes, costed)}, {"time_s", optional(r.Seconds, costed)},
		{"eligible", boolean(r.Eligible)}, {"best", boolean(r.Best)}, {"note", str(r.Note)}, {"source", str(r.Source)},
	}
}

func alternativeJSON(a estimate.Alternative) object {
	return object{{"setting", str(a.Setting)}, {"value", str(a.Value)}, {"point", fields(allColumns, &a.Point)}}
}

var curveColumns = columnsNamed(
	"assets", "periods", "feasible", "extrapolated", "kappa", "physical_qubits", "runtime_s", "classical_s", "rival", "classical_direct_s", "load_s")

func crossoverJSON(c *estimate.Crossover) object {
	if c == nil {
		return nil
	}
	fitted, largest := content.HasGrowth(c), 0
	if p := content.LargestFeasible(c); p != nil {
		largest = p.Assets
	}
	return object{
		{"assets", positive(float64(c.Assets))}, {"limit", number(c.Limit)},
		{"quantum_growth", optional(c.QuantumGrowth, fitted)}, {"classical_growth", optional(c.ClassicalGrowth, fitted)}, {"note", str(c.Note)},
		{"curve", arrayOf(c.Curve, func(p point) object { return fields(curveColumns, &p) })},
		{"physical_qubits", positive(c.Qubits)}, {"rests_on_spilling", boolean(content.RestsOnSpilling(c))},
		{"unspilled_assets", positive(float64(c.UnspilledAssets))}, {"unspilled_physical_qubits", positive(c.UnspilledQubits)},
		{"keeps_kappa", boolean(c.KeepsKappa)}, {"largest_feasible", positive(float64(largest))},
		{"load_growth", optional(c.LoadGrowth, fitted)}, {"quantum_growth_limit", positive(content.GrowthLimit(c))},
	}
}

func breakEvenJSON(b estimate.BreakEven) object {
	return object{
		{"goal", str(b.Goal)}, {"goal_s", number(b.GoalS)}, {"input", str(b.Input)}, {"unit", str(b.Unit)}, {"current", number(b.Current)},
		{"needed", optional(b.Needed, b.Possible)}, {"possible", boolean(b.Possible)}, {"note", str(b.Note)}, {"set", str(b.Set)},
	}
}

func sensitivityJSON(s estimate.Sensitivity) object {
	return object{{"input", str(s.Input)}, {"runtime", number(s.Runtime)}, {"qubits", number(s.Qubits)}}
}

func tradeoffJSON(t estimate.Tradeoff) object {
	return object{{"physical_qubits", number(t.PhysicalQubits)}, {"runtime_s", number(t.RuntimeS)}, {"factories", number(t.Factories)}}
}

func routineJSON(r models.RoutineCost) object {
	callee := func(c models.Call) object {
		return object{{"routine", str(c.Routine)}, {"times", number(c.Times.Value)}}
	}
	return object{
		{"name", str(r.Name)}, {"summary", str(r.Summary)}, {"calls", number(r.Calls.Value)}, {"toffoli", number(r.Toffoli.Value)},
		{"toffoli_depth", number(r.ToffoliDepth.Value)}, {"rotations", number(r.Rotations.Value)}, {"cycles", number(r.Cycles.Value)},
		{"share", number(r.Share)}, {"inclusive_share", number(r.Inclusive)}, {"callees", arrayOf(r.Callees, callee)},
		{"source", str(r.Source)}, {"assumptions", sentences(r.Assumptions)},
	}
}

// bestPointJSON is flat, like any other point. bestDesignJSON holds the rest of the best design.
func bestPointJSON(b *estimate.Best) object {
	if b == nil {
		return nil
	}
	return fields(allColumns, &b.Point)
}

func bestDesignJSON(v content.View) object {
	b := v.Best
	if b == nil {
		return nil
	}
	return object{
		{"set", settingsJSON(b.Settings)}, {"caveat", str(b.Caveat)}, {"warnings", sentences(b.Warnings)},
		{"crossover", crossoverJSON(b.Crossover)}, {"break_even", arrayOf(b.BreakEven, breakEvenJSON)},
		{"deadline", deadlineJSON(v.BestKnown())}, {"range", rangeJSON(b.Range)},
		{"unspilled_speedup", positive(b.UnspilledSpeedup)}, {"told_return", boolean(b.ToldReturn)},
	}
}

// settingsJSON writes each setting as --set takes it.
func settingsJSON(settings []estimate.Setting) array {
	return arrayOf(settings, func(s estimate.Setting) str { return str(s.Key + "=" + s.Value) })
}

func floorJSON(f *estimate.Floor) object {
	if f == nil {
		return nil
	}
	limit := func(l estimate.Limit) object {
		return object{{"name", str(l.Name)}, {"statement", str(l.Statement)}, {"assumes", str(l.Assumes)}}
	}
	return object{
		{"speedup", number(f.Speedup)}, {"queries", positive(f.Queries)}, {"runtime_s", number(f.Seconds)},
		{"limits", arrayOf(f.Limits, limit)}, {"fewest_queries", positive(f.FewestQueries)},
	}
}

func stepJSON(s estimate.Step) object {
	return object{{"change", str(s.Change)}, {"set", settingsJSON(s.Settings)}, {"gain", positive(s.Gain)}, {"point", fields(allColumns, &s.Point)}}
}

func deadlineJSON(design content.Design) object {
	d := design.Deadline
	if d == nil {
		return nil
	}
	return object{
		{"met", boolean(d.Met)}, {"too_slow", positive(d.TooSlow)}, {"answer", str(d.Answer)}, {"advice", str(d.Advice)},
		{"set", settingsJSON(design.DeadlineSettings())}, {"improved_s", optional(d.ImprovedS, len(d.Improvements) > 0)},
		{"overhead_s", positive(d.OverheadS)},
	}
}

func rangeJSON(r *estimate.Range) object {
	if r == nil {
		return nil
	}
	percentiles := func(p estimate.Percentiles) array {
		if r.Feasible == 0 {
			return nil
		}
		return numbers(p[:])
	}
	swing := func(s estimate.Swing) object {
		return object{
			{"key", str(s.Key)}, {"from", number(s.From)}, {"to", number(s.To)}, {"from_s", positive(s.FromS)}, {"to_s", positive(s.ToS)},
			{"from_qubits", positive(s.FromQubits)}, {"to_qubits", positive(s.ToQubits)},
		}
	}
	return object{
		{"runtime_s", percentiles(r.RuntimeS)}, {"physical_qubits", percentiles(r.PhysicalQubits)}, {"speedup", percentiles(r.Speedup)},
		{"draws", number(r.Draws)}, {"feasible_draws", number(r.Feasible)}, {"win_share", number(r.WinShare)},
		{"deadline_share", number(r.DeadlineShare)}, {"seed", flat.Field{Kind: flat.Digits, Text: strconv.FormatUint(r.Seed, 10)}},
		{"centre_s", positive(r.CentreS)}, {"tornado", arrayOf(r.Swings, swing)},
	}
}
