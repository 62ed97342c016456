package feasibility

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/models"
)

// response gives the runtime and qubits, in any unit, with one input multiplied by a factor.
// Both are infinite where no design is feasible.
type response func(factor float64) (runtime, qubits float64)

// Sensitivity is estimate.Sensitivity, which documents it.
type Sensitivity struct {
	Input           string
	Runtime, Qubits float64
}

// Sensitivities halves and doubles each input. Smaller steps would only see the staircase of whole qubits.
func Sensitivities(e *costing.Engine, c *costing.Costing) []Sensitivity {
	var list []Sensitivity
	add := func(input string, respond response) {
		if s, ok := slopes(respond); ok {
			s.Input = input
			list = append(list, s)
		}
	}
	vary := func(input string, change func(s *costing.Study, factor float64)) {
		add(input, func(factor float64) (float64, float64) {
			study := c.Study
			change(&study, factor)
			if p, err := e.Cost(&study); err == nil && p.Feasible() {
				return p.RuntimeS(), p.PhysicalQubits()
			}
			return math.Inf(1), math.Inf(1)
		})
	}
	// Both ends of a change of size come from the model, so that its misfit to the data cancels.
	resize := func(s *costing.Study, assets, periods float64) {
		s.Algorithm.Pinned, s.Algorithm.Threshold = errors.Settings{}, nil
		s.Market.Size, s.Market.Periods = int(float64(c.Assets())*assets), int(float64(c.Periods())*periods)
	}
	profile, h := c.Request.Machine.Profile(), &c.Study.Hardware
	add("κ", kappaScaling(e, c))
	vary("assets", func(s *costing.Study, f float64) { resize(s, f, 1) })
	vary("periods", func(s *costing.Study, f float64) { resize(s, 1, f) })
	vary("error budget", func(s *costing.Study, f float64) { s.Budget.Error *= f })
	vary("failure probability", func(s *costing.Study, f float64) { s.Budget.Failure *= f })
	vary("target return", func(s *costing.Study, f float64) {
		s.Portfolio.SetTarget(c.Instance.Solution.TargetReturn * f)
	})
	vary("gate and measurement times", func(s *costing.Study, f float64) { s.Hardware.Spec.TimeScale = cmp.Or(h.Spec.TimeScale, 1) * f })
	vary("physical error rate", func(s *costing.Study, f float64) { s.Hardware.Spec.ErrorRate = profile.ErrorRate * f })
	vary("T-state error rate", func(s *costing.Study, f float64) { s.Hardware.Spec.TErrorRate = profile.TErrorRate * f })
	vary("machines", func(s *costing.Study, f float64) { s.Hardware.Machines = int(2 * f * c.Machines()) })
	if shrinkage := c.Instance.Market().Shrinkage; shrinkage > 0 {
		vary("shrinkage", func(s *costing.Study, f float64) { s.Market.Shrinkage, s.Market.LedoitWolf = shrinkage*f, false })
	}
	if h.Memory == models.Ideal {
		vary("qRAM switch time", func(s *costing.Study, f float64) { s.Hardware.Ideal.SwitchNs *= f })
		if h.Ideal.ErrorRate > 0 {
			vary("qRAM error rate", func(s *costing.Study, f float64) { s.Hardware.Ideal.ErrorRate *= f })
		}
	}
	slices.SortStableFunc(list, func(a, b Sensitivity) int { return cmp.Compare(math.Abs(b.Runtime), math.Abs(a.Runtime)) })
	return list
}

// slopes takes the widest pair of half, same and double at which both designs are feasible.
func slopes(respond response) (Sensitivity, bool) {
	for _, pair := range [][2]float64{{0.5, 2}, {1, 2}, {0.5, 1}} {
		lowRuntime, lowQubits := respond(pair[0])
		highRuntime, highQubits := respond(pair[1])
		if !math.IsInf(lowRuntime+highRuntime, 1) {
			span := math.Log(pair[1] / pair[0])
			return Sensitivity{Runtime: math.Log(highRuntime/lowRuntime) / span, Qubits: math.Log(highQubits/lowQubits) / span}, true
		}
	}
	return Sensitivity{}, false
}
