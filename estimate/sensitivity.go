package estimate

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/costing"
)

// variation multiplies one input of a study by about a factor.
type variation struct {
	input  string
	change func(s *Study, factor float64)
	// measure, if the factor is not met exactly, reads the input off the costed study.
	measure func(*costing.Costing) float64
}

// Sensitivity gives the exponents with which runtime and qubits follow an input: 2 means that doubling it quadruples them.
type Sensitivity struct {
	Input           string
	Runtime, Qubits float64
}

// sensitivities halves and doubles each input. Smaller steps would show only the jumps between whole numbers of qubits.
func sensitivities(e *costing.Engine, c *costing.Costing) []Sensitivity {
	var list []Sensitivity
	for _, v := range variations(c) {
		if s, ok := v.slopes(e, &c.Study); ok {
			list = append(list, s)
		}
	}
	slices.SortStableFunc(list, func(a, b Sensitivity) int { return cmp.Compare(math.Abs(b.Runtime), math.Abs(a.Runtime)) })
	return list
}

func variations(c *costing.Costing) []variation {
	// Pins suit one size, and would hide the effect of another.
	resize := func(s *Study, assets, periods float64) {
		*s = costing.Unpinned(*s)
		s.Market.Size, s.Market.Periods = max(1, int(float64(c.Assets())*assets)), max(1, int(float64(c.Periods())*periods))
	}
	list := []variation{
		{"κ", func(s *Study, f float64) { *s = scaleKappa(c, f) }, kappaOf},
		{"assets", func(s *Study, f float64) { resize(s, f, 1) }, func(at *costing.Costing) float64 { return float64(at.Assets()) }},
		{"periods", func(s *Study, f float64) { resize(s, 1, f) }, func(at *costing.Costing) float64 { return float64(at.Periods()) }},
	}
	vary := func(input string, change func(s *Study, factor float64)) {
		list = append(list, variation{input: input, change: change})
	}
	profile, h := c.Request.Machine.Profile(), &c.Study.Hardware
	vary("error budget", func(s *Study, f float64) { s.Budget.Error *= f })
	vary("failure probability", func(s *Study, f float64) { s.Budget.Failure *= f })
	if !c.Study.Portfolio.Objective.ChoosesReturn() {
		vary("target return", func(s *Study, f float64) {
			s.Portfolio.TargetReturn, s.Portfolio.AnnualReturn = new(c.Instance.Solution.TargetReturn*f), nil
		})
	}
	vary("gate and measurement times", func(s *Study, f float64) { s.Hardware.Spec.TimeScale = cmp.Or(h.Spec.TimeScale, 1) * f })
	vary("physical error rate", func(s *Study, f float64) { s.Hardware.Spec.ErrorRate = profile.ErrorRate * f })
	vary("T-state error rate", func(s *Study, f float64) { s.Hardware.Spec.TErrorRate = profile.TErrorRate * f })
	vary("machines", func(s *Study, f float64) { s.Hardware.Machines = int(2 * f * c.Machines()) })
	if profile.ReactionNs > 0 {
		vary("reaction time", func(s *Study, f float64) { s.Hardware.Spec.ReactionNs = profile.ReactionNs * f })
	}
	if shrinkage := c.Instance.Market().Shrinkage; shrinkage > 0 {
		vary("shrinkage", func(s *Study, f float64) { s.Market.Shrinkage, s.Market.LedoitWolf = shrinkage*f, false })
	}
	if costing.UsesIdealQRAM(&c.Study) {
		vary("qRAM switch time", func(s *Study, f float64) { s.Hardware.Ideal.SwitchNs *= f })
		if h.Ideal.ErrorRate > 0 {
			vary("qRAM error rate", func(s *Study, f float64) { s.Hardware.Ideal.ErrorRate *= f })
		}
	}
	return list
}

// slopes takes the widest pair of half, same and double at which both designs are feasible.
func (v *variation) slopes(e *costing.Engine, base *Study) (Sensitivity, bool) {
	at := func(factor float64) (c *costing.Costing, input float64) {
		study := *base
		v.change(&study, factor)
		c = e.Try(&study)
		switch {
		case c == nil || !c.Feasible():
			return nil, 0
		case v.measure != nil:
			return c, v.measure(c)
		}
		return c, factor
	}
	// An input that moves by less than this shows only such jumps.
	const leastRatio = 1.4
	for _, pair := range [][2]float64{{0.5, 2}, {1, 2}, {0.5, 1}} {
		low, from := at(pair[0])
		high, to := at(pair[1])
		if low != nil && high != nil && to > leastRatio*from {
			span := math.Log(to / from)
			return Sensitivity{v.input, math.Log(high.RuntimeS()/low.RuntimeS()) / span, math.Log(high.PhysicalQubits()/low.PhysicalQubits()) / span}, true
		}
	}
	return Sensitivity{}, false
}
