package estimate

import (
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models/market"
)

const (
	crossoverLimit = 1_000_000_000
	sizesPerDecade = 3
)

// Crossover compares the two sides as the market grows.
type Crossover struct {
	// Assets is the least size at which quantum wins, or zero if it does not up to Limit.
	Assets, Limit int
	// The growth rates are exponents of N over the last decade of Curve that is feasible.
	QuantumGrowth, ClassicalGrowth float64
	Curve                          []Point
	// Note says how the market was grown, or why it could not be.
	Note string

	// Qubits is the physical qubits at Assets.
	Qubits float64
	// UnspilledAssets and UnspilledQubits are Assets and Qubits if the classical computer had the memory for all its work.
	// They are zero if no size would then win.
	UnspilledAssets int
	UnspilledQubits float64
	// KeepsKappa says that every size has the κ of an assumed market, which no real market could keep.
	KeepsKappa bool
	// LoadGrowth is the exponent for loading the data. The quantum time includes that, so it cannot grow more slowly for ever.
	LoadGrowth float64
}

// findCrossover grows the market and costs both sides afresh at each size, where it chooses any open hardware keys again.
func findCrossover(e *costing.Engine, base *costing.Costing, open []*keys.Key) *Crossover {
	study := &base.Study
	// Settings that suit one size would invent a crossover, or hide one, at another.
	grown, e := costing.Unpinned(*study), e.WithMisses(errors.AnyMiss)
	var failure error
	at := func(assets int) *costing.Costing {
		grown.Market.Size = assets
		c, err := e.CostWithBestHardware(&grown, open)
		if !e.OK(err) {
			failure = err
		}
		return c
	}
	c := &Crossover{Limit: crossoverLimit, KeepsKappa: keepsKappa(study), Note: growthNote(study, base.Instance.Market())}
	if open != nil {
		c.Note += " The route is held, and the hardware that was left to the search is chosen at each size."
	}
	var curve []*costing.Costing
	for step := sizesPerDecade; step <= 9*sizesPerDecade; step++ {
		if size := at(int(math.Round(math.Pow(10, float64(step)/sizesPerDecade)))); size != nil {
			curve, c.Curve = append(curve, size), append(c.Curve, newPoint(size))
		}
	}
	feasible := slices.DeleteFunc(slices.Clone(curve), func(p *costing.Costing) bool { return !p.Feasible() })
	switch {
	case len(curve) == 0:
		c.Note = "The market cannot be grown: " + failure.Error() + "."
	case len(feasible) == 0:
		c.Note += " No size tried is feasible."
	case len(feasible) < len(curve):
		c.Note += " Sizes at which this design is not feasible count as no win."
	}
	c.setGrowth(feasible)
	if first := leastThatWins(curve, (*costing.Costing).Wins, at); first != nil {
		c.Assets, c.Qubits = first.Assets(), first.PhysicalQubits()
		if first == curve[0] {
			c.Note += " Quantum wins at the smallest size tried."
		}
	}
	if first := leastThatWins(curve, func(p *costing.Costing) bool { return p.WithoutSpilling().Wins() }, at); first != nil {
		c.UnspilledAssets, c.UnspilledQubits = first.Assets(), first.PhysicalQubits()
	}
	return c
}

// setGrowth measures the last decade of the feasible sizes.
func (c *Crossover) setGrowth(feasible []*costing.Costing) {
	if last := len(feasible) - 1; last > 0 {
		from, to := feasible[max(0, last-sizesPerDecade)], feasible[last]
		exponent := func(before, after float64) float64 {
			return math.Log(after/before) / math.Log(float64(to.Assets())/float64(from.Assets()))
		}
		c.QuantumGrowth, c.ClassicalGrowth = exponent(from.RuntimeS(), to.RuntimeS()), exponent(from.ClassicalS(), to.ClassicalS())
		c.LoadGrowth = exponent(from.Classical.LoadSeconds, to.Classical.LoadSeconds)
	}
}

// leastThatWins finds the first size of the curve that wins, and narrows the step before it to 1%.
func leastThatWins(curve []*costing.Costing, wins func(*costing.Costing) bool, at func(assets int) *costing.Costing) *costing.Costing {
	first := slices.IndexFunc(curve, wins)
	if first < 0 {
		return nil
	}
	winner := curve[first]
	for loses := curve[max(first-1, 0)].Assets(); winner.Assets()-loses > max(1, loses/100); {
		middle := max(loses+1, int(math.Sqrt(float64(loses)*float64(winner.Assets()))))
		if point := at(middle); point != nil && wins(point) {
			winner = point
		} else {
			loses = middle
		}
	}
	return winner
}

func keepsKappa(study *Study) bool {
	return study.Market.Source.Kind == market.Assumed && study.Market.Assumed.Kappa > 0
}

func growthNote(study *Study, m *market.Market) string {
	notes := []string{"Other sizes come from a factor model fitted to the data."}
	switch study.Market.Source.Kind {
	case market.Factor:
		notes[0] = "Other sizes come from the same factor model."
	case market.Assumed:
		notes[0] = "Other sizes keep the assumed figures."
		if keepsKappa(study) {
			notes[0] = "Other sizes keep the assumed κ, which no real market can: any crossover rests on that."
		}
	}
	if study.Market.Periods > 0 {
		notes = append(notes, "T stays fixed.")
	} else {
		notes = append(notes, "T grows with N.")
	}
	if m.Kind != market.Assumed {
		notes = append(notes, "κ and the success probabilities follow N.")
	}
	if study.Algorithm.Pinned != (errors.Settings{}) {
		notes = append(notes, "Pinned settings are chosen afresh at each size.")
	}
	return strings.Join(notes, " ")
}
