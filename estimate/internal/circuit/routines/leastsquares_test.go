package routines

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/circuittest"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

func leastSquaresDesign(memory models.Memory, readout models.Readout) models.Design {
	return models.Design{Route: models.LeastSquares, Memory: memory, Readout: readout}
}

// Only the circuits round the small tables, to 6 bits more than the data's 14.
const fineRounding = 3e-5

func TestFilterAgreesWithTheExactSimulator(t *testing.T) {
	for i, memory := range realMemories {
		c := simulator.Circuit{Order: 2 + i, DataBits: 14, Shrinkage: 0.1 * float64(i), LeastSquares: simulator.LeastSquares{Jacobi: i != 1, Gap: 0.3}}
		tr := newTrial(t, leastSquaresDesign(memory, models.Risk), history(6, 5-i, 1), c)
		run := tr.routine(t, "run")
		wantNear(t, "the chance of passing the filter", accept(simulate(t, run), run.Operand("flags")), tr.exact.PSuccess, fineRounding)
	}
}

var stateCircuit = simulator.Circuit{
	Order: 3, DataBits: 14, LeastSquares: simulator.LeastSquares{Jacobi: true, Gap: 0.3, Peak: 3.5},
	Sector: []int{0, 3}, Portfolio: []float64{1, 2, -1, 0, 1},
}

func TestStateAgreesWithTheExactSimulator(t *testing.T) {
	for _, memory := range realMemories {
		tr := newTrial(t, leastSquaresDesign(memory, models.State), history(7, 5, 1), stateCircuit)
		solve := tr.routine(t, "solve")
		s := simulate(t, solve)
		success := accept(s, slices.Concat(solve.Operand("time"), solve.Operand("signal"), solve.Operand("fixed"), solve.Operand("flag")))
		wantNear(t, "the chance of success", success, tr.exact.PSuccess, fineRounding)
		wantDensity(t, s, solve.Operand("asset"), 5, tr.exact.State.At, 3*fineRounding)
	}
	tr := newTrial(t, leastSquaresDesign(models.QROM, models.State), history(7, 5, 1), stateCircuit)
	for readout, want := range map[models.Readout]float64{
		models.Sector: tr.exact.Readouts.Sector.Exact, models.Overlap: tr.exact.Readouts.Overlap.Exact,
	} {
		tr.design.Readout = readout
		run := tr.routine(t, "run")
		s := simulate(t, run)
		success := accept(s, run.Operand("flags"))
		wantNear(t, string(readout), s.Distribution(outcome(run))[0]/success, want, 3*fineRounding)
	}
}

func TestOneConstraintAgreesWithTheExactSimulator(t *testing.T) {
	for objective, assets := range map[market.Objective]int{market.ObjectiveMinVariance: 2, market.ObjectiveMaxSharpe: 5} {
		c := simulator.Circuit{Order: 3, DataBits: 14, LeastSquares: stateCircuit.LeastSquares}
		c.LeastSquares.Objective, c.LeastSquares.RiskFree = objective, 0.02
		tr := newTrial(t, leastSquaresDesign(models.QROM, models.State), history(7, assets, 1), c)
		tr.sizes.Constraints = 1
		solve := tr.routine(t, "solve")
		s := simulate(t, solve)
		success := accept(s, slices.Concat(solve.Operand("time"), solve.Operand("signal"), solve.Operand("fixed"), solve.Operand("flag")))
		wantNear(t, "the chance of success", success, tr.exact.PSuccess, fineRounding)
		wantDensity(t, s, solve.Operand("asset"), assets, tr.exact.State.At, 3*fineRounding)
	}
}

// A step's amplitude of leaving its flags at 0 is i·h, for h = x·w over the simulator's scale.
func TestGradientStepEncodesTheOverlap(t *testing.T) {
	const gridBits = 2
	tr := newTrial(t, leastSquaresDesign(models.SelectSwap, models.Weights), history(7, 5, 1), stateCircuit)
	tr.sizes.GridBits = gridBits
	run := tr.routine(t, "run")
	point := []int{3, 0, 1, 3, 2}
	var want float64
	s := simulate(t, circuit.New(func(b *builder) {
		all, gradient := b.Operand("all", run.Inputs-len(run.Operand("gradient"))), b.Operand("gradient", len(run.Operand("gradient")))
		for j, k := range point {
			b.Write(circuit.None, all[j*gridBits:][:gridBits], big.NewInt(int64(k)))
			want += (float64(2*k+1)/(1<<gridBits) - 1) * tr.exact.Weights[j] / tr.exact.GradientScale
		}
		b.Call(run, all, gradient)
	}))
	accept(s, run.Operand("flags"))
	wantNear(t, "h", imag(s.Amplitude(0)), want, fineRounding)
}

// Each asset's register must end as its window would, under the phase exp(iτ·x·w_j/scale) alone.
func TestGradientEstimationReadsTheWeights(t *testing.T) {
	const gridBits, size, tau, offset = 2, 4, 1, 0.3
	c := simulator.Circuit{Order: 1, DataBits: 14, LeastSquares: simulator.LeastSquares{Gap: 0.9, Peak: 1.8}}
	tr := newTrial(t, leastSquaresDesign(models.QROM, models.Weights), history(2, 3, 2), c)
	tr.sizes.GridBits, tr.sizes.WindowSteps, tr.data.Tau, tr.data.Offset = gridBits, 3, tau, offset
	job := tr.routine(t, Job)
	s := simulate(t, job)
	// The series is scaled down by twice its tail, 2·(J₄(1) + J₅(1) + …).
	const tail = 0.0055
	success := accept(s, job.Operand("series_signal"))
	wantNear(t, "the chance that the series succeeds", success, 1/((1+2*tail)*(1+2*tail)), 2*tail)
	for j, w := range tr.exact.Weights {
		for reading, got := range s.Distribution(job.Operand("grid")[j*gridBits:][:gridBits]) {
			var re, im, norm float64
			for k := range size {
				x := float64(2*k+1)/size - 1
				tap := math.Pow(math.Cos(math.Pi*x/2), 2)
				sin, cos := math.Sincos(tau*x*w/tr.exact.GradientScale + 2*math.Pi*float64(k)*(offset-float64(reading))/size)
				re, im, norm = re+tap*cos, im+tap*sin, norm+size*tap*tap
			}
			wantNear(t, "the chance of a reading", got/success, (re*re+im*im)/norm, 2e-3)
		}
	}
}

// No gate has a substitute here: the angles are looked up and added into a real phase gradient, and the clock is read.
func TestWholeJobGateByGate(t *testing.T) {
	const steps, halfWidth, offset = 7, 0.2, 0.37
	c := simulator.Circuit{Order: 1, DataBits: 7, LeastSquares: simulator.LeastSquares{Gap: 0.98, WindowSteps: steps, HalfWidth: halfWidth}}
	tr := newTrial(t, leastSquaresDesign(models.SelectSwap, models.Risk), history(4, 3, 3), c)
	tr.data.Offset = offset
	library := newLibrary(tr.design, tr.sizes, tr.data, 0)
	job, err := library.Routine(Job)
	if err != nil {
		t.Fatal(err)
	}
	s := circuittest.NewSimulator(job.Width, 1)
	if err := s.Run(job); err != nil {
		t.Fatal(err)
	}
	start := floats.Norm(library.reduce(tr.data).Start, 2)
	theta := math.Asin(math.Sqrt(tr.exact.ExactRisk) / start)
	var hits, mean float64
	readings := s.Distribution(job.Operand("clock"))
	for reading, p := range readings {
		read := math.Abs(math.Remainder(math.Pi*(float64(reading)-offset)/float64(len(readings)), math.Pi))
		if math.Abs(read-theta) <= halfWidth {
			hits, mean = hits+p, mean+p*read
		}
	}
	// A window of 15 taps misses by more than 0.2 with a chance of 2.5%, and the rounding adds a little.
	wantNear(t, "the chance of reading within the half-width", hits, 1, 0.05)
	wantNear(t, "the mean reading", mean/hits, tr.exact.Estimation.Angle(0.5), 0.02)
	wantNear(t, "the risk, over the exact one", math.Pow(start*math.Sin(mean/hits), 2)/tr.exact.ExactRisk, 1, 0.06)
}

func TestReflectionAxesMultiplyToH(t *testing.T) {
	var qr mat.QR
	var h mat.Dense
	// The first column needs no reflection.
	qr.Factorize(mat.NewDense(3, 2, []float64{2, 1, 0, 3, 0, -4}))
	qr.QTo(&h)
	if first, second := reflectionAxis(&h, 0), reflectionAxis(&h, 1); floats.Norm(first, 2) != 0 || !floats.EqualApprox(second, []float64{0, -1.6, 0.8}, 1e-12) {
		t.Errorf("the axes are %v and %v", first, second)
	}
}
