package models

import (
	"encoding/csv"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// The file's rows name their sources. Primitives that qpest does not use are passed over.
func TestPrimitivesMatchPublishedCounts(t *testing.T) {
	const tPerAnd, tPerToffoli = 4, 7
	ours := map[string]func(in map[string]float64) float64{
		"qrom_unary t": func(in map[string]float64) float64 {
			return tPerAnd * (Primitive("unary_lookup", in["N"]) + in["controls"])
		},
		"qroam_clean toffoli": func(in map[string]float64) float64 { return Primitive("block_lookup", in["N"], in["b"], in["K"]) },
		"qroam_clean qubits": func(in map[string]float64) float64 {
			return Primitive("block_qubits", math.Log2(in["N"]), in["b"], in["K"])
		},
		"qroam_clean_uncompute toffoli": func(in map[string]float64) float64 { return Primitive("block_erase", in["N"], in["K"]) },
		"bucket_brigade_words cswap":    func(in map[string]float64) float64 { return Primitive("router_swaps", math.Log2(in["N"]), in["b"]) },
		"add t":                         func(in map[string]float64) float64 { return tPerAnd * Primitive("add", in["w"]) },
		"controlled_add toffoli":        func(in map[string]float64) float64 { return Primitive("controlled_add", in["w"]) },
		"product_int toffoli":           func(in map[string]float64) float64 { return Primitive("product", in["w"], in["v"]) },
		"product_fixed toffoli":         func(in map[string]float64) float64 { return Primitive("fixed_product", in["w"]) },
		"cswap_exact t":                 func(in map[string]float64) float64 { return tPerToffoli * Primitive("controlled_swap", in["w"]) },
		"qft_textbook rotations":        func(in map[string]float64) float64 { return Primitive("fourier_rotations", in["w"]) },
	}
	file, err := os.ReadFile("testdata/primitive-counts.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(file))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	matched := map[string]bool{}
	for _, row := range rows[1:] {
		key, inputs := row[1]+" "+row[3], map[string]float64{}
		if ours[key] == nil {
			continue
		}
		for input := range strings.SplitSeq(row[2], ";") {
			name, value, _ := strings.Cut(input, "=")
			inputs[name], _ = strconv.ParseFloat(value, 64)
		}
		if got := strconv.FormatFloat(ours[key](inputs), 'f', -1, 64); got != row[4] {
			t.Errorf("%s at %s: got %s, want %s (%s)", key, row[2], got, row[4], row[6])
		}
		matched[key] = true
	}
	if len(matched) != len(ours) {
		t.Errorf("only %d of %d primitives have a published count", len(matched), len(ours))
	}
	if ands, ts := Primitive("fourier", 10), Primitive("fourier_t", 10); ands != 45 || ts != 8 {
		t.Errorf("Fourier transform of 10 qubits: %g ANDs and %g T gates, want 45 and 8", ands, ts)
	}
}

func TestBestBlockIsTheBest(t *testing.T) {
	for _, bits := range []float64{1, 7, 48} {
		for words := 4.0; words < 1e12; words = math.Ceil(words * 1.7) {
			got := Primitive("block_lookup", words, bits, Primitive("best_block", words, bits))
			for block := 1.0; block <= words; block *= 2 {
				// Rounding W/K up can favour a neighbour by one gate.
				if other := Primitive("block_lookup", words, bits, block); other < got-1 {
					t.Errorf("%g words of %g bits: %g Toffolis, but blocks of %g take %g", words, bits, got, block, other)
				}
			}
		}
	}
}

var testSizes = Sizes{
	Assets: 20, Periods: 895, PChi: 1.6e-3, PR: 2e-3, PChiTilde: 4e-4, Sparsity: 5, Alpha: 3, T0: 1.2,
	ClockBits: 8, LieSteps: 100, DataBits: 30, Order: 50, DegreeExcess: 200, Constraints: 2, WindowSteps: 203, GridBits: 11,
}

func costOf(design Design, sizes Sizes) Cost {
	var e Evaluator
	e.Use(For(design))
	return e.Cost(&sizes)
}

func valueOf(list []Quantity, name string) float64 {
	for _, q := range list {
		if q.Name == name {
			return q.Value
		}
	}
	return math.NaN()
}

func TestTreeLookupsSumTheirLevels(t *testing.T) {
	const levels, bits = 5, 30
	level := map[Memory]func(a float64) float64{
		QROM:          func(a float64) float64 { return Primitive("unary_lookup", math.Exp2(a)) },
		BucketBrigade: func(a float64) float64 { return Primitive("router_swaps", a, bits) },
		SelectSwap: func(a float64) float64 {
			return Primitive("block_lookup", math.Exp2(a), bits, Primitive("best_block", math.Exp2(a), bits))
		},
	}
	for memory, cost := range level {
		var want, depth float64
		for a := range levels {
			want, depth = want+cost(float64(a)), depth+Primitive("router_depth", float64(a), bits)
		}
		list := For(Design{Route: Density, Memory: memory, Readout: State}).Quantities(&testSizes)
		if got := valueOf(list, "angle_lookups_toffoli"); got != want {
			t.Errorf("%s: %g Toffolis, want %g", memory, got, want)
		}
		if got := valueOf(list, "angle_lookups_toffoli_depth"); memory == BucketBrigade && math.Abs(got-depth) > 1e-9 {
			t.Errorf("depth %g, want %g", got, depth)
		}
	}
}

func TestCountsOfOneRun(t *testing.T) {
	density := Design{Route: Density, Memory: QROM, Readout: State, StoresPrices: true}
	cost := costOf(density, testSizes)
	// 2r(K−1) copies, each of 1/P attempts with 8 lookups; 4 trees a step, each of 2(5+1) lookups.
	if want := 51000.0; cost.Copies != want || math.Abs(cost.QRAMQueries/(want*(8/4e-4+48))-1) > 1e-12 {
		t.Errorf("repeating until success: %+v", cost)
	}
	// asin(0.02) fits 39.3 times into π/4, so 39 rounds.
	density.Amplify = true
	if costOf(density, testSizes).Attempts != 51000*79 {
		t.Errorf("amplified: %+v", costOf(density, testSizes))
	}
	for design, want := range map[Design]float64{
		{Route: Walk, Memory: Ideal, Readout: State}:                   4 * (918 + 200),
		{Route: Block, Solver: QSVT, Memory: Ideal, Readout: State}:    99,
		{Route: Block, Solver: Dalzell, Memory: Ideal, Readout: State}: 100,
	} {
		if got := costOf(design, testSizes); got.WalkQueries != want || got.Copies != 0 {
			t.Errorf("%+v: %+v, want %g queries and no copies", design, got, want)
		}
	}
}

func TestLeastSquaresQueries(t *testing.T) {
	for readout, want := range map[Readout]float64{Risk: 100, Frontier: 100, State: 99, Sector: 99, Overlap: 99, Samples: 100, Weights: 100} {
		if got := costOf(Design{Route: LeastSquares, Memory: Ideal, Readout: readout}, testSizes); got.WalkQueries != want || got.Copies != 0 {
			t.Errorf("%s: %+v, want %g queries and no copies", readout, got, want)
		}
	}
	// An independent estimate for 20 assets and 895 periods at 17 bits, which charges every reflection as the widest.
	sizes := Sizes{Assets: 20, Periods: 895, Constraints: 2, DataBits: 17, Order: 1000, WindowSteps: 203}
	for memory, want := range map[Memory]float64{Ideal: 252, SelectSwap: 3399} {
		cost := costOf(Design{Route: LeastSquares, Memory: memory, Readout: Risk}, sizes)
		if got := cost.Toffoli / cost.WalkQueries; math.Abs(got/want-1) > 0.05 {
			t.Errorf("%s: %g Toffolis a query, want about %g", memory, got, want)
		}
	}
}

func TestMemoriesScaleAsPublished(t *testing.T) {
	larger := testSizes
	larger.Periods *= 1 << 20
	for memory, want := range map[Memory][2]float64{Ideal: {1, 2}, BucketBrigade: {2, 4}, SelectSwap: {900, 1100}, QROM: {1e6, 1.1e6}} {
		design := Design{Route: Density, Memory: memory, Readout: State}
		if got := costOf(design, larger).QRAMDepth / costOf(design, testSizes).QRAMDepth; got < want[0] || got > want[1] {
			t.Errorf("%s: a million times the words take %g times the depth, want %v", memory, got, want)
		}
	}
}

func TestEveryDesignAddsUp(t *testing.T) {
	shapes := []Design{
		{Route: Density}, {Route: Density, Amplify: true, StoresPrices: true}, {Route: Walk},
		{Route: Block, Encoding: DensityEncoding, Solver: QSVT, StoresPrices: true}, {Route: Block, Encoding: SparseEncoding, Solver: Dalzell},
		{Route: Walk, Windowed: true}, {Route: LeastSquares},
	}
	for _, design := range shapes {
		for _, design.Memory = range []Memory{Ideal, BucketBrigade, SelectSwap, QROM} {
			for _, design.Readout = range []Readout{State, Risk, Sector, Overlap, Weights} {
				checkAddsUp(t, design)
			}
		}
	}
}

func checkAddsUp(t *testing.T, design Design) {
	model := For(design)
	list := append(model.Quantities(&testSizes), Quantity{Name: "t_per_rotation", Value: 30}, Quantity{Name: "switch_cycles", Value: 0.01})
	names := map[string]bool{}
	for _, q := range list {
		if lower := strings.ToLower(q.Name); names[lower] || !(q.Value >= 0) || math.IsInf(q.Value, 0) {
			t.Errorf("%+v: %s = %g is repeated, negative or not finite", design, q.Name, q.Value)
		} else {
			names[lower] = true
		}
	}
	var toffoli, share float64
	routines := model.Breakdown(list)
	for _, r := range routines {
		toffoli, share = toffoli+r.Calls.Value*r.Toffoli.Value, share+r.Share
		if r.Source == "" || r.Summary == "" {
			t.Errorf("%+v: %s has no source or summary", design, r.Name)
		}
	}
	// The total goes down the graph by calls, and the root's inclusive time comes up it.
	cost := costOf(design, testSizes)
	cycles := 3*cost.ToffoliDepth + cost.T + 31*cost.Rotations + cost.Measurements + 0.01*cost.SwitchSteps
	if math.Abs(toffoli/cost.Toffoli-1)+math.Abs(share-1)+math.Abs(routines[0].InclusiveCycles/cycles-1) > 1e-12 {
		t.Errorf("%+v: routines sum to %g Toffolis of %g, %g cycles of %g, and shares of %g", design, toffoli, cost.Toffoli, routines[0].InclusiveCycles, cycles, share)
	}
}

func TestEvaluatorFollowsEveryChange(t *testing.T) {
	design := Design{Route: Density, Memory: SelectSwap, Readout: Risk, Amplify: true, Windowed: true}
	var e Evaluator
	e.Use(For(design))
	sizes := testSizes
	for _, field := range []*float64{&sizes.LieSteps, &sizes.DataBits, &sizes.LieSteps, &sizes.ClockBits, &sizes.Assets, &sizes.Periods, &sizes.WindowSteps} {
		*field *= 2
		if got, want := e.Cost(&sizes), costOf(design, sizes); got != want {
			t.Errorf("at %+v: got %+v, want %+v", sizes, got, want)
		}
	}
}

func TestSamplingRTakesBothSuccessProbabilities(t *testing.T) {
	model := For(Design{Route: Density, Memory: Ideal, Readout: State})
	// With a very slow device, time counts lookups: 2 for each attempt, of 2·15 + 32 steps each, as a stored return has a sign and a units bit.
	list := append(model.Quantities(&testSizes), Quantity{Name: "t_per_rotation"}, Quantity{Name: "switch_cycles", Value: 1e15})
	routines := model.Breakdown(list)
	r := routines[slices.IndexFunc(routines, func(r RoutineCost) bool { return r.Name == "mean_state" })]
	if want := 2 * 62 * 1e15 / (1.6e-3 * 2e-3); math.Abs(r.InclusiveCycles/want-1) > 1e-9 || r.Calls.Value != 0 {
		t.Errorf("%g cycles and %g calls, want %g and none", r.InclusiveCycles, r.Calls.Value, want)
	}
}

func BenchmarkCompile(b *testing.B) {
	design := Design{Route: Block, Memory: SelectSwap, Readout: Risk, StoresPrices: true, Windowed: true}
	for b.Loop() {
		compiled.Delete(design)
		For(design)
	}
}

func BenchmarkEvaluator(b *testing.B) {
	for _, design := range []Design{
		{Route: Density, Memory: BucketBrigade, Readout: Risk, Amplify: true, StoresPrices: true},
		{Route: LeastSquares, Memory: SelectSwap, Readout: Risk},
	} {
		sizes := testSizes
		for _, setting := range []struct {
			name  string
			value *float64
		}{{"lie_steps", &sizes.LieSteps}, {"data_bits", &sizes.DataBits}, {"order", &sizes.Order}, {"window_steps", &sizes.WindowSteps}, {"N", &sizes.Assets}} {
			b.Run(string(design.Route)+"/"+setting.name, func(b *testing.B) {
				var e Evaluator
				e.Use(For(design))
				for step := 1.0; b.Loop(); step = -step {
					*setting.value += step
					e.Cost(&sizes)
				}
			})
		}
	}
}

// A field that the tables leave out would silently be zero.
func TestEveryFieldOfSizesAndCostIsInItsTable(t *testing.T) {
	if got := reflect.TypeFor[Sizes]().NumField(); got != len(inputs) {
		t.Errorf("Sizes has %d fields, for %d inputs", got, len(inputs))
	}
	if got := reflect.TypeFor[Cost]().NumField(); got != len(outputs) {
		t.Errorf("Cost has %d fields, for %d outputs", got, len(outputs))
	}
}
