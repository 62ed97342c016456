package estimate

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/circuit/routines"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// The circuits, which know nothing of the allocator, say what can be built. An estimator of amplitudes undoes what the window does.
func TestADesignIsFeasibleExactlyIfItHasACircuit(t *testing.T) {
	var e Estimator
	base := jobStudy(t, models.Density, models.State, errors.Sampling)
	// With returns of one size χ̃ often succeeds, so that repeating it would be quicker than amplifying it.
	base.Market.Source.Files = []string{filepath.Join(t.TempDir(), "returns.csv")}
	base.Market.Source.Kind, base.Budget.Error = market.Returns, 0.3
	const returns = "A,B,C\n0.12,0.11,0.12\n-0.1,0.11,-0.1\n0.12,-0.1,-0.1\n-0.1,-0.1,0.12\n0.12,0.11,0.11\n"
	if err := os.WriteFile(base.Market.Source.Files[0], []byte(returns), 0o600); err != nil {
		t.Fatal(err)
	}
	builds := map[models.Design]bool{}
	everyDesign(base, func(_ string, study Study) {
		study.Algorithm.Solver = map[bool]models.Solver{true: models.QSVT, false: models.Dalzell}[study.Algorithm.Amplify]
		for _, study.Algorithm.Amplify = range []bool{true, false} {
			c, err := e.engine().Cost(&study)
			if err != nil {
				t.Fatal(err)
			}
			design := c.Plan.Design
			design.Windowed = design.Windowed || c.Plan.Estimator == errors.Amplitude
			if _, tried := builds[design]; !tried {
				whole, err := routines.New(design, c.Plan.Sizes, nil).Whole()
				builds[design] = err == nil && !whole.Count().Irreversible
			}
			if builds[design] != c.Feasible() || !builds[design] && study.Algorithm.Amplify {
				t.Errorf("%+v: feasible is %v, but built is %v", design, c.Feasible(), builds[design])
			}
		}
	})
}

func TestADesignWithoutACircuitSaysWhy(t *testing.T) {
	study := syntheticStudy()
	study.Algorithm.Estimator, study.Algorithm.Amplify = errors.Window, false
	if point := new(Estimator).mustPoint(t, study); point.Feasible || !strings.Contains(point.Reason, "undo a copy of ρ") || !strings.Contains(point.Reason, "would work") {
		t.Errorf("got feasible %v, with the reason %q", point.Feasible, point.Reason)
	}
}

func TestTheBestDesignsFactorySuitsItsCode(t *testing.T) {
	var e Estimator
	for code, unsuited := range map[string][]string{"threshold = 0.003": {"cultivation", "litinski"}, "max_distance = 13": {"cultivation"}} {
		study := syntheticStudy()
		study.Algorithm.Route, study.Hardware.Spec.Profile = models.BestRoute, filepath.Join(t.TempDir(), "own.toml")
		profile := "gate_ns = 50\nmeasurement_ns = 100\nerror_rate = 1e-5\nt_error_rate = 1e-4\n[code]\n" + code
		if err := os.WriteFile(study.Hardware.Spec.Profile, []byte(profile), 0o600); err != nil {
			t.Fatal(err)
		}
		if best := e.mustPoint(t, study); !best.Feasible || slices.Contains(unsuited, best.Factory) {
			t.Errorf("with %q: got feasible %v, on %s factories", code, best.Feasible, best.Factory)
		}
		for _, study.Hardware.Spec.Factory = range unsuited {
			study.Algorithm.Route = models.LeastSquares
			if point, err := e.Point(&study); err == nil && point.Feasible {
				t.Errorf("with %q: %s is feasible", code, point.Factory)
			}
		}
	}
}

// Curves, draws and What-if skip the search for the nearest miss, which must lose them no feasible design.
func TestSkippingTheNearestMissLosesNoDesign(t *testing.T) {
	var e Estimator
	random, feasible := rand.New(rand.NewPCG(19, 7)), 0
	const trials = 100
	for range trials {
		study := syntheticStudy()
		study.Algorithm.Route, study.Algorithm.Readout = allRoutes[random.IntN(len(allRoutes))], allReadouts[random.IntN(len(allReadouts))]
		study.Hardware.Memory, study.Budget.Error = models.QROM, 0.3*math.Pow(10, -3*random.Float64())
		free := e.mustPoint(t, study)
		study.Hardware.MaxQubits = free.PhysicalQubits * math.Pow(10, -random.Float64())
		if random.IntN(2) == 0 {
			study.Hardware.MaxRuntimeS = free.RuntimeS * math.Pow(10, 2*random.Float64()-0.5)
		}
		want, err := e.engine().Cost(&study)
		got, other := e.engine().WithMisses(errors.AnyMiss).Cost(&study)
		if err != nil || other != nil {
			t.Fatal(err, other)
		}
		if want.Feasible() {
			feasible++
		}
		if got.Feasible() != want.Feasible() || want.Feasible() && got.RuntimeS() != want.RuntimeS() {
			t.Errorf("%+v under %+v: got %g s, want %g", study.Algorithm, study.Hardware, got.Plan.Seconds, want.Plan.Seconds)
		}
	}
	if feasible < trials/10 || feasible > trials*9/10 {
		t.Errorf("%d of %d studies are feasible, so the caps test little", feasible, trials)
	}
}
