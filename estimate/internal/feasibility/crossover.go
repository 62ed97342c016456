package feasibility

import (
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/models/market"
)

const (
	crossoverLimit = 1_000_000_000
	sizesPerDecade = 3
)

// Crossover is what estimate.Crossover is made from.
type Crossover struct {
	Assets, Limit                  int
	QuantumGrowth, ClassicalGrowth float64
	Curve                          []*costing.Costing
	Note                           string
}

// FindCrossover grows the market and costs both sides afresh at each size, where it chooses any open hardware keys again.
func FindCrossover(e *costing.Engine, base *costing.Costing, open []*costing.Key) *Crossover {
	study, m := &base.Study, base.Instance.Market()
	// Settings that suit one size would invent a crossover, or hide one, at another.
	grown := study.Unpinned()
	at := func(assets int) (*costing.Costing, error) {
		grown.Market.Size = assets
		return e.Refit(&grown, open)
	}
	c := &Crossover{Limit: crossoverLimit, Note: growthNote(study, m)}
	if open != nil {
		c.Note += " The route is held, and the hardware that was left to the search is chosen at each size."
	}
	var failure error
	for step := sizesPerDecade; step <= 9*sizesPerDecade; step++ {
		point, err := at(int(math.Round(math.Pow(10, float64(step)/sizesPerDecade))))
		if err != nil {
			failure = err
			continue
		}
		c.Curve = append(c.Curve, point)
	}
	feasible := slices.DeleteFunc(slices.Clone(c.Curve), func(p *costing.Costing) bool { return !p.Feasible() })
	switch {
	case len(c.Curve) == 0:
		c.Note = "The market cannot be grown: " + failure.Error() + "."
	case len(feasible) == 0:
		c.Note += " No size is feasible."
	case len(feasible) < len(c.Curve):
		c.Note += " Sizes at which no design is feasible count as no win."
	}
	c.setGrowth(feasible)
	if first := slices.IndexFunc(c.Curve, wins); first >= 0 {
		c.Assets = c.Curve[first].Assets()
		if first > 0 {
			c.Assets = leastWinning(c.Curve[first-1].Assets(), c.Assets, at)
		} else {
			c.Note += " Quantum wins at the smallest size tried."
		}
	}
	return c
}

// setGrowth measures the last decade of the feasible sizes.
func (c *Crossover) setGrowth(feasible []*costing.Costing) {
	if last := len(feasible) - 1; last > 0 {
		from, to := feasible[max(0, last-sizesPerDecade)], feasible[last]
		span := math.Log(float64(to.Assets()) / float64(from.Assets()))
		c.QuantumGrowth, c.ClassicalGrowth = math.Log(to.RuntimeS()/from.RuntimeS())/span, math.Log(to.ClassicalS()/from.ClassicalS())/span
	}
}

func wins(p *costing.Costing) bool { return p.Feasible() && p.Speedup() > 1 }

// leastWinning narrows a losing and a winning size to within 1%.
func leastWinning(loses, winning int, at func(int) (*costing.Costing, error)) int {
	for winning-loses > max(1, loses/100) {
		middle := max(loses+1, int(math.Sqrt(float64(loses)*float64(winning))))
		if point, err := at(middle); err == nil && wins(point) {
			winning = middle
		} else {
			loses = middle
		}
	}
	return winning
}

func growthNote(study *costing.Study, m *market.Market) string {
	notes := []string{"Other sizes come from a factor model fitted to the data."}
	switch study.Market.Source.Kind {
	case market.Factor:
		notes[0] = "Other sizes come from the same factor model."
	case market.Assumed:
		if notes[0] = "Other sizes keep the assumed figures."; study.Market.Assumed.Kappa > 0 {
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
