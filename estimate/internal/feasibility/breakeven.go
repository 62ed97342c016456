package feasibility

import (
	"cmp"
	"fmt"
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
)

// The ranges over which κ and the accuracy are searched.
const (
	leastKappa, greatestKappa       = 2, 1e12
	finestAccuracy, loosestAccuracy = 1e-12, 0.5
)

// goal is a time to meet. The classical one moves with the accuracy.
type goal struct {
	name    string
	seconds func(*costing.Costing) float64
}

// BreakEven is estimate.BreakEven, which documents it.
type BreakEven struct {
	Goal            string
	GoalS           float64
	Input, Unit     string
	Current, Needed float64
	Possible        bool
	Note, Set       string
}

// BreakEvens finds what one input would need to be to match the classical time, and a deadline if that is not zero.
func BreakEvens(e *costing.Engine, c *costing.Costing, deadline float64) []BreakEven {
	goals := []goal{{"classical", func(p *costing.Costing) float64 { return p.ClassicalS() }}}
	if deadline > 0 {
		goals = append(goals, goal{"deadline", func(*costing.Costing) float64 { return deadline }})
	}
	var list []BreakEven
	for _, g := range goals {
		seconds := g.seconds(c)
		for _, b := range []BreakEven{gateTimeFor(c, seconds), kappaFor(e, c, seconds), accuracyFor(e, c, g)} {
			b.Goal, b.GoalS = g.name, seconds
			if seconds <= c.OverheadS && !b.Possible {
				b.Note = "the classical work that the quantum side needs already takes this long"
			}
			list = append(list, b)
		}
	}
	return list
}

// gateTimeFor scales every time of the machine, an ideal memory's too, which scales the runtime exactly.
func gateTimeFor(c *costing.Costing, seconds float64) BreakEven {
	profile := c.Request.Machine.Profile()
	b := BreakEven{Input: "gate time", Unit: "ns", Current: cmp.Or(profile.GateNs, profile.MeasurementNs)}
	if b.Possible = seconds > c.OverheadS; b.Possible {
		b.Needed = b.Current * (seconds - c.OverheadS) / c.Plan.Seconds
		b.Note = "with measurements and memory faster in proportion"
		const lightCrossesAtomNs = 3e-10 // 0.1 nm at 3e8 m/s
		if b.Needed < lightCrossesAtomNs {
			b.Note = "less than light takes to cross an atom"
		}
	}
	return b
}

func kappaFor(e *costing.Engine, c *costing.Costing, seconds float64) BreakEven {
	b := BreakEven{Input: "κ", Current: c.Plan.Kappa}
	scaled := kappaScaling(e, c)
	quantumS := func(kappa float64) float64 {
		runtime, _ := scaled(kappa / b.Current)
		return runtime * c.Plan.Seconds
	}
	b.Needed, b.Possible = furthestMeeting(leastKappa, greatestKappa, func(kappa float64) bool { return quantumS(kappa)+c.OverheadS <= seconds })
	switch assets := c.Instance.Market().Assets; {
	case !b.Possible:
		b.Note = fmt.Sprintf("not even at κ = %d", leastKappa)
	case b.Needed < float64(assets-2):
		b.Note = "a covariance of full rank has κ of at least " + human.Whole(assets-2)
	}
	return b
}

// kappaScaling returns the factors by which the quantum time and the qubits change when the market's κ is multiplied
// by a factor. No data has another κ, so it compares two assumed markets that share this one's other figures.
func kappaScaling(e *costing.Engine, c *costing.Costing) func(factor float64) (runtime, qubits float64) {
	m, solution := c.Plan.Instance().Market(), c.Instance.Solution
	at := func(factor float64) (seconds, qubits float64) {
		study := c.Study.Uncapped()
		kappa := factor / m.LambdaMin
		amplitude := solution.NormX / kappa
		study.Algorithm.Pinned, study.Algorithm.Threshold, study.Algorithm.Scaling = errors.Settings{}, nil, market.ScalingBalanced
		study.Portfolio = costing.Portfolio{Wealth: 1, Budget: market.BudgetOnes}
		study.Market = costing.Market{Source: market.Source{Kind: market.Assumed}, Size: m.Assets, Periods: m.Periods, Assumed: market.Assumption{
			Kappa: kappa, PW: min(0.5, amplitude*amplitude), PProject: solution.PProject, PChiTilde: m.PChiTilde, Sparsity: m.Sparsity,
		}}
		changed, err := e.Cost(&study)
		if err != nil || !changed.Feasible() {
			return math.Inf(1), math.Inf(1)
		}
		return changed.Plan.Seconds, changed.Plan.Physical.PhysicalQubits
	}
	baseSeconds, baseQubits := at(1)
	return func(factor float64) (float64, float64) {
		if math.IsInf(baseSeconds, 1) {
			return baseSeconds, baseQubits
		}
		seconds, qubits := at(factor)
		return seconds / baseSeconds, qubits / baseQubits
	}
}

func accuracyFor(e *costing.Engine, c *costing.Costing, g goal) BreakEven {
	b := BreakEven{Input: "accuracy", Current: c.Study.Budget.Error}
	study := c.Study
	b.Needed, b.Possible = furthestMeeting(max(loosestAccuracy, b.Current), finestAccuracy, func(accuracy float64) bool {
		study.Budget.Error = accuracy
		point, err := e.Cost(&study)
		return err == nil && point.Feasible() && point.RuntimeS() <= g.seconds(point)
	})
	if !b.Possible {
		b.Note = fmt.Sprintf("not even at an error of %g", max(loosestAccuracy, b.Current))
	}
	return b
}

// furthestMeeting returns, to 0.1%, the value furthest from easy toward hard that still meets a goal.
func furthestMeeting(easy, hard float64, meets func(float64) bool) (float64, bool) {
	if !meets(easy) {
		return 0, false
	}
	for math.Abs(math.Log(hard/easy)) > 1e-3 {
		if middle := math.Sqrt(easy * hard); meets(middle) {
			easy = middle
		} else {
			hard = middle
		}
	}
	return easy, true
}
