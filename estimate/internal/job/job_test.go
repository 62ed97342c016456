package job

import (
	"math"
	"math/cmplx"
	"sort"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator"
)

// pureRun accepts with the chance p, and leaves exactly the given unit portfolio.
func pureRun(p float64, weights ...float64) *simulator.Result {
	state := mat.NewCDense(len(weights), len(weights), nil)
	for i, left := range weights {
		for j, right := range weights {
			state.Set(i, j, complex(left*right, 0))
		}
	}
	return &simulator.Result{PSuccess: p, PProject: 1, State: state, Weights: weights, ExactWeights: weights, GradientScale: 1}
}

func try(t *testing.T, j Job) Outcome {
	t.Helper()
	o, err := j.Try(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*want) {
		t.Errorf("%s: got %g, want %g within %g of itself", name, got, want, tolerance)
	}
}

// A chain of three turns an amplitude of 1/2 into certainty. The median size of a normal error is 0.6745 of its spread.
func TestShotsErrAsABinomial(t *testing.T) {
	for chain, success := range map[float64]float64{1: 0.25, 3: 1} {
		o := try(t, Job{
			Readout: "sector", Estimator: "shots", Runs: []*simulator.Result{pureRun(0.25, 0.6, 0.8)}, Sector: []int{0},
			Protocol: check.Protocol{Main: check.Experiment{Shots: 1e12, Chain: chain}},
		})
		near(t, "median error", o.Errors[Trials/2], 0.6745*math.Sqrt(0.36*0.64/(1e12*success)), 0.15)
		near(t, "runs", o.MainRuns, 1e12*chain, 0)
	}
}

func TestPostselectionMagnifiesFaults(t *testing.T) {
	o := try(t, Job{Readout: "state", Estimator: "shots", Runs: []*simulator.Result{pureRun(0.01, 0.6, 0.8)}, Protocol: check.Protocol{Main: check.Experiment{Chain: 1}}, FaultRate: 1e-4})
	near(t, "error", o.Errors[0], 1e-4/(1e-4+0.9999*0.01), 1e-9)
}

func TestAFaultRuinsAWindowedEstimation(t *testing.T) {
	for _, p := range []float64{0.25, 0.9999} {
		o := try(t, Job{
			Readout: "sector", Estimator: "window", Runs: []*simulator.Result{pureRun(p, 0.6, 0.8)}, Sector: []int{0},
			Protocol: check.Protocol{Main: check.Experiment{Chain: 1e5, HalfWidth: 1e-4}}, FaultRate: 1e-6,
		})
		want := 1 - math.Exp(-0.2) // two chains, for the part and the whole
		near(t, "the chance of a fault", o.FaultChance, want, 1e-5)
		near(t, "the share that missed", 1-float64(sort.SearchFloat64s(o.Errors, 0.01))/Trials, want, 0.2)
	}
}

// A prolate window of c = taps × HalfWidth leaves 1 − λ₀ outside its band, and λ₀ is in the table of Slepian and Pollak (1961).
func TestTheExactChanceOfMissingAnAngle(t *testing.T) {
	for c, eigenvalue := range map[float64]float64{2: 0.88056, 4: 0.99589} {
		o := try(t, Job{
			Readout: "sector", Estimator: "window", Runs: []*simulator.Result{pureRun(0.25, 0.6, 0.8)}, Sector: []int{0},
			Protocol: check.Protocol{Main: check.Experiment{Chain: 1e5, HalfWidth: c / 1e5}}, FaultRate: 1e-8,
		})
		near(t, "the chance for two angles", o.MissChance, 1-eigenvalue*eigenvalue*math.Exp(-0.002), 0.01)
	}
	// A uniform reading is beyond each limit one time in ten. The median of three is so if two of them are.
	e := check.Experiment{Repeats: 3, HalfWidth: 0.4}
	near(t, "the chance for a median", chanceBeyond(e, 0.5, func(share float64) float64 { return share }), 2*(3*0.01*0.9+0.001), 1e-9)
}

func TestTextbookEstimationFollowsTheClocksTransform(t *testing.T) {
	const size, theta, points = 12, 0.4, 100_000
	quantile, found := textbookEstimation(check.Experiment{Chain: 2*size + 1})(theta), make([]float64, size/2+1)
	for i := 0.5; i < points; i++ {
		found[int(math.Round(quantile(i/points)*size/math.Pi))] += 1.0 / points
	}
	want := make([]float64, len(found))
	for reading := range size {
		var amplitude complex128
		for k := range size {
			amplitude += cmplx.Rect(1.0/size, 2*float64(k)*(theta-math.Pi*float64(reading)/size))
		}
		want[min(reading, size-reading)] += math.Pow(cmplx.Abs(amplitude), 2)
	}
	for reading := range want {
		near(t, "the chance of a reading", found[reading], want[reading], 0.01)
	}
}

// Each register errs with the variance π²/3, and normalising removes one of the errors.
func TestGradientErrorsFallAsTau(t *testing.T) {
	const tau = 1e9
	o := try(t, Job{
		Readout: "weights", Estimator: "window", Runs: []*simulator.Result{pureRun(0.25, 0.5, -0.5, 0.5, 0.5)},
		Protocol: check.Protocol{Main: check.Experiment{Chain: 2 * (tau + 1e4)}, LeastSquares: &check.LeastSquares{Time: tau, GridBits: 31}},
	})
	var variance float64
	for _, e := range o.Errors {
		variance += e * e * tau * tau / Trials
	}
	near(t, "variance", variance, 3*math.Pi*math.Pi/3, 0.12)
}

func TestSeriesTailOfALongSeries(t *testing.T) {
	const tau, degree = 20_000, 20_100
	var want float64
	for k := degree + 1; k < degree+300; k++ {
		want += 2 * math.Abs(math.Jn(k, tau))
	}
	near(t, "tail", seriesTail(tau, degree), want, 0.15)
	near(t, "tail of a short series", seriesTail(tau, tau-1), 1, 0)
}

func TestTooManyMissesIsTheBinomialTail(t *testing.T) {
	// With a mean of 1e-4 misses, one has the chance 1e-4 and two 5e-9. With a mean of 500, 4.75 spreads of 15.8 are 75 more.
	for failure, want := range map[float64]int{1e-12: 1, 1e-7: 2, 0.5: 576} {
		if got := TooManyMisses(failure); got != want {
			t.Errorf("for a chance of %g, got %d, want %d", failure, got, want)
		}
	}
}
