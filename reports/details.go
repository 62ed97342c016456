package reports

import (
	"encoding/json"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/content"
)

// runFooter holds the members of run's JSON that follow the points.
type runFooter struct {
	Warnings   []string   `json:"warnings"`
	Provenance Provenance `json:"provenance"`
	*details
}

// details are what a study of one point adds. docs/reports.md describes them.
type details struct {
	Verdict      string            `json:"verdict"`
	Caveats      []string          `json:"caveats"`
	Ledger       []ledgerJSON      `json:"ledger"`
	Rivals       []rivalJSON       `json:"rivals"`
	Alternatives []alternativeJSON `json:"alternatives"`
	Crossover    *crossoverJSON    `json:"crossover"`
	BreakEven    []breakEvenJSON   `json:"break_even"`
	Sensitivity  []sensitivityJSON `json:"sensitivity"`
	Tradeoff     []tradeoffJSON    `json:"tradeoff"`
	CrossCheck   json.RawMessage   `json:"cross_check"`
	Routines     []routineJSON     `json:"routines"`
	Assumptions  []string          `json:"assumptions"`

	Best       json.RawMessage `json:"best"`
	BestDesign *bestJSON       `json:"best_design"`
	Floor      *floorJSON      `json:"floor"`
	Ladder     []stepJSON      `json:"ladder"`
	Deadline   *deadlineJSON   `json:"deadline"`
	Range      *rangeJSON      `json:"range"`
	provisosJSON
}

func detailsOf(r *estimate.Report) (*details, error) {
	check, err := simulationJSON(r.Check, nil)
	view := content.ViewOf(r)
	best, bestDesign := bestOf(view)
	return &details{
		Verdict:      view.Verdict(),
		Caveats:      distinct(r.Analysis.Caveats),
		Ledger:       each(r.Ledger, ledgerOf),
		Rivals:       each(r.Rivals, rivalOf),
		Alternatives: each(r.Alternatives, alternativeOf),
		Crossover:    crossoverOf(r.Crossover),
		BreakEven:    each(r.BreakEven, breakEvenOf),
		Sensitivity:  each(r.Sensitivity, sensitivityOf),
		Tradeoff:     each(r.Tradeoff, tradeoffOf),
		CrossCheck:   check,
		Routines:     each(r.Routines, routineOf),
		Assumptions:  distinct(r.Assumptions),

		Best: best, BestDesign: bestDesign, Floor: floorOf(r.Floor), Ladder: each(r.Ladder, stepOf),
		Deadline: deadlineOf(view.Asked()), Range: rangeOf(r.Range), provisosJSON: provisosOf(view.Asked()),
	}, err
}

type ledgerJSON struct {
	Source string `json:"source"`
	Error  number `json:"error"`
	Pinned bool   `json:"pinned"`
	Rule   string `json:"rule"`
}

func ledgerOf(line estimate.LedgerLine) ledgerJSON {
	return ledgerJSON{line.Source.String(), number(line.Error), line.Pinned, line.Rule}
}

type rivalJSON struct {
	Name     string  `json:"name"`
	Summary  string  `json:"summary"`
	Flops    *number `json:"flops"`
	Bytes    *number `json:"bytes"`
	Seconds  *number `json:"time_s"`
	Eligible bool    `json:"eligible"`
	Best     bool    `json:"best"`
	Note     string  `json:"note"`
	Source   string  `json:"source"`
}

func rivalOf(r estimate.Rival) rivalJSON {
	costed := r.Seconds > 0
	return rivalJSON{r.Name, r.Summary, optional(r.Flops, costed), optional(r.Bytes, costed), optional(r.Seconds, costed),
		r.Eligible, r.Best, r.Note, r.Source}
}

type alternativeJSON struct {
	Setting string          `json:"setting"`
	Value   string          `json:"value"`
	Point   json.RawMessage `json:"point"`
}

func alternativeOf(a estimate.Alternative) alternativeJSON {
	return alternativeJSON{a.Setting, a.Value, object(allColumns, &a.Point)}
}

type crossoverJSON struct {
	Assets          *number           `json:"assets"`
	Limit           int               `json:"limit"`
	QuantumGrowth   *number           `json:"quantum_growth"`
	ClassicalGrowth *number           `json:"classical_growth"`
	Note            string            `json:"note"`
	Curve           []json.RawMessage `json:"curve"`

	Qubits          *number `json:"physical_qubits"`
	RestsOnSpilling bool    `json:"rests_on_spilling"`
	UnspilledAssets *number `json:"unspilled_assets"`
	UnspilledQubits *number `json:"unspilled_physical_qubits"`
	KeepsKappa      bool    `json:"keeps_kappa"`
	LargestFeasible *number `json:"largest_feasible"`
	LoadGrowth      *number `json:"load_growth"`
	GrowthLimit     *number `json:"quantum_growth_limit"`
}

var curveColumns = columnsNamed(
	"assets", "periods", "feasible", "extrapolated", "kappa", "physical_qubits", "runtime_s", "classical_s", "rival", "classical_direct_s", "load_s")

func crossoverOf(c *estimate.Crossover) *crossoverJSON {
	if c == nil {
		return nil
	}
	fitted, largest := content.HasGrowth(c), 0
	if p := content.LargestFeasible(c); p != nil {
		largest = p.Assets
	}
	return &crossoverJSON{
		positive(float64(c.Assets)), c.Limit, optional(c.QuantumGrowth, fitted), optional(c.ClassicalGrowth, fitted), c.Note,
		each(c.Curve, func(p point) json.RawMessage { return object(curveColumns, &p) }),
		positive(c.Qubits), content.RestsOnSpilling(c), positive(float64(c.UnspilledAssets)), positive(c.UnspilledQubits), c.KeepsKappa,
		positive(float64(largest)), optional(c.LoadGrowth, fitted), positive(content.GrowthLimit(c)),
	}
}

type breakEvenJSON struct {
	Goal     string  `json:"goal"`
	GoalS    number  `json:"goal_s"`
	Input    string  `json:"input"`
	Unit     string  `json:"unit"`
	Current  number  `json:"current"`
	Needed   *number `json:"needed"`
	Possible bool    `json:"possible"`
	Note     string  `json:"note"`
	Set      string  `json:"set"`
}

func breakEvenOf(b estimate.BreakEven) breakEvenJSON {
	return breakEvenJSON{b.Goal, number(b.GoalS), b.Input, b.Unit, number(b.Current), optional(b.Needed, b.Possible), b.Possible, b.Note, b.Set}
}

type sensitivityJSON struct {
	Input   string `json:"input"`
	Runtime number `json:"runtime"`
	Qubits  number `json:"qubits"`
}

func sensitivityOf(s estimate.Sensitivity) sensitivityJSON {
	return sensitivityJSON{s.Input, number(s.Runtime), number(s.Qubits)}
}

type tradeoffJSON struct {
	PhysicalQubits number `json:"physical_qubits"`
	RuntimeS       number `json:"runtime_s"`
	Factories      number `json:"factories"`
}

func tradeoffOf(t estimate.Tradeoff) tradeoffJSON {
	return tradeoffJSON{number(t.PhysicalQubits), number(t.RuntimeS), number(t.Factories)}
}

type routineJSON struct {
	Name         string       `json:"name"`
	Summary      string       `json:"summary"`
	Calls        number       `json:"calls"`
	Toffoli      number       `json:"toffoli"`
	ToffoliDepth number       `json:"toffoli_depth"`
	Rotations    number       `json:"rotations"`
	Cycles       number       `json:"cycles"`
	Share        number       `json:"share"`
	Inclusive    number       `json:"inclusive_share"`
	Callees      []calleeJSON `json:"callees"`
	Source       string       `json:"source"`
	Assumptions  []string     `json:"assumptions"`
}

type calleeJSON struct {
	Routine string `json:"routine"`
	Times   number `json:"times"`
}

func routineOf(r models.RoutineCost) routineJSON {
	return routineJSON{
		r.Name, r.Summary, number(r.Calls.Value), number(r.Toffoli.Value), number(r.ToffoliDepth.Value),
		number(r.Rotations.Value), number(r.Cycles.Value), number(r.Share), number(r.Inclusive),
		each(r.Callees, func(c models.Call) calleeJSON { return calleeJSON{c.Routine, number(c.Times.Value)} }),
		r.Source, distinct(r.Assumptions),
	}
}
