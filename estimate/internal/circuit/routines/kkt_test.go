package routines

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

var realMemories = []models.Memory{models.QROM, models.SelectSwap, models.BucketBrigade}

// oneTick is the smallest circuit of the density route.
var oneTick = simulator.Circuit{Kappa: 2, LambdaMax: 1.3, ClockBits: 1, LieSteps: 1, DataBits: 4}

func TestReturnArithmeticOnEveryPairOfPrices(t *testing.T) {
	const bits = 6
	for _, largest := range []float64{0.07, 0.52, 1.7} {
		h := &market.Data{Returns: mat.NewDense(2, 2, []float64{largest, 0, 0, 0})}
		design := models.Design{Route: models.Density, Memory: models.QROM, Readout: models.State, StoresPrices: true}
		arithmetic, err := New(design, models.Sizes{Assets: 2, Periods: 2, DataBits: bits}, &Data{History: h}).Routine("return_arithmetic")
		if err != nil {
			t.Fatal(err)
		}
		var all, later register
		s := simulate(t, circuit.New(func(b *builder) {
			all, later = b.Operand("all", arithmetic.Inputs), b.Operand("later", bits)
			b.H(arithmetic.Operand("before")[:bits]...)
			for i, q := range later {
				b.H(q)
				b.CNOT(q, arithmetic.Operand("after")[i])
			}
			b.Call(arithmetic, all)
		}))
		for term := range s.Terms() {
			before, after := float64(s.Value(term, arithmetic.Operand("before"))), float64(s.Value(term, later))
			got := math.Ldexp(float64(s.Value(term, arithmetic.Operand("quotient"))), -bits)
			got = min(1, got) * float64(1-2*s.Value(term, arithmetic.Operand("negative")))
			// No stored pair goes far beyond the largest return. The product is good to 5/8 of a price's unit.
			if want := (after - before) / before / largest; math.Abs(want) < 1.5 && math.Abs(got-max(-1, min(1, want))) > 0.625/before+1.0/(1<<bits) {
				t.Fatalf("from %g to %g, over %g: got %g, want %g", before, after, largest, got, want)
			}
		}
	}
}

func TestCopiesOfRho(t *testing.T) {
	for i, memory := range realMemories {
		for _, amplify := range []bool{false, true} {
			c := oneTick
			c.Shrinkage = 0.1 * float64(i)
			tr := newTrial(t, models.Design{Route: models.Density, Memory: memory, Readout: models.State, Amplify: amplify}, history(3, 3, 1), c)
			rho := tr.routine(t, "rho_copy")
			s := simulate(t, rho)
			wantDensity(t, s, rho.Operand("asset"), 3, func(i, j int) complex128 { return complex(tr.exact.Rho.At(i, j), 0) }, 1e-10)
			if !amplify {
				wantNear(t, "p_chi_tilde", s.RetryChances[0], tr.exact.PChiTilde, 1e-12)
			}
		}
	}
}

// The circuit's division rounds down, and the simulator's to the nearest.
func TestChiTildeFromPrices(t *testing.T) {
	h := history(3, 2, 2)
	h.Kind, h.PeriodEnd, h.Prices = market.Prices, []int{1, 2, 3}, mat.NewDense(4, 2, []float64{5, 80, 0, 0, 0, 0, 0, 0})
	for period := range 3 {
		for asset := range 2 {
			h.Prices.Set(period+1, asset, h.Prices.At(period, asset)*(1+h.Returns.At(period, asset)))
		}
	}
	c := oneTick
	c.DataBits = 8
	tr := newTrial(t, models.Design{Route: models.Density, Memory: models.SelectSwap, Readout: models.State, StoresPrices: true}, h, c)
	chi := tr.routine(t, "chi_tilde")
	s := simulate(t, chi)
	wantNear(t, "the amplitude of success", math.Sqrt(accept(s, chi.Operand("flags"))), math.Sqrt(tr.exact.PChiTilde), 1.0/256)
	wantDensity(t, s, chi.Operand("asset"), 2, func(i, j int) complex128 { return complex(tr.exact.Rho.At(i, j), 0) }, 0.01)
}

func TestSampledStates(t *testing.T) {
	tr := newTrial(t, models.Design{Route: models.Density, Memory: models.QROM, Readout: models.State}, history(5, 3, 3), oneTick)
	mean := tr.routine(t, "mean_state")
	s := simulate(t, mean)
	wantNear(t, "p_chi", s.RetryChances[0], tr.exact.PChi, 1e-12)
	wantNear(t, "p_r", s.RetryChances[1], tr.exact.PR, 1e-12)
	for asset, want := range tr.exact.Readouts.Returns.Probabilities {
		wantNear(t, "the share of an asset in R", s.Distribution(mean.Operand("asset"))[asset], want, 1e-12)
	}
}

// kappaFor puts the cutoff just under a number of the clock's steps.
func kappaFor(steps float64, clockBits int, lambdaMax float64) float64 {
	return math.Ldexp(1, clockBits) / (4 * lambdaMax * steps * (1 - 1e-9))
}

func TestSolversAgreeWithTheExactSimulator(t *testing.T) {
	const walk, block, sparse = models.Walk, models.Block, models.SparseEncoding
	// The cutoffs make every amplitude of the inversion exact, since the two round it differently.
	for name, c := range map[string]struct {
		design    models.Design
		history   *market.Data
		circuit   simulator.Circuit
		tolerance float64
	}{
		"density": {
			models.Design{Route: models.Density, Memory: models.QROM}, history(3, 2, 1),
			simulator.Circuit{Kappa: kappaFor(0.75, 1, 1.3), LambdaMax: 1.3, ClockBits: 1, LieSteps: 1, DataBits: 2}, 1e-9,
		},
		"walk": {
			models.Design{Route: walk, Memory: models.QROM}, history(6, 2, 1),
			simulator.Circuit{Kappa: kappaFor(1, 2, 8), LambdaMax: 8, ClockBits: 2, WalkDegrees: []int{1, 2}, WalkTail: 0.3, DataBits: 1}, 1e-7,
		},
		"qsvt on a dense Σ": {
			models.Design{Route: block, Encoding: sparse, Solver: models.QSVT, Memory: models.BucketBrigade}, history(6, 3, 4),
			simulator.Circuit{Kappa: 1.5, Order: 3, DataBits: 3, Shrinkage: 0.2, ConstraintWeight: 0.5}, 1e-7,
		},
		"dalzell on a sparse Σ": {
			models.Design{Route: block, Encoding: sparse, Solver: models.Dalzell, Memory: models.SelectSwap}, history(9, 5, 5),
			simulator.Circuit{Kappa: 3, Order: 2, DataBits: 3, Threshold: 0.4, NormGuess: 4}, 1e-4,
		},
		"qsvt on copies": {
			models.Design{Route: block, Encoding: models.DensityEncoding, Solver: models.QSVT, Memory: models.QROM}, history(2, 2, 7),
			simulator.Circuit{Kappa: 1, Order: 2, DataBits: 2, Scaling: market.ScalingPaper}, 1e-7,
		},
	} {
		t.Run(name, func(t *testing.T) {
			c.design.Readout, c.design.Windowed = models.State, true
			tr := newTrial(t, c.design, c.history, c.circuit)
			if c.circuit.Threshold > 0 && (tr.sizes.Sparsity < 2 || tr.sizes.Sparsity == tr.sizes.Assets) {
				t.Fatalf("the threshold leaves %g entries in a row", tr.sizes.Sparsity)
			}
			run := tr.routine(t, "run")
			s := simulate(t, run)
			wantNear(t, "the chance of success, over the simulator's", accept(s, run.Operand("flags"))/(tr.exact.PSuccess*tr.exact.PProject), 1, c.tolerance)
			wantDensity(t, s, run.Operand("register"), int(tr.sizes.Assets), tr.exact.State.At, c.tolerance)
		})
	}
}

// A clock of one qubit cannot tell the direction of time, so this fixes it: exp(iH·dt)|η⟩ = cos dt|η⟩ + i·sin dt|Π⟩ for the budget's star.
func TestStarEvolvesForwards(t *testing.T) {
	c := oneTick
	c.DataBits = 30
	tr := newTrial(t, models.Design{Route: models.Density, Memory: models.SelectSwap, Readout: models.State}, history(3, 3, 1), c)
	star := tr.routine(t, "star")
	const budget = 0b101
	s := simulate(t, circuit.New(func(b *builder) {
		on, system, gradient := b.Operand("on", 1), b.Operand("system", 3), b.Operand("gradient", 30)
		b.X(system[0], system[2])
		b.Call(star, on, system, gradient)
	}))
	sin, cos := math.Sincos(tr.sizes.T0)
	for asset, row := range s.Density(star.Operand("system"))[:3] {
		wantNear(t, fmt.Sprint("the coherence with asset ", asset), imag(row[budget]), sin*cos/math.Sqrt(3), 1e-8)
	}
}

func TestInversionOfEveryReading(t *testing.T) {
	const clockBits, bits, least = 4, 5, 2.3
	c := oneTick
	c.ClockBits, c.DataBits, c.Kappa = clockBits, bits, kappaFor(least, clockBits, c.LambdaMax)
	inversion := newTrial(t, models.Design{Route: models.Density, Memory: models.QROM, Readout: models.State}, history(3, 2, 1), c).routine(t, "inversion")
	clock := inversion.Operand("clock")
	s := simulate(t, circuit.New(func(b *builder) {
		all := b.Operand("all", inversion.Inputs)
		b.H(clock...)
		b.X(inversion.Operand("on")...)
		b.Call(inversion, all)
	}))
	accept(s, slices.Concat(inversion.Operand("reference"), inversion.Operand("flag")))
	amplitudes := make([]float64, 1<<clockBits)
	for term := range s.Terms() {
		amplitudes[s.Value(term, clock)] = real(s.Amplitude(term)) * math.Sqrt(1<<clockBits)
	}
	for reading, got := range amplitudes {
		k, want := float64(reading-reading>>(clockBits-1)<<clockBits), 0.0
		if math.Abs(k) >= least {
			want = least / k
		}
		wantNear(t, fmt.Sprint("the amplitude at ", k), got, want, 1.0/(1<<bits))
	}
}

func TestReadouts(t *testing.T) {
	c := simulator.Circuit{Kappa: 1.5, Order: 1, DataBits: 3, Sector: []int{1}, Portfolio: []float64{1, -1}}
	for _, encoding := range []models.Encoding{models.SparseEncoding, models.DensityEncoding} {
		design := models.Design{Route: models.Block, Encoding: encoding, Solver: models.QSVT, Memory: models.QROM, Readout: models.Risk, Windowed: true}
		tr := newTrial(t, design, history(2, 2, 7), c)
		var mean float64
		for i := range 4 {
			mean += tr.exact.Rho.At(i/2, i%2) * real(tr.exact.State.At(i%2, i/2)) / tr.exact.RhoAlpha
		}
		wants := map[models.Readout]float64{models.Risk: (1 + mean) / 2}
		if encoding == models.SparseEncoding {
			wants[models.Sector], wants[models.Overlap] = tr.exact.Readouts.Sector.Exact, tr.exact.Readouts.Overlap.Exact
		}
		for readout, want := range wants {
			tr.design.Readout = readout
			run := tr.routine(t, "run")
			s := simulate(t, run)
			success := accept(s, run.Operand("flags"))
			wantNear(t, fmt.Sprint(readout, " with the encoding ", encoding), s.Distribution(outcome(run))[0]/success, want, 1e-7)
		}
	}
}

func TestSwapTestOfAGivenPortfolio(t *testing.T) {
	c := oneTick
	c.DataBits, c.Portfolio = 20, []float64{3, -4, 12}
	readout := newTrial(t, models.Design{Route: models.Density, Memory: models.QROM, Readout: models.Overlap}, history(3, 3, 1), c).routine(t, "readout")
	// The asset register holds the first asset alone.
	wantNear(t, "the chance of 0", simulate(t, readout).Distribution(outcome(readout))[0], (1+9.0/169)/2, 1e-5)
}

// The two outcomes have the amplitudes (w ± p)/2, for the solver's state w and the magnitudes p.
func TestWeightsInterfere(t *testing.T) {
	design := models.Design{
		Route: models.Block, Encoding: models.SparseEncoding, Solver: models.QSVT, Memory: models.QROM, Readout: models.Weights, Windowed: true,
	}
	const bits = 6
	tr := newTrial(t, design, history(6, 2, 1), simulator.Circuit{Kappa: 1.5, Order: 2, DataBits: bits})
	tr.data.Success *= tr.exact.PProject
	run := tr.routine(t, "run")
	s, flags := simulate(t, run), run.Operand("flags")
	success := accept(s, slices.Concat(flags[:1], flags[2:], run.Operand("own")))
	wantNear(t, "the chance of success", success, tr.data.Success, 1e-7)
	shares := s.Distribution(slices.Concat(run.Operand("register"), flags[1:2]))
	for asset := range 2 {
		w := tr.exact.Weights[asset] / floats.Norm(tr.exact.Weights, 2)
		p := math.Abs(tr.exact.ExactWeights[asset]) / floats.Norm(tr.exact.ExactWeights, 2)
		wantNear(t, "the product of a weight and its magnitude", (shares[asset]-shares[asset+2])/success, w*p, math.Pi/(1<<bits))
	}
}
