package estimate

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models/market"
)

const defaultDraws = 200

// Range is what becomes of one design when its uncertain inputs are drawn together.
type Range struct {
	Draws, Feasible int
	Seed            uint64
	// The percentiles are of the feasible draws, and zero if there are none.
	RuntimeS, PhysicalQubits, Speedup Percentiles
	// WinShare and DeadlineShare are the shares of all the draws in which quantum is the quicker, and meets Study.DeadlineS.
	WinShare, DeadlineShare float64
	// CentreS is the runtime at the study's own values, from which the swings start, or zero if that is not feasible.
	CentreS float64
	// Swings are the bars of a tornado chart, the widest first.
	Swings []Swing
}

func (r *Range) digits() int {
	if r == nil || r.Feasible == 0 {
		return human.SupportedDigits(1, 1)
	}
	return human.SupportedDigits(r.RuntimeS[0], r.RuntimeS[2])
}

// Percentiles are the 5th, 50th and 95th.
type Percentiles [3]float64

// Swing is the effect of one input at each end of its range, while the others keep the study's values.
// The measured error of an extrapolated market is the Key "extrapolation", in standard deviations.
type Swing struct {
	Key, Label string
	From, To   float64
	// The figures are zero at an end that is not feasible.
	FromS, ToS, FromQubits, ToQubits float64
}

// width is infinite if just one end is feasible.
func (s Swing) width() float64 {
	if s.FromS == s.ToS {
		return 0
	}
	return math.Abs(math.Log(s.FromS) - math.Log(s.ToS))
}

// findRange returns the range of a study whose design has been chosen, or nil if nothing is uncertain.
func findRange(e *costing.Engine, study *Study) *Range {
	draws := sampler{engine: e.WithMisses(errors.AnyMiss), study: study, varied: map[variedMarket]*market.Market{}}
	inputs, swings := draws.inputs()
	if len(inputs) == 0 {
		return nil
	}
	u := &study.Uncertainty
	r := &Range{Draws: cmp.Or(u.Draws, defaultDraws), Seed: cmp.Or(u.Seed, study.Simulator.Seed), CentreS: draws.try(0).runtimeS, Swings: swings}
	var runtimes, qubits, speedups []float64
	var wins, inTime float64
	for _, values := range latinHypercube(inputs, r.Draws, r.Seed) {
		if e.Err() != nil {
			return nil
		}
		got := draws.try(0, values...)
		if !got.feasible {
			continue
		}
		runtimes, qubits, speedups = append(runtimes, got.runtimeS), append(qubits, got.qubits), append(speedups, got.speedup)
		if got.speedup > 1 {
			wins++
		}
		if got.inTime {
			inTime++
		}
	}
	r.Feasible, r.WinShare, r.DeadlineShare = len(runtimes), wins/float64(r.Draws), inTime/float64(r.Draws)
	r.RuntimeS, r.PhysicalQubits, r.Speedup = percentiles(runtimes), percentiles(qubits), percentiles(speedups)
	for i := range r.Swings {
		s := &r.Swings[i]
		from, to := draws.try(i, s.From), draws.try(i, s.To)
		s.FromS, s.FromQubits, s.ToS, s.ToQubits = from.runtimeS, from.qubits, to.runtimeS, to.qubits
	}
	slices.SortStableFunc(r.Swings, func(a, b Swing) int { return cmp.Compare(b.width(), a.width()) })
	return r
}

// A sampler costs a study with other values for its uncertain inputs.
type sampler struct {
	engine *costing.Engine
	study  *Study
	varied map[variedMarket]*market.Market
}

type variedMarket struct {
	of         *market.Market
	deviations float64
}

// inputs are those of the study and then, if its market is extrapolated or may become so, the error of that.
func (t *sampler) inputs() (inputs []distribution, swings []Swing) {
	add := func(key, label string, input distribution) {
		inputs, swings = append(inputs, input), append(swings, Swing{Key: key, Label: label, From: input.From, To: input.To})
	}
	for _, u := range t.study.Uncertainty.Inputs {
		add(u.Key, u.Label, uniform(u.From, u.To, u.Log))
	}
	isExtrapolated := func(study *Study) bool {
		m, err := t.engine.Market(study)
		return t.engine.OK(err) && m.Extrapolated
	}
	if isExtrapolated(t.study) || slices.ContainsFunc(t.study.Uncertainty.Inputs, func(u Uncertain) bool {
		changed := *t.study
		u.Field.Set(&changed, u.To)
		return isExtrapolated(&changed)
	}) {
		add("extrapolation", "Error of extrapolating the market", normal())
	}
	return inputs, swings
}

// An outcome is zero unless it is feasible.
type outcome struct {
	feasible, inTime          bool
	runtimeS, qubits, speedup float64
}

// try gives values to the inputs from first on. Values that no market or machine could have are not feasible.
func (t *sampler) try(first int, values ...float64) outcome {
	study, deviations := *t.study, 0.0
	for i, value := range values {
		if own := study.Uncertainty.Inputs; first+i < len(own) {
			own[first+i].Field.Set(&study, value)
		} else {
			deviations = value
		}
	}
	e := t.engine
	valid, err := keys.Validate(&study)
	if !e.OK(err) {
		return outcome{}
	}
	m, err := e.Market(valid)
	if err == nil && deviations != 0 {
		m, err = t.vary(m, deviations)
	}
	if !e.OK(err) {
		return outcome{}
	}
	c, err := e.CostOn(m, valid)
	if !e.OK(err) || !c.Feasible() {
		return outcome{}
	}
	return outcome{true, c.RuntimeS() <= study.DeadlineS, c.RuntimeS(), c.PhysicalQubits(), c.Speedup()}
}

func (t *sampler) vary(m *market.Market, deviations float64) (_ *market.Market, err error) {
	key := variedMarket{m, deviations}
	if t.varied[key] == nil {
		t.varied[key], err = m.Varied(deviations)
	}
	return t.varied[key], err
}
