package models

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market"
	"example.com/qpest.git/models/symbolic"
)

// ClassicalTask is the job that the classical rivals are costed for.
type ClassicalTask struct {
	// Market is the exact one, before any thresholding.
	Market *market.Market
	// Readout and Accuracy are those of the quantum side, so that both meet the same error.
	Readout  Readout
	Accuracy float64
	// LedoitWolf says that the market's shrinkage had to be estimated from the data.
	LedoitWolf bool
	Machine    ClassicalRates
	// Reduced is the market's least-squares problem for the study's aim, with Jacobi scaling, if it has one.
	// Conjugate gradients then run on it where that takes fewer passes.
	Reduced *leastsquares.Problem
}

// ClassicalRates are a machine's sustained figures, in flops, bytes and seconds. All must be positive.
type ClassicalRates struct{ Flops, Bandwidth, Memory, LoadRate float64 }

// RivalMethod describes a classical method.
type RivalMethod struct {
	Name, Summary, Source string
	Assumptions           []string
	// Caveat, if not "", says why the method is only shown and never decides the verdict.
	Caveat string
}

// Rival is a classical method's cost for one task. Its formulas are the quantities
// <Name>_flops, _bytes, _memory, _spills and _seconds of [ClassicalTask.Quantities].
type Rival struct {
	*RivalMethod // shared between calls, and read-only
	// Obstacle, if not "", says why the method cannot be used on this market. The figures then mean nothing.
	Obstacle string
	// Bytes are those moved, and Memory those held.
	Flops, Bytes, Memory float64
	// Seconds includes loading the data.
	Seconds float64
	// Spills is set if the method does not fit in memory, and so moves its bytes at the load rate.
	Spills bool
}

// Contends reports whether the verdict may rest on this rival.
func (r Rival) Contends() bool { return r.Caveat == "" && r.Obstacle == "" }

// ClassicalCost holds the classical times of one task.
type ClassicalCost struct {
	// Rivals are paper, direct, cg, low_rank, sparse and quantum_inspired, in that order.
	Rivals [len(rivalModels)]Rival
	// LoadSeconds and IntensitySeconds, the time to estimate a Ledoit-Wolf shrinkage, are charged to the quantum side too. So
	// is FormSeconds, the time to form Σ, if its design stores Σ.
	LoadSeconds, IntensitySeconds, FormSeconds float64
	// Iterations is the number of passes over the history that conjugate gradients are costed for.
	Iterations float64
	// ReduceSeconds is the time to eliminate the constraints and tabulate the angles, which is charged to the least-squares
	// route.
	ReduceSeconds float64
}

// Best returns the quickest rival that the verdict may rest on. On a valid task, the direct method
// is always one of those.
func (c *ClassicalCost) Best() Rival {
	var best Rival
	for _, rival := range &c.Rivals {
		if rival.Contends() && (best.RivalMethod == nil || rival.Seconds < best.Seconds) {
			best = rival
		}
	}
	return best
}

// Paper returns the paper's baseline, which is shown beside the best rival.
func (c *ClassicalCost) Paper() Rival { return c.Rivals[0] }

// classicalRegisters is room for the compiled model on the stack.
const classicalRegisters = 320

// Validate returns an input error if the task cannot be costed.
func (t ClassicalTask) Validate() error {
	switch m := t.Machine; {
	case t.Market == nil || t.Market.Assets == 0:
		return fault.Input("a classical task needs an analysed market")
	case !(t.Accuracy > 0 && t.Accuracy < 1):
		return fault.Input("the accuracy is %g; it must be above 0 and below 1", t.Accuracy)
	case !(min(m.Flops, m.Bandwidth, m.Memory, m.LoadRate) > 0):
		return fault.Input("the figures of a classical machine must be positive: %+v", m)
	}
	return checkChoice("readout", cmp.Or(t.Readout, State), readouts)
}

// Cost evaluates every rival, without allocating. If the task is not valid, each rival has only an obstacle that says why.
func (t ClassicalTask) Cost() ClassicalCost {
	if err := t.Validate(); err != nil {
		var refused ClassicalCost
		for i := range refused.Rivals {
			refused.Rivals[i] = Rival{RivalMethod: &rivalModels[i].RivalMethod, Obstacle: err.Error()}
		}
		return refused
	}
	model := compiledClassical()
	var buffer [classicalRegisters]float64
	r := model.run(t, buffer[:])
	cost := ClassicalCost{
		LoadSeconds: r[model.load], IntensitySeconds: r[model.intensity], FormSeconds: r[model.form], Iterations: r[model.iterations],
		ReduceSeconds: r[model.reduce],
	}
	for i, at := range &model.rivals {
		cost.Rivals[i] = Rival{
			RivalMethod: &rivalModels[i].RivalMethod,
			Flops:       r[at.flops], Bytes: r[at.bytes], Memory: r[at.memory], Seconds: r[at.seconds], Spills: r[at.spills] > 0,
		}
		if obstacle := rivalModels[i].obstacle; obstacle != nil {
			cost.Rivals[i].Obstacle = obstacle(t)
		}
	}
	return cost
}

// Quantities returns the inputs and the formulas that [ClassicalTask.Cost] evaluates, with their values.
// It returns none if the task is not valid.
func (t ClassicalTask) Quantities() []Quantity {
	if t.Validate() != nil {
		return nil
	}
	model := compiledClassical()
	registers := model.run(t, nil)
	quantities := slices.Clone(model.quantities)
	for i, q := range quantities {
		quantities[i].Value = registers[model.slot(q.Name)]
	}
	return quantities
}

// inputs returns the values of classicalInputs.
func (t ClassicalTask) inputs() [len(classicalInputs)]float64 {
	m := t.Market
	indicator := func(set bool) float64 {
		if set {
			return 1
		}
		return 0
	}
	// Within the constraints, ρ has no non-zero eigenvalue below either of these.
	floor := max(m.RhoMin, m.LambdaMin)
	condition := max(1, m.RhoMax/cmp.Or(max(0, m.RhoMin), floor))
	outliers, bulkCondition := bulkOfSpectrum(m, floor)
	// Without a reduced problem its bound repeats the plain one, and so changes nothing.
	reduced := leastsquares.GradientBound{Outliers: outliers, Condition: bulkCondition, StartError: math.Sqrt(condition)}
	equalities, reductions := 2, 1.0
	if t.Reduced != nil {
		reduced, equalities = t.Reduced.GradientBound(t.answer(), t.Accuracy), t.Reduced.Constraints
		if t.Readout == Risk && t.Reduced.Rescaling != nil {
			reductions = 3
		}
	}
	// |ρ|² in the Frobenius norm is at most its greatest eigenvalue, as its trace is 1.
	frobenius := math.Sqrt(m.RhoMax + 2*m.ReturnNorm*m.ReturnNorm + 2*m.BudgetNorm*m.BudgetNorm)
	return [...]float64{
		float64(m.Assets), float64(m.Periods),
		t.Accuracy, indicator(t.answer() == leastsquares.Risk), 1 + indicator(t.Readout == Frontier), float64(equalities), reductions,
		m.Shrinkage, indicator(t.LedoitWolf), float64(t.rowEntries()),
		condition, outliers, bulkCondition, reduced.Outliers, reduced.Condition, reduced.StartError,
		m.LambdaMax / m.LambdaMin, frobenius / m.LambdaMin,
		t.Machine.Flops, t.Machine.Bandwidth, t.Machine.Memory, t.Machine.LoadRate,
	}
}

func (t ClassicalTask) rowEntries() int { return cmp.Or(t.Market.Sparsity, t.Market.Assets) }

// answer is what an iterative method must get right. A risk of zero has no relative error.
func (t ClassicalTask) answer() leastsquares.Answer {
	if t.Readout.MeasuresRisk() && (t.Market.RhoMin > 0 || t.Reduced != nil) {
		return leastsquares.Risk
	}
	return leastsquares.Weights
}

// bulkOfSpectrum returns a number of large eigenvalues of ρ, and a bound on the others over floor. As ρ is a block
// of A, its k-th eigenvalue is at most A's. Any number gives a valid bound, so it takes the one that costs least:
// an iteration for each, and √condition for each factor of e² by which the error must then fall.
func bulkOfSpectrum(m *market.Market, floor float64) (outliers, condition float64) {
	condition = max(1, m.RhoMax/floor)
	above := 0.0
	for _, mode := range slices.Backward(m.Modes) {
		if above >= outliers+math.Sqrt(condition) {
			break
		}
		if mode.Value < 0 {
			continue
		}
		// A model's counts are fractions that add up to whole numbers only roughly.
		if count, rest := math.Round(above), max(1, mode.Value/floor); count+math.Sqrt(rest) < outliers+math.Sqrt(condition) {
			outliers, condition = count, rest
		}
		above += mode.Count
	}
	return outliers, condition
}

// classicalModel is the compiled formulas, with the registers of their results.
type classicalModel struct {
	program                                   *symbolic.Program
	quantities                                []Quantity
	load, intensity, form, reduce, iterations int
	rivals                                    [len(rivalModels)]rivalSlots
}

type rivalSlots struct{ flops, bytes, memory, spills, seconds int }

var compiledClassical = sync.OnceValue(func() *classicalModel {
	m := new(classicalModel)
	terms := slices.Concat(classicalInputs[:], classicalShared)
	for _, rival := range rivalModels {
		terms = append(terms, rival.terms()...)
	}
	for _, term := range terms {
		m.quantities = append(m.quantities, term.quantity())
	}
	m.program = Compile(m.quantities)
	m.load, m.intensity, m.form = m.slot("load_seconds"), m.slot("intensity_seconds"), m.slot("form_seconds")
	m.reduce, m.iterations = m.slot("reduce_seconds"), m.slot("cg_passes")
	for i, rival := range rivalModels {
		own := func(suffix string) int { return m.slot(rival.Name + "_" + suffix) }
		m.rivals[i] = rivalSlots{own("flops"), own("bytes"), own("memory"), own("spills"), own("seconds")}
	}
	return m
})

func (m *classicalModel) slot(name string) int {
	slot, ok := m.program.Slot(name)
	if !ok {
		panic("models: no classical quantity " + name)
	}
	return slot
}

func (m *classicalModel) run(t ClassicalTask, buffer []float64) []float64 {
	registers, inputs := m.program.Registers(buffer), t.inputs()
	copy(registers, inputs[:])
	m.program.Run(registers)
	return registers
}
