package keys

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/estimate/study"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

func TestEveryNumberRefusesWhatLiesOutsideItsSpan(t *testing.T) {
	for _, k := range All {
		n, isNumber := k.Field.(*Number)
		if !isNumber {
			continue
		}
		for _, x := range []float64{math.NaN(), min(-1, 2*n.Low), 2*n.High + 1} {
			s := study.Default()
			n.Set(&s, &x)
			// A field of whole numbers cannot hold every x.
			if held, _ := n.Get(&s); held != x && !math.IsNaN(held) || n.computed && x > 0 {
				continue
			}
			if _, err := Validate(&s); !fault.IsInput(err) || !strings.HasPrefix(err.Error(), k.Name+" must be ") {
				t.Errorf("%s = %g gives the error %v", k.Name, x, err)
			}
		}
	}
}

func TestZeroValues(t *testing.T) {
	s := study.Default()
	s.Market.Source.Horizon, s.Market.Factor, s.Portfolio.Budget, s.Portfolio.Objective = 0, market.FactorModel{}, "", ""
	s.Algorithm.Scaling, s.Algorithm.ConstraintWeight, s.Algorithm.Store, s.Classical, s.Simulator.Evolution = "", 0, "", "", ""
	s.Hardware = study.Hardware{Memory: models.BucketBrigade}
	given := s
	filled, err := Validate(&s)
	if err != nil || !reflect.DeepEqual(s, given) {
		t.Fatalf("the study was changed, or refused: %v", err)
	}
	if changes := Changes(&defaults, filled); changes != nil {
		t.Errorf("zero stands for %v, want the defaults", changes)
	}
	s.Hardware.Memory = models.Ideal
	if _, err := Validate(&s); err == nil || !strings.HasPrefix(err.Error(), "hardware.qram_switch_ns") {
		t.Errorf("an ideal memory without a switch time gives the error %v", err)
	}
	if _, err := Validate(new(Study)); !fault.IsInput(err) {
		t.Errorf("an empty study gives the error %v", err)
	}
	if _, err := ValidateGiven(new(Study)); err != nil {
		t.Errorf("an empty study has a wrong value: %v", err)
	}
}

// The expected sets follow from the circuits: see the manual's pages on the models and on least squares.
func TestWhichSettingsEachCircuitHas(t *testing.T) {
	for _, c := range []struct {
		route    models.Route
		encoding models.Encoding
		want     string
	}{
		{models.Density, models.SparseEncoding, "scaling estimator kappa clock_bits lie_steps constraint_weight store"},
		{models.Walk, models.DensityEncoding, "scaling estimator kappa clock_bits threshold constraint_weight"},
		{models.Block, models.DensityEncoding, "encoding solver scaling estimator kappa constraint_weight store"},
		{models.Block, models.SparseEncoding, "encoding solver scaling estimator kappa threshold constraint_weight"},
		{models.LeastSquares, models.DensityEncoding, ""},
	} {
		s := study.Default()
		s.Algorithm.Route, s.Algorithm.Encoding = c.route, c.encoding
		var got []string
		for _, k := range algorithmKeys {
			if _, name := k.Table(); k.Scope != nil && k.Applies(&s) {
				got = append(got, name)
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s with %s has %v, want %s", c.route, c.encoding, got, c.want)
		}
	}
}

func TestChangesLeaveOutWhatHasNoEffect(t *testing.T) {
	after := study.Default()
	after.Hardware.MaxQubits, after.Budget.Failure, after.Market.LedoitWolf = 2e6, 0.05, true
	after.Algorithm.Route, after.Algorithm.Pinned.ClockBits = models.Block, 9
	want := `market.shrinkage = "ledoit_wolf" with algorithm.route = "block" with budget.failure = 0.05 with hardware.max_qubits = 2e+06`
	if got := Join(Changes(&defaults, &after), "with"); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	if len(InChangeOrder) != len(All) || slices.Contains(InChangeOrder, nil) {
		t.Error("the order of changes does not name each key once")
	}
}
