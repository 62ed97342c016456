package crosscheck

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/qpest.git/estimate/internal/circuit/routines"
	"example.com/qpest.git/models"
)

var (
	shapes = []models.Design{
		{Route: models.Density}, {Route: models.Density, Amplify: true, StoresPrices: true}, {Route: models.Walk},
		{Route: models.Block, Encoding: models.DensityEncoding, Solver: models.QSVT, StoresPrices: true},
		{Route: models.Block, Encoding: models.SparseEncoding, Solver: models.Dalzell}, {Route: models.LeastSquares},
	}
	memories = []models.Memory{models.Ideal, models.BucketBrigade, models.SelectSwap, models.QROM}
	readouts = []models.Readout{models.State, models.Risk, models.Frontier, models.Sector, models.Overlap, models.Samples, models.Weights}
)

// drawSizes spreads each size evenly on a logarithmic scale, from the least that makes sense.
func drawSizes(random *rand.Rand) models.Sizes {
	between := func(least, most float64) float64 { return math.Round(least * math.Pow(most/least, random.Float64())) }
	s := models.Sizes{
		Assets: between(3, 70), Periods: between(2, 300), Constraints: between(1, 2), Shrinkage: 0.1 * float64(random.IntN(2)),
		PChi: 1 / between(2, 1e3), PR: 1 / between(2, 1e3), PChiTilde: 1 / between(5, 1e4), Alpha: between(2, 20), T0: 1.2,
		ClockBits: between(2, 30), LieSteps: between(1, 1e12), DataBits: between(2, 40), Order: between(1, 1e6), DegreeExcess: between(30, 1e3),
		WindowSteps: between(1, 1e15), GridBits: between(1, 14),
	}
	s.Sparsity = min(s.Assets, between(1, 2*s.Assets))
	return s
}

func TestEveryFormulaMatchesItsCircuit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, design := range shapes {
		for i, readout := range readouts {
			for j, windowed := range []bool{false, true} {
				design.Readout, design.Windowed, design.Memory = readout, windowed, memories[(i+2*j)%len(memories)]
				wantAgreement(t, design, drawSizes(random))
			}
		}
	}
}

func wantAgreement(t *testing.T, design models.Design, sizes models.Sizes) {
	t.Helper()
	list, err := compareCounts(design, sizes)
	if err != nil {
		t.Fatalf("%+v: %v", design, err)
	}
	// Only the sum over the levels of a tree of blocks, with several angles in its first, is not exact.
	exact := design.Route != models.LeastSquares || design.Memory != models.SelectSwap
	for _, c := range list {
		if !c.agrees() || exact && math.Abs(c.Model/c.Counted-1) > 1e-6 {
			t.Fatalf("%s is %g, but its circuit has %g, for %+v at %+v", c.name(), c.Model, c.Counted, design, sizes)
		}
	}
}

// The sum over a tree's levels ignores that each level rounds its blocks up, which matters most in the smallest trees.
func TestSmallTreesOfBlocks(t *testing.T) {
	design := models.Design{Route: models.LeastSquares, Memory: models.SelectSwap, Readout: models.Risk}
	for columns := 2.0; columns <= 13; columns++ {
		for periods := 2.0; periods <= 16; periods *= 2 {
			wantAgreement(t, design, models.Sizes{Assets: columns + 2, Constraints: 2, Periods: periods, DataBits: 2, Order: 1, WindowSteps: 1})
		}
	}
}

var stockPrices = models.Sizes{
	Assets: 20, Periods: 895, Constraints: 2, PChi: 1.6e-3, PR: 2e-3, PChiTilde: 4.1e-4, Sparsity: 5, Alpha: 3, T0: 1.2,
	ClockBits: 20, LieSteps: 1e12, DataBits: 40, Order: 16, DegreeExcess: 900, WindowSteps: 203, GridBits: 11,
}

func TestLoopsAreCountedAsLoops(t *testing.T) {
	design := models.Design{Route: models.Density, Memory: models.QROM, Readout: models.Risk, Amplify: true, StoresPrices: true}
	sizes := stockPrices
	sizes.Assets, sizes.Periods = 1e9, 4e9
	wantAgreement(t, design, sizes)
	if toffoli := EvaluateFormulas(design, sizes).Run.Toffoli; toffoli < 1e30 {
		t.Errorf("the run has only %g Toffolis", toffoli)
	}
}

func TestFitNarrowsAWideDesign(t *testing.T) {
	design := models.Design{Route: models.Walk, Memory: models.BucketBrigade, Readout: models.State}
	sizes := stockPrices
	sizes.Assets, sizes.Sparsity = 1e6, 1e6
	sizes = fitWidth(design, sizes, 1e4)
	if qubits := EvaluateFormulas(design, sizes).Run.LogicalQubits; qubits > 1e4 || qubits < 1e3 || sizes.Sparsity != sizes.Assets {
		t.Errorf("%g qubits at %+v", qubits, sizes)
	}
}

// figures lists every number that a routine's model states.
func figures(r *models.RoutineCost) map[string]*models.Figure {
	all := map[string]*models.Figure{
		"toffoli": &r.Toffoli, "toffoli_depth": &r.ToffoliDepth, "t_gates": &r.T, "rotations": &r.Rotations, "measurements": &r.Measurements,
		"qram_queries": &r.Queries, "switch_steps": &r.SwitchSteps, "qram_exposure": &r.Exposure, "qubits": &r.Qubits,
	}
	for i := range r.Callees {
		all["calls_"+r.Callees[i].Routine] = &r.Callees[i].Times
	}
	return all
}

func TestEveryTenfoldErrorIsNoticed(t *testing.T) {
	sizes := stockPrices
	sizes.Periods, sizes.DataBits, sizes.ClockBits = 30, 6, 5
	tried := map[string]bool{}
	for _, design := range shapes {
		for j, memory := range memories {
			for i, readout := range readouts {
				design.Memory, design.Readout, design.Windowed = memory, readout, (i+j)%2 == 1
				for _, planted := range unnoticedErrors(t, design, sizes, tried) {
					t.Errorf("nothing notices %s in %+v", planted, design)
				}
			}
		}
	}
	if len(tried) < 200 {
		t.Errorf("only %d formulas were tried", len(tried))
	}
}

// unnoticedErrors makes each formula that has not been tried ten times too large, and then too small, one at a time.
func unnoticedErrors(t *testing.T, design models.Design, sizes models.Sizes, tried map[string]bool) (unnoticed []string) {
	formulas, library := EvaluateFormulas(design, sizes), routines.New(design, sizes, nil)
	for i := range formulas.Routines {
		r := &formulas.Routines[i]
		for quantity, figure := range figures(r) {
			name, right := r.Name+"_"+quantity, figure.Value
			key := fmt.Sprint(name, r.Summary, r.Source, figure.Formula)
			if right == 0 || tried[key] {
				continue
			}
			tried[key] = true
			for _, factor := range []float64{10, 0.1} {
				figure.Value = factor * right
				list, err := formulas.against(library)
				if err != nil {
					t.Fatal(err)
				}
				if !slices.ContainsFunc(list, func(c countComparison) bool { return c.name() == name && !c.agrees() }) {
					unnoticed = append(unnoticed, fmt.Sprint(factor, " times ", name))
				}
			}
			figure.Value = right
		}
	}
	return unnoticed
}
