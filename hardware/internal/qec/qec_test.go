package qec

import (
	"cmp"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// surfaceCode has 2d² qubits and d rounds of roundNs in a cycle, with a threshold of 0.01.
func surfaceCode(tb testing.TB, prefactor, errorRate, roundNs float64) *CodeTable {
	tb.Helper()
	codeTable, err := NewCodeTable(func(distance int) Tile {
		d := float64(distance)
		return Tile{distance, prefactor * math.Pow(errorRate/0.01, (d+1)/2), 2 * d * d, roundNs * d}
	})
	if err != nil {
		tb.Fatal(err)
	}
	return codeTable
}

// The expected values are from a bisection on scipy.stats.binom.cdf.
func TestFewestUnits(t *testing.T) {
	for _, c := range []struct{ needed, failure, risk, want, tolerance float64 }{
		{1, 0.0186, 0.01, 2, 0},
		{15, 0.025, 0.005, 18, 0},
		{225, 1e-9, 0.002, 225, 0},
		{300, 0.7856, 0.01 / 3, 1602, 0},
		{4125, 0.7856, 0.0025, 19995, 0},
		{1e5, 0.3, 0.002, 143572, 0},
		{3e5, 0.79, 0.002, 1435254, 1}, // these two are too wide to be summed
		{5000, 0.99, 0.002, 520491, 1},
	} {
		if got := (unitCounts{}).fewest(c.needed, c.failure, c.risk); math.Abs(got-c.want) > c.tolerance {
			t.Errorf("%+v: got %v units", c, got)
		}
	}
}

// everyChain lists, without any pruning, all chains of up to three rounds on the first rows.
func everyChain(codeTable *CodeTable, device Device, rows int) []Design {
	var designs []Design
	var extend func(chain []int)
	extend = func(chain []int) {
		first := 0
		if len(chain) > 0 {
			designs = append(designs, chainDesigns(codeTable, device, chain)...)
			first = chain[len(chain)-1]
		}
		for i := first; i < rows && len(chain) < 3; i++ {
			extend(append(chain[:len(chain):len(chain)], i))
		}
	}
	extend(nil)
	return designs
}

func chainDesigns(codeTable *CodeTable, device Device, chain []int) []Design {
	x, failures, units := device.TErrorRate, make([]float64, len(chain)), make([]float64, len(chain))
	for j, row := range chain {
		c := codeTable.Rows[row].Error
		if j == 0 && row == 0 {
			c = device.ErrorRate
		}
		failures[j] = 15*x + 356*c
		if failures[j] > 0.95 || 35*x*x*x+7.1*c > x {
			return nil
		}
		x = 35*x*x*x + 7.1*c
	}
	for j, needed := len(chain)-1, 1.0; j >= 0; j-- {
		units[j] = math.Floor(needed / (1 - failures[j]))
		for (distuv.Binomial{N: units[j], P: 1 - failures[j]}).CDF(needed-1) >= 0.01/float64(len(chain)) {
			units[j]++
		}
		needed = 15 * units[j]
	}
	designs := make([]Design, 1<<len(chain))
	for kinds := range designs {
		d := Design{Error: x, LeastRow: chain[len(chain)-1]}
		for j, row := range chain {
			kind, tile := kinds>>j&1, codeTable.Rows[row]
			qubits, ns := []float64{20, 31}[kind]*tile.Qubits, []float64{13, 11}[kind]*tile.CycleNs
			if j == 0 && row == 0 {
				qubits, ns = []float64{12, 31}[kind], []float64{45, 24}[kind]*device.TGateNs
			}
			d.Qubits, d.DurationNs = max(d.Qubits, units[j]*qubits), d.DurationNs+ns
		}
		designs[kinds] = d
	}
	return designs
}

func TestCatalogueLosesNothingToBruteForce(t *testing.T) {
	const rows = 14
	rng := rand.New(rand.NewPCG(1, 2))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, rng.Float64()) }
	compared := 0
	for range 24 {
		device := Device{ErrorRate: between(1e-6, 3e-3), TErrorRate: between(1e-6, 0.05), TGateNs: 50}
		codeTable := surfaceCode(t, 0.03, device.ErrorRate, 400)
		all := everyChain(codeTable, device, rows)
		catalogue, _ := NewCatalogues(codeTable, device, FifteenToOne)
		for range 200 {
			target, withinNs := between(1e-20, device.TErrorRate), between(1e4, 1e6)
			reach := min(rows-1, codeTable.Least(target/7.1)+rng.IntN(4))
			least := func(designs []Design) (volume, qubits float64) {
				volume, qubits = math.Inf(1), math.Inf(1)
				for _, d := range designs {
					if d.Error <= target && d.LeastRow <= reach && d.DurationNs <= withinNs && d.Tier == 0 {
						volume, qubits = min(volume, d.Qubits*d.DurationNs), min(qubits, d.Qubits)
					}
				}
				return volume, qubits
			}
			wantVolume, wantQubits := least(all)
			if volume, qubits := least(catalogue.Designs(target)); volume != wantVolume || qubits != wantQubits {
				t.Errorf("%+v, target %g, row %d, %g ns: got least volume %g and qubits %g, want %g and %g",
					device, target, reach, withinNs, volume, qubits, wantVolume, wantQubits)
			}
			if !math.IsInf(wantVolume, 1) {
				compared++
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d targets had a factory", compared)
	}
}

// Qualtran's gidney_fowler_model_test.py: 1e8 T gates and 1e8 Toffolis on 100 qubits, which take
// 150 tiles at distance 29, with one factory at distances 15 and 31. It allows 1e-3 on each figure.
func TestTwoLevelFactoryMatchesGidneyAndFowler(t *testing.T) {
	codeTable := surfaceCode(t, 0.1, 1e-3, 1000)
	factory, ok := twoLevel(codeTable, 1e-3, codeTable.At(15), codeTable.At(31))
	if !ok {
		t.Fatal("the published factory was ruled out")
	}
	const states, tiles = 1.5e8, 150
	runtimeNs := states*factory.DurationNs + 0.5e8*factory.CycleNs
	for what, figures := range map[string][2]float64{
		"qubits":  {factory.Qubits + tiles*codeTable.At(29).Qubits, 4.00e5},
		"hours":   {runtimeNs / 3600e9, 7.53},
		"failure": {states*factory.Error + tiles*runtimeNs/1000*codeTable.At(29).Error, 0.0084},
	} {
		if got, want := figures[0], figures[1]; math.Abs(got/want-1) > 1e-3 {
			t.Errorf("%s: got %g, want %g", what, got, want)
		}
	}
}

func TestACodeTableRefusesImpossibleTiles(t *testing.T) {
	for name, tile := range map[string]func(int) Tile{
		"no qubits":      func(d int) Tile { return Tile{d, 0.1, float64(d - 1), 1} },
		"shrinking time": func(d int) Tile { return Tile{d, 0.1, 1, 1 / float64(d)} },
		"not a number":   func(d int) Tile { return Tile{d, 0.1, 1, math.Sqrt(float64(4 - d))} },
	} {
		if _, err := NewCodeTable(tile); err == nil {
			t.Errorf("%s: got no error", name)
		}
	}
}

func BenchmarkSearchOneBand(b *testing.B) {
	device := Device{ErrorRate: 1e-3, LargestErrorRate: 1e-3, TErrorRate: 1e-3, TGateNs: 50}
	codeTable := surfaceCode(b, 0.03, device.ErrorRate, 400)
	for name, scheme := range map[string]Scheme{"15-to-1": FifteenToOne, "ccz": CCZ, "cultivation": Cultivation, "litinski": Litinski} {
		for size, target := range map[string]float64{"1e-12": 1e-12, "1e-40": 1e-40, "1e-100": 1e-100} {
			b.Run(name+"/"+size, func(b *testing.B) {
				var designs []Design
				for b.Loop() {
					t, toffoli := NewCatalogues(codeTable, device, scheme)
					designs = cmp.Or(toffoli, t).Designs(target)
				}
				b.ReportMetric(float64(len(designs)), "designs")
			})
		}
	}
}
