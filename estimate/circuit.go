package estimate

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/routines"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/internal/crosscheck"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// A program may have about this many statements, some tens of megabytes, and its loops may apply this many gates.
const mostStatements, mostGates = 1e6, 1e8

// Circuit is one call of a routine, with its callees, as built from gates.
type Circuit struct {
	Routine string
	// ModelToffoli is what the cost formulas give. The other figures are counted.
	Toffoli, ModelToffoli, ToffoliDepth, T, Rotations float64
	Qubits                                            float64
	// Counted is false if the circuit is too wide to build, and only ModelToffoli is known.
	Counted bool
	// Obstacle says why the circuit cannot be written out, and is empty if it can.
	Obstacle string
	// Program is the circuit in OpenQASM 3, with the study's data. Only [Estimator.WriteCircuit] sets it.
	Program string
}

// CountCircuit counts the circuit of a routine of the study's call graph, or of "job": all the runs under an estimator's clock.
// Loops are not unrolled, so its length does not matter.
func (e *Estimator) CountCircuit(study *Study, routine string) (*Circuit, error) {
	_, c, err := e.costWithCircuit(study)
	if err != nil {
		return nil, err
	}
	return countCircuit(&c.Plan, routine)
}

func (e *Estimator) costWithCircuit(study *Study) (*costing.Engine, *costing.Costing, error) {
	engine, c, err := e.cost(context.Background(), study)
	switch {
	case err != nil:
	case c.Unsuited != nil:
		err = fault.Input("this study has no circuit: %v", c.Unsuited)
	case !c.HasLogical():
		err = fault.Input("this study has no circuit; `qpest run` gives the reason")
	}
	return engine, c, err
}

func countCircuit(plan *errors.Plan, routine string) (*Circuit, error) {
	library, formulas := routines.New(plan.Design, plan.Sizes, nil), crosscheck.EvaluateFormulas(plan.Design, plan.Sizes)
	if !library.Has(routine) {
		return nil, fault.Input("this design has no routine %q; choose from %s", routine, strings.Join(library.Names(), ", "))
	}
	c := &Circuit{Routine: routine, ModelToffoli: modelToffoli(formulas, library, routine)}
	if width := widthOf(formulas, &plan.Sizes, routine); width > crosscheck.MaxCircuitQubits {
		c.Obstacle = "it has about " + human.Number(width) + " qubits, and at most " + human.Number(crosscheck.MaxCircuitQubits) + " are built"
		return c, nil
	}
	built, err := library.Routine(routine)
	if err != nil {
		return nil, err
	}
	counts := built.Count()
	total := counts.Total
	c.Counted, c.Toffoli, c.ToffoliDepth, c.T, c.Rotations = true, total.Toffoli, total.ToffoliDepth, total.T, total.Rotations
	c.Qubits, c.Obstacle = float64(built.Width), obstacleToWriting(counts)
	return c, nil
}

// widthOf is about the qubits of a routine, found before it is built. Only the grid makes operands wide.
func widthOf(formulas crosscheck.Formulas, sizes *models.Sizes, routine string) float64 {
	i := slices.IndexFunc(formulas.Routines, func(r models.RoutineCost) bool { return r.Name == routine })
	if i < 0 {
		return formulas.Run.LogicalQubits
	}
	return formulas.Routines[i].Qubits.Value + sizes.Assets*sizes.GridBits
}

// modelToffoli moves the estimator's share out of a run, since it is the job's circuit that holds the estimator.
func modelToffoli(formulas crosscheck.Formulas, library *routines.Library, routine string) float64 {
	share := formulas.Calls("run", library.Estimator)
	switch routine {
	case routines.Job:
		return formulas.Toffoli("run") / share
	case "run":
		return formulas.Toffoli("run") - share*formulas.Toffoli(library.Estimator)
	}
	return formulas.Toffoli(routine)
}

func obstacleToWriting(counts *circuit.Counts) string {
	switch {
	case counts.Total.DeviceWord > 0:
		return circuit.ErrDevice.Error()
	case counts.Irreversible:
		return "the estimator must undo a copy of ρ, which it cannot if that is repeated until it succeeds"
	case counts.Statements > mostStatements:
		return fmt.Sprintf("it would take about %s statements, and at most %s are written", human.Number(counts.Statements), human.Number(mostStatements))
	case counts.Total.Gates > mostGates:
		return fmt.Sprintf("its loops would apply about %s gates, and the most is %s", human.Number(counts.Total.Gates), human.Number(mostGates))
	}
	return ""
}

// WriteCircuit is [Estimator.CountCircuit] with the Program, unless there is an Obstacle.
// A market without a history is given one, as for the simulator.
func (e *Estimator) WriteCircuit(study *Study, routine string) (*Circuit, error) {
	engine, costed, err := e.costWithCircuit(study)
	if err != nil {
		return nil, err
	}
	study = &costed.Asked
	c, err := countCircuit(&costed.Plan, routine)
	if err != nil || c.Obstacle != "" {
		return c, err
	}
	const mostAssets = 2000
	m := costed.Unweighted.Market()
	if m.Assets > mostAssets {
		c.Obstacle = fmt.Sprintf("data are prepared for at most %s assets", human.Whole(mostAssets))
		return c, nil
	}
	m, err = withHistory(m, study)
	if err != nil {
		return nil, err
	}
	trial, err := crosscheck.NewTrial(engine, *study, m, m.Assets)
	if err != nil {
		return nil, err
	}
	c, err = countCircuit(&trial.Plan, routine)
	if err != nil || c.Obstacle != "" {
		return c, err
	}
	data := circuitData(trial)
	built, err := routines.New(trial.Plan.Design, trial.Plan.Sizes, data).Routine(routine)
	if err != nil {
		return nil, fault.Input("%s cannot be built for this study: %v", routine, err)
	}
	c.Program, err = circuit.QASM(routines.Standalone(built), programHeading(c, &trial.Plan, data)...)
	return c, err
}

// withHistory keeps an extrapolated market to its own number of periods: the latest of the file's.
func withHistory(m *market.Market, study *Study) (*market.Market, error) {
	data, err := m.Sample(m.Assets, study.Simulator.Seed)
	if err != nil {
		return nil, err
	}
	periods, assets := data.Returns.Dims()
	if periods <= m.Periods {
		return m, nil
	}
	data.Returns = mat.DenseCopyOf(data.Returns.Slice(periods-m.Periods, periods, 0, assets))
	if data.Prices != nil {
		data.PeriodEnd = data.PeriodEnd[periods-m.Periods:]
	}
	return market.Analyze(data, costing.MarketOptions(study))
}

func circuitData(trial *crosscheck.Trial) *routines.Data {
	data := &routines.Data{
		History: trial.Data, Circuit: trial.Circuit, Success: trial.Plan.PSuccess, HalfWidth: trial.Protocol.Main.HalfWidth,
		Offset: rand.New(rand.NewPCG(trial.Study.Simulator.Seed, 0)).Float64(),
	}
	if l := trial.Protocol.LeastSquares; l != nil {
		data.LeastSquares.Jacobi, data.LeastSquares.Gap, data.LeastSquares.Peak, data.Tau = l.Jacobi, l.Gap, l.Peak, l.Time
	}
	return data
}

func programHeading(c *Circuit, plan *errors.Plan, data *routines.Data) []string {
	lines := []string{
		fmt.Sprintf("qpest: one call of %s on the %s route, with the memory %s.", c.Routine, plan.Design.Route, plan.Design.Memory),
		fmt.Sprintf("%g assets, %g periods, %g data bits; %.0f Toffolis on %g qubits.", plan.Sizes.Assets, plan.Sizes.Periods, plan.Sizes.DataBits, c.Toffoli, c.Qubits),
		"Registers have their least significant qubit first, and flags are 0 on success.",
	}
	if c.Routine == routines.Job {
		lines = append(lines, fmt.Sprintf("Take %.15g from each reading of a transform.", data.Offset))
	}
	return lines
}
