package errors

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/estimator"
	"example.com/qpest.git/errors/internal/readout"
	"example.com/qpest.git/errors/internal/route"
	"example.com/qpest.git/errors/internal/search"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
)

// workspace holds the buffers of one allocation, so that they can be used again.
type workspace struct {
	variants   []design.Variant
	problems   []*design.Problem
	evenScores []search.Score
	// best is the best candidate so far, and winner the problem that it belongs to.
	best   design.Candidate
	winner *design.Problem
	score  search.Score
	// idealEvaluator costs the winner with an ideal memory.
	idealEvaluator models.Evaluator
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// noCircuitScore is the score of a plan that has no circuit.
var noCircuitScore = search.Score{Violation: design.Unbounded, Value: math.Inf(1)}

// Allocate chooses the settings that meet the budget, and lays the circuit out on the machine.
// If none do, the plan is the one that comes nearest.
//
// If the request is not valid, or does not suit the instance, the plan has only an obstacle, which wraps the error.
// A readout of the risk needs a positive risk, and the frontier an instance that was prepared for it.
func Allocate(in *Instance, request *Request) Plan {
	if request == nil {
		request = new(Request)
	}
	if err := cmp.Or(request.Validate(), in.suits(request.Design)); err != nil {
		return Plan{Obstacle: design.Obstacle(err), Design: request.Design, instance: in, score: noCircuitScore}
	}
	plan := allocate(in, request)
	if !plan.WithinBudget && request.Misses != AnyMiss {
		return nearestMiss(plan, *request)
	}
	return plan
}

// nearEnough is the factor within which two totals count as equally near their budget.
const nearEnough = 1.1

// nearestMiss is given an even split that misses its budget. It bisects for the least budget that can be met, and returns
// that plan if its total error is clearly lower. That is common: small shares lengthen the circuit, which raises the lines
// that no setting can lower.
func nearestMiss(even Plan, request Request) Plan {
	const loosest, precision = 0.9, 1.02
	nearest, asked := even, request.Budget.Error
	// Caps hardly move the least budget, and make each try far slower.
	uncapped := request
	uncapped.Caps = hardware.Caps{}
	meets := func(budget float64) bool {
		uncapped.Budget.Error = budget
		plan := allocate(even.instance, &uncapped)
		if !plan.WithinBudget || plan.Ledger.Total() <= asked {
			return false
		}
		nearest, request.Budget.Error = plan, budget
		return true
	}
	if first := min(loosest, even.Ledger.Total()/nearEnough); !(first > asked && meets(first)) {
		return even
	}
	for missed := asked; nearest.Ledger.Total() > precision*missed; {
		if middle := math.Sqrt(missed * nearest.Ledger.Total()); !meets(middle) {
			missed = middle
		}
	}
	if request.Caps != uncapped.Caps {
		nearest = allocate(even.instance, &request)
		if !nearest.WithinBudget || nearest.Ledger.Total() <= asked {
			return even
		}
	}
	nearest.WithinBudget, nearest.EvenSeconds, nearest.QRAMErrorNeeded = false, 0, even.QRAMErrorNeeded
	if nearest.score != noCircuitScore {
		nearest.score = search.Score{Violation: design.OverBudget, Value: nearest.Ledger.Total() / asked}
	}
	return nearest
}

// allocate returns the best plan that it finds. If no shares meet the budget, that is the even split.
func allocate(in *Instance, request *Request) Plan {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	w.splitEvenly(in, request)
	var evenSeconds float64
	if w.score.Violation == design.Feasible {
		evenSeconds = w.best.Seconds
	}
	if request.Budget.Allocation != Even {
		w.search(request.Misses)
	}
	plan := w.plan(in)
	plan.EvenSeconds = evenSeconds
	if cause := plan.variant.NoCircuit; cause != "" {
		plan.Obstacle, plan.score = &hardware.Infeasible{Reason: cause}, noCircuitScore
		plan.Physical, plan.Seconds, plan.EvenSeconds = hardware.Estimate{}, 0, 0
	}
	return plan
}

// splitEvenly sets up a problem for each variant of the request, and sizes its even split.
func (w *workspace) splitEvenly(in *Instance, request *Request) {
	r, measured := route.Table[request.Design.Route], readout.Table[request.Design.Readout]
	measuring := estimator.For(request.Estimator, measured)
	asked := design.Variant{Design: request.Design, ChainsRuns: request.Design.Amplify, UndoesReadout: measuring.Coherent}
	w.variants = r.Variants(w.variants[:0], asked, in.spectrum)
	w.evenScores, w.winner = w.evenScores[:0], nil
	for i, variant := range w.variants {
		if i == len(w.problems) {
			w.problems = append(w.problems, new(design.Problem))
		}
		p := w.problems[i]
		p.Init(in.spectrum, request, variant, r, measured, measuring)
		w.evenScores = append(w.evenScores, p.Even())
		w.keepIfBest(p, w.evenScores[i])
	}
}

// search improves each variant that could win. It skips one whose even split scores the same as an earlier one, as that is
// the same design.
func (w *workspace) search(misses Misses) {
	// The optimistic score is not quite a lower bound, since a looser cutoff can lose more amplitude than it saves. So a
	// variant is skipped only if that score is worse by this factor.
	const margin = 1.5
	bestEven := w.score
	for i, even := range w.evenScores {
		p := w.problems[i]
		duplicate := even.Violation == design.Feasible && slices.Contains(w.evenScores[:i], even)
		if duplicate || !p.Searchable() || bestEven.Beats(even) && p.Optimistic().Trails(w.score, margin) {
			continue
		}
		if misses != NearestMiss && even.Violation == design.OverCaps {
			if optimistic := p.Optimistic(); optimistic.Violation == design.OverCaps && optimistic.Value > margin {
				continue
			}
		}
		if score := search.Minimise(p); score.Violation < design.OverBudget {
			w.keepIfBest(p, score)
		}
	}
}

func (w *workspace) keepIfBest(p *design.Problem, score search.Score) {
	if w.winner == nil || score.Beats(w.score) {
		w.best, w.winner, w.score = *p.Kept(), p, score
	}
}
