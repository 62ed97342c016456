package readout

import (
	"math"
	"testing"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// The tests' market has ρ = diag(0.9, 0.1), and the unit portfolio (0.28, 0.96).
const (
	large, small = 0.9, 0.1
	w0, w1       = 0.28, 0.96
)

func riskOf(x0, x1 float64) float64 { return large*x0*x0 + small*x1*x1 }

func newProblem(route models.Route, budget float64) *design.Problem {
	bound.Compile()
	p := &design.Problem{Estimator: &design.Estimator{}, Instance: &spectrum.Instance{
		Market:        &market.Market{RhoMax: large, PChiTilde: 0.25},
		Interpolation: 1, Expectation: riskOf(w0, w1), Slope: math.Hypot(large*w0, small*w1) / riskOf(w0, w1), SignFloor: 0.3,
	}}
	p.Design.Route, p.Budget.Error = route, budget
	return p
}

// The portfolio is moved in every direction by as much as the gain says would spend the budget.
func TestTheGainOfTheRiskHoldsInEveryDirection(t *testing.T) {
	for _, budget := range []float64{1e-4, 0.01, 0.3} {
		p := newProblem(models.Block, budget)
		risk.Init(p)
		move, worst := budget/p.Base.Values[bound.CoherentGain], 0.0
		for angle := 0.0; angle < 2*math.Pi; angle += 0.001 {
			worst = max(worst, math.Abs(riskOf(w0+move*math.Cos(angle), w1+move*math.Sin(angle))/riskOf(w0, w1)-1))
		}
		if worst > budget || worst < 0.8*budget {
			t.Errorf("the risk moves by up to %g, for a budget of %g", worst, budget)
		}
	}
}

// The risk is a product of estimates, so their relative errors compound.
func TestTheErrorsOfTheRisksFactorsCompoundWithinTheBudget(t *testing.T) {
	const budget, factors = 0.5, 4
	p := newProblem(models.Block, budget)
	risk.Init(p)
	each := budget / p.Base.Values[bound.StatisticGain] / factors
	if got := math.Pow(1+each, factors) - 1; got > budget || got < 0.9*budget {
		t.Errorf("the product errs by %g, for a budget of %g", got, budget)
	}
}

// Two unit vectors at an angle θ are sin θ apart as states, and 2·sin(θ/2) as weights.
func TestTheGainOfTheWeightsTurnsASineIntoItsChord(t *testing.T) {
	const angle = 0.7
	chord := math.Hypot(1-math.Cos(angle), math.Sin(angle))
	for name, want := range map[models.Readout]float64{
		models.Weights: chord, models.Samples: chord,
		models.State: math.Sin(angle), models.Sector: math.Sin(angle), models.Overlap: math.Sin(angle),
	} {
		p := newProblem(models.Block, want)
		Table[name].Init(p)
		if got := p.Base.Values[bound.CoherentGain] * math.Sin(angle); math.Abs(got-want) > 1e-12 {
			t.Errorf("%s: got %g, want %g", name, got, want)
		}
		if signs := p.Base.Ledger[ledger.Signs]; (signs == 0.3) != (name == models.Samples) {
			t.Errorf("%s: the signs err by %g", name, signs)
		}
	}
}

func TestWhichEstimatesTheRiskNeeds(t *testing.T) {
	for name, c := range map[string]struct {
		route       models.Route
		traits      design.Traits
		coherent    bool
		norm, trace bool
	}{
		"counted shots":                   {route: models.Density, norm: true, trace: true},
		"a stored Σ has its trace":        {route: models.Walk, norm: true},
		"an amplitude includes the norm":  {route: models.Density, coherent: true, trace: true},
		"except after a reflection":       {route: models.Block, traits: design.Traits{Reflects: true}, coherent: true, norm: true, trace: true},
		"the residual is the risk's root": {route: models.LeastSquares, traits: design.Traits{RiskIsAmplitude: true}},
	} {
		p := newProblem(c.route, 0.01)
		p.Traits, p.Estimator.Coherent = c.traits, c.coherent
		risk.Init(p)
		if p.NeedsNorm != c.norm || p.NeedsTrace != c.trace {
			t.Errorf("%s: needs the norm: %v, and the trace: %v", name, p.NeedsNorm, p.NeedsTrace)
		}
	}
}

// The risk is read as the success probability times the mean outcome of a test, over the chance of χ̃. At worst,
// a faulty run always succeeds and passes the test, a bad copy always succeeds with the riskiest state, and a
// faulty attempt at χ̃ moves its chance by as much as it can.
func TestTheChannelGainsOfTheRiskCoverTheWorstRuns(t *testing.T) {
	const success, chance = 0.02, 1e-7
	p := newProblem(models.Density, 1e-4)
	risk.Init(p)
	c := p.Base
	c.Shot.NormChain, c.Values[bound.NormSuccess], c.Values[bound.NormSensitivity] = 1, success, 1
	copies, faults := risk.ChannelGains(&c, p, 1/success)

	q := riskOf(w0, w1)
	readWith := func(outcome float64) float64 { return ((1-chance)*success*q + chance*outcome) / (success * q) }
	for name, pair := range map[string][2]float64{
		"copies": {copies * chance, readWith(large) - 1},
		"faults": {faults * chance, readWith(1)*0.25/(0.25-chance) - 1},
	} {
		if got, worst := pair[0], pair[1]; got < worst || got > 2.5*worst {
			t.Errorf("%s: the bound is %g, and the worst error %g", name, got, worst)
		}
	}
}
