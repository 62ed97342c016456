package estimate

import (
	"slices"
	"strings"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/docpage"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
)

func given(name, unit, meaning string, value float64) models.Quantity {
	return models.Quantity{Name: name, Unit: unit, Meaning: meaning, Origin: models.Given, Value: value}
}

func searched(name, unit, meaning string, value float64) models.Quantity {
	return models.Quantity{Name: name, Unit: unit, Meaning: meaning, Origin: models.Searched, Value: value}
}

func derived(name, unit, meaning, formula string) models.Quantity {
	return models.Quantity{Name: name, Unit: unit, Meaning: meaning, Origin: models.Derived, Formula: symbolic.MustParse(formula, nil)}
}

func onPage(page string, list ...models.Quantity) []models.Quantity {
	for i := range list {
		list[i].Page = page
	}
	return list
}

// setQuantities writes the study out as one chain of formulas, from its inputs to the verdict.
func (r *Report) setQuantities(c *costing.Costing) {
	classical := classicalQuantities(c)
	if !c.HasLogical() {
		r.Classical = models.Evaluate(classical)
		return
	}
	model := models.For(c.Plan.Design)
	all := models.Evaluate(append(model.Quantities(&c.Plan.Sizes), logicalQuantities(c, model)...))
	logical := len(all)
	if c.HasPhysical() {
		overhead := []string{"load_seconds", "intensity_seconds"}
		if preparation, _ := c.Preparation(); preparation != "" {
			overhead = append(overhead, preparation)
		}
		cycles := all[slices.IndexFunc(all, func(q models.Quantity) bool { return q.Name == "cycles" })].Value
		all = appendNew(all, dependencies(classical, overhead))
		all = append(all, jobQuantities(c, cycles, strings.Join(overhead, " + "))...)
		classical = append(classical, onPage(docpage.Classical, derived("speedup", "", "Classical time over quantum time: above 1, quantum wins", "classical_s/runtime_s"))...)
	}
	job := len(all)
	all = models.Evaluate(appendNew(all, classical))
	r.Logical, r.Job, r.Classical = all[:logical:logical], all[logical:job:job], all[job:]
	r.Routines = model.Breakdown(r.Logical)
}

func logicalQuantities(c *costing.Costing, model *models.Model) []models.Quantity {
	plan, machine := &c.Plan, c.Request.Machine
	// Without a design for the hardware, the distance that the code alone would need times an ideal device.
	layout := machine.Layout(plan.Counts, plan.Faults.Synthesis)
	distance := plan.Physical.Distance
	if plan.Obstacle != nil {
		distance, _ = machine.Distance(layout.Tiles*layout.Cycles, plan.Faults.Logical)
	}
	cycles := derived("cycles", "cycles", "Logical cycles of one run", "0")
	cycles.Formula = model.PacedCycles()
	pace := machine.Pace(distance)
	return append(onPage(docpage.Hardware,
		searched("t_per_rotation", "gates", "T gates that make one rotation", layout.TPerRotation),
		searched("cycle_ns", "ns", "Time of one logical cycle at the code distance", machine.CycleNs(distance)),
		given("switch_ns", "ns", "Time of one switch step of an ideal device", c.Study.Hardware.Ideal.SwitchNs),
		derived("switch_cycles", "cycles", "Logical cycles in one switch step", "switch_ns/cycle_ns"),
		searched("t_cycles", "cycles", "Logical cycles in one T gate", pace.T),
		searched("toffoli_cycles", "cycles", "Logical cycles in one layer of Toffolis", pace.Toffoli),
		searched("lookup_cycles", "cycles", "Logical cycles in one Toffoli of a sequential lookup", pace.Lookup),
		cycles,
	), onPage(docpage.Errors,
		searched("shots", "shots", "Measurements that the readout needs", plan.Shots),
		searched("runs_per_shot", "runs", "Runs that amplification chains into one shot", plan.RunsPerShot),
		searched("norm_runs", "runs", "Further runs that estimate or search for the norm of the solution", plan.NormRuns),
		derived("runs", "runs", "Runs in the whole job", "shots*runs_per_shot + norm_runs"),
	)...)
}

func jobQuantities(c *costing.Costing, cycles float64, overhead string) []models.Quantity {
	plan, physical := &c.Plan, &c.Plan.Physical
	machines := c.Machines()
	each := "ceil(shots/machines)"
	if plan.Design.Readout == models.State {
		each = "(1 + (shots - 1)/machines)" // bounds the mean tries until any machine succeeds
	}
	tiles := derived("tiles", "tiles", "Logical qubits with their routing space", "0")
	tiles.Formula = c.Request.Machine.Profile().Code.TilesFormula()
	return slices.Concat(onPage(docpage.Hardware,
		given("machines", "", "Computers that share the shots", machines),
		searched("distance", "", "Code distance", float64(physical.Distance)),
		searched("tile_qubits", "qubits", "Physical qubits in one tile at that distance", physical.AlgorithmQubits/physical.Tiles),
		searched("factory_qubits", "qubits", "Physical qubits in the factories of one machine", physical.FactoryQubits),
		tiles,
		derived("physical_qubits", "qubits", "Physical qubits of all machines", "machines*(tiles*tile_qubits + factory_qubits)"),
		searched("stretch", "", "Factor by which waiting for factories lengthens a run", physical.Cycles/cycles),
		derived("run_s", "s", "Time of one run", "stretch*cycles*cycle_ns/1e9"),
	), onPage(docpage.Errors,
		searched("side_runs", "runs", "Time of each machine on norms and trΣ, in runs", plan.SideRuns),
		derived("quantum_s", "s", "Time on the quantum computers", "("+each+"*runs_per_shot + side_runs)*run_s"),
	), onPage(docpage.Classical,
		derived("runtime_s", "s", "Time of the whole job, with the classical work that it needs", "quantum_s + "+overhead),
	))
}

func classicalQuantities(c *costing.Costing) []models.Quantity {
	best := ""
	for _, rival := range &c.Classical.Rivals {
		if name := rival.Name + "_seconds"; rival.Contends() && best == "" {
			best = name
		} else if rival.Contends() {
			best = "min(" + best + ", " + name + ")"
		}
	}
	return append(c.ClassicalTask().Quantities(), onPage(docpage.Classical, derived("classical_s", "s", "Time of the best classical rival", best))...)
}

// dependencies returns the named quantities and all that their formulas need, in the list's order.
func dependencies(list []models.Quantity, names []string) []models.Quantity {
	names = slices.Clone(names)
	var needed []models.Quantity
	for _, q := range slices.Backward(list) {
		if slices.Contains(names, q.Name) {
			needed, names = append(needed, q), append(names, q.Formula.Symbols()...)
		}
	}
	slices.Reverse(needed)
	return needed
}

// appendNew appends the quantities whose names the list lacks.
func appendNew(list, more []models.Quantity) []models.Quantity {
	for _, q := range more {
		if !slices.ContainsFunc(list, func(known models.Quantity) bool { return known.Name == q.Name }) {
			list = append(list, q)
		}
	}
	return list
}
