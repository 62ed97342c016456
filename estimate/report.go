package estimate

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Analysis is the classical analysis of a study's instance.
type Analysis struct {
	Market   *market.Market
	Solution *market.Solution
	// Cutoff is taken at the pinned κ, or else at 1/lambda_min.
	Cutoff   market.Cutoff
	Curve    []market.Cutoff
	Frontier []market.FrontierPoint
	// Caveats say where the paper's assumptions fail on this market.
	Caveats []string
	// Warnings and Assumptions are those of the Market, and any about the target.
	Warnings, Assumptions []string
}

// Report is a [Point] with everything behind it. Parts that do not apply are nil or empty.
type Report struct {
	Study    Study
	Point    Point
	Analysis Analysis

	// Design is the shape of the circuit that was costed.
	Design models.Design
	// Logical lists the inputs and formulas of the logical cost, ending with the totals. Output columns
	// such as copies, toffoli and runs are there under their own names.
	Logical []models.Quantity
	// Routines is the call graph, callers first. Its formulas use the names of Logical.
	Routines []models.RoutineCost
	// Job continues Logical with the physical figures and runtime_s, and Classical with the rivals' times and speedup.
	Job, Classical []models.Quantity
	Ledger         []LedgerLine
	// Rules is a list of its own: the factors of the ledger, then its lines as error_<source>, then error_total.
	Rules []models.Quantity

	Profile hardware.Profile
	// Counts and Physical are for one run on one machine, within FaultBudget.
	Counts      hardware.Counts
	FaultBudget hardware.Budget
	Physical    hardware.Estimate
	// Tradeoff is the frontier of qubits against the time of the whole job, quickest first.
	Tradeoff []Tradeoff

	ClassicalMachine hardware.Classical
	Rivals           []Rival

	// Alternatives is the same study under the other kind of bound, the other allocation and the other routes.
	Alternatives []Alternative
	Crossover    *Crossover
	BreakEven    []BreakEven
	// Sensitivity is ranked by effect on the runtime.
	Sensitivity []Sensitivity
	Check       *Simulation

	// Warnings are about the data and the settings; the paper's failed assumptions are in Analysis.Caveats.
	Warnings    []string
	Assumptions []string

	// Best is never worse than Point. Its own Point is not feasible if no design is.
	Best  *Best
	Floor *Floor
	// Ladder leads from the paper's design to the best.
	Ladder []Step
	// Deadline is for the design asked for, and nil if the study has none.
	Deadline *Deadline
	// Range is nil if nothing is uncertain.
	Range *Range
	// UnspilledSpeedup is Point.Speedup if the classical computer had the memory for all its work, and zero if the design is not feasible.
	UnspilledSpeedup float64
	// ToldReturn says that the design is given the return of the min_variance or max_sharpe portfolio, which is part of the answer.
	ToldReturn bool

	// chosen is the study with the design that its own search chose, so that What-if need not search again.
	chosen *variant
}

// Digits is the number of significant digits that the ranges of the report's designs support, from 1 to 3.
// Its sentences and charts round both designs' times and qubits to that many.
func (r *Report) Digits() int {
	digits := r.Range.digits()
	if r.Best != nil {
		digits = min(digits, r.Best.Range.digits())
	}
	return digits
}

// LedgerLine is a source of error that applies to the design.
type LedgerLine struct {
	Source errors.Source
	Error  float64
	Pinned bool
	// Rule is the bound as text, with this run's values.
	Rule string
}

// Tradeoff is one way of trading qubits for time.
type Tradeoff struct{ PhysicalQubits, RuntimeS, Factories float64 }

// Rival is a classical method on the study's machine.
type Rival struct {
	Name, Summary, Source string
	// Flops, Bytes and Seconds are also in Report.Classical, as <Name>_flops, <Name>_bytes and <Name>_seconds. Seconds includes loading.
	Flops, Bytes, Seconds float64
	// Eligible says that the rival competes for the verdict, and Best that it won. Note says why not, or what limits it.
	Eligible, Best bool
	Note           string
}
