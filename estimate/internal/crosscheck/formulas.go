package crosscheck

import (
	"math"
	"strings"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/routines"
	"example.com/qpest.git/models"
)

// countTolerance is how far a formula may be from its count, as a share of the count.
const countTolerance = 0.1

// countComparison is one formula beside its count.
type countComparison struct {
	// Routine is empty for the totals of a run.
	Routine string
	// Quantity is toffoli, toffoli_depth, t_gates, rotations, measurements, qram_queries, switch_steps or qram_exposure,
	// which are a routine's own for one call; qubits, its workspace; or calls_<callee>, in one call of the routine.
	// The totals also have logical_qubits and widest_layer.
	Quantity       string
	Model, Counted float64
}

// agrees reports whether the formula is within the tolerance.
func (c countComparison) agrees() bool {
	return math.Abs(c.Model-c.Counted) <= countTolerance*c.Counted
}

// name joins the routine and the quantity.
func (c countComparison) name() string { return strings.TrimPrefix(c.Routine+"_"+c.Quantity, "_") }

// MaxCircuitQubits is the width beyond which a circuit takes too long to build. Its length does not matter.
const MaxCircuitQubits = 3e5

// fitWidth returns the sizes, with the periods and assets halved for as long as the design is wider than a number of qubits.
func fitWidth(design models.Design, sizes models.Sizes, qubits float64) models.Sizes {
	var e models.Evaluator
	e.Use(models.For(design))
	for e.Cost(&sizes).LogicalQubits > qubits && max(sizes.Assets, sizes.Periods) > 4 {
		if sizes.Periods > sizes.Assets {
			sizes.Periods = math.Ceil(sizes.Periods / 2)
		} else {
			sizes.Assets = math.Ceil(sizes.Assets / 2)
			sizes.Sparsity = math.Ceil(sizes.Sparsity / 2)
		}
	}
	return sizes
}

// Formulas is a model's call graph with its values at some sizes.
type Formulas struct {
	Routines []models.RoutineCost
	Run      models.Cost
}

// EvaluateFormulas returns the formulas of a design.
func EvaluateFormulas(design models.Design, sizes models.Sizes) Formulas {
	model := models.For(design)
	var e models.Evaluator
	e.Use(model)
	return Formulas{model.Breakdown(model.Quantities(&sizes)), e.Cost(&sizes)}
}

// Calls multiplies out how often one call of a routine reaches another, or itself.
func (f Formulas) Calls(root, callee string) float64 {
	calls := map[string]float64{root: 1}
	for _, r := range f.Routines { // callers come first
		for _, call := range r.Callees {
			calls[call.Routine] += calls[r.Name] * call.Times.Value
		}
	}
	return calls[callee]
}

// Toffoli is the count for one call of a routine, with its callees.
func (f Formulas) Toffoli(root string) float64 {
	var toffoli float64
	for _, r := range f.Routines {
		toffoli += f.Calls(root, r.Name) * r.Toffoli.Value
	}
	return toffoli
}

// compareCounts counts every routine of a design, at sizes from [fitWidth]. It leaves out what is 0 on both sides.
func compareCounts(design models.Design, sizes models.Sizes) ([]countComparison, error) {
	return EvaluateFormulas(design, sizes).against(routines.New(design, sizes, nil))
}

// against compares the formulas with a library's circuits.
func (f Formulas) against(library *routines.Library) ([]countComparison, error) {
	whole, err := library.Whole()
	if err != nil {
		return nil, err
	}
	job := whole.Count()
	runs := job.Routines["run"].Calls
	var list countComparisons
	for _, r := range f.Routines {
		c, err := library.Routine(r.Name)
		if err != nil {
			return nil, err
		}
		// An estimator's circuit holds the runs, where the model's run holds its share of the estimator.
		within, calls := c.Count(), 1.0
		if r.Name == "run" {
			within, calls = job, runs
		}
		for _, call := range r.Callees {
			list.add(r.Name, "calls_"+call.Routine, f.Calls(r.Name, call.Routine), within.Routines[call.Routine].Calls/calls)
		}
		part, called := job.Routines[r.Name]
		if !called {
			part = within.Routines[r.Name]
		}
		list.addTally(r.Name, ownCost(&r), part.Own, part.Calls)
		list.add(r.Name, "qubits", r.Qubits.Value, float64(c.Width-c.Inputs))
		if r.Queries.Value > 0 {
			list.add(r.Name, "qram_queries", r.Queries.Value, part.Pieces/part.Calls)
		}
	}
	list.addTally("", f.Run, job.Total, runs)
	list.add("", "logical_qubits", f.Run.LogicalQubits, float64(whole.Width))
	list.add("", "widest_layer", max(1, f.Run.WidestLayer), max(1, job.WidestLayer))
	return list, nil
}

func ownCost(r *models.RoutineCost) models.Cost {
	return models.Cost{
		Toffoli: r.Toffoli.Value, ToffoliDepth: r.ToffoliDepth.Value, T: r.T.Value, Rotations: r.Rotations.Value,
		Measurements: r.Measurements.Value, SwitchSteps: r.SwitchSteps.Value, Exposure: r.Exposure.Value,
	}
}

type countComparisons []countComparison

func (list *countComparisons) add(routine, quantity string, model, counted float64) {
	if model != 0 || counted != 0 {
		*list = append(*list, countComparison{routine, quantity, model, counted})
	}
}

func (list *countComparisons) addTally(routine string, model models.Cost, t circuit.Tally, calls float64) {
	list.add(routine, "toffoli", model.Toffoli, t.Toffoli/calls)
	list.add(routine, "toffoli_depth", model.ToffoliDepth, t.ToffoliDepth/calls)
	list.add(routine, "t_gates", model.T, t.T/calls)
	list.add(routine, "rotations", model.Rotations, t.Rotations/calls)
	list.add(routine, "measurements", model.Measurements, t.Measurements/calls)
	// The device's steps and noise are assumptions. This checks only the sizes and sums that they are applied to.
	list.add(routine, "switch_steps", model.SwitchSteps, (2*t.DeviceAddress+t.DeviceWord)/calls)
	list.add(routine, "qram_exposure", model.Exposure, 4*(2*t.DeviceAddressSquared+t.DeviceProduct)/calls)
}
