package qec

import (
	"fmt"
	"math"
)

// The Toffoli factory of Gidney and Fowler, arXiv:1812.01238, with the constants of Qualtran's CCZ2TFactory.
const (
	blockTiles     = 32   // of a level-1 T factory, and of the CCZ stage
	levelOneBlocks = 6    // level-1 factories that feed one CCZ stage
	blockCells     = 1000 // tile-cycles in which a fault spoils a block's output
	deliveryCells  = 100  // tile-cycles that move a T state to its use
	cczCycles      = 5.5
	cczInputs      = 8
	cczPerSquare   = 28 // pairs of faulty inputs that go unnoticed
)

// The model ignores rejected states, so we use it only on inputs that are seldom rejected.
const (
	worstInjected = 1e-2
	worstFed      = 1e-3
)

// CatalysisStretch is the factor by which a CCZ factory slows down when a share of its states
// are each turned into two T states, which takes one more cycle.
func CatalysisStretch(share float64) float64 { return 1 + share/cczCycles }

// searchCCZ offers the published two-level factory, and where that is not accurate enough,
// the same CCZ stage fed by chains of 15-to-1 rounds.
func searchCCZ(c *Catalogue, f *front) {
	first := c.ladder.Least(f.loose / blockCells)
	last := max(first, c.ladder.Least(negligible*f.tight/blockCells))
	// inputRange is the range of input errors that the band asks of a stage on this rung.
	inputRange := func(stage Rung) (loose, tight float64) {
		own := blockCells * stage.Error
		return math.Sqrt(max(0, f.loose-own) / cczPerSquare), math.Sqrt(max(f.tight-own, negligible*f.tight) / cczPerSquare)
	}
	for i := range c.ladder.span(first, last, 32) {
		stage := c.ladder.Rungs[i]
		loose, tight := inputRange(stage)
		c.offerTwoLevel(f, stage, loose, tight)
	}
	if f.covered() {
		return
	}
	for i := range c.ladder.span(first, last, 8) {
		stage := c.ladder.Rungs[i]
		loose, tight := inputRange(stage)
		c.offerFed(f, stage, min(loose, worstFed), min(tight, worstFed))
	}
}

func (c *Catalogue) offerTwoLevel(f *front, stage Rung, loose, tight float64) {
	first := max(1, c.ladder.Least(loose/(blockCells+deliveryCells)))
	quietInjection := c.ladder.Least(negligible * math.Cbrt(tight/outputPerCube) / deliveryCells)
	last := max(first, c.ladder.Least(negligible*tight/blockCells), 2*quietInjection+1)
	for i := range c.ladder.span(first, last, 64) {
		if d, ok := twoLevel(c.ladder, c.device.TErrorRate, c.ladder.Rungs[i], stage); ok && f.wants(&d) {
			d.Label = fmt.Sprintf("%dx15-to-1@%d;1x8T-to-CCZ@%d", levelOneBlocks, c.ladder.Rungs[i].Distance, stage.Distance)
			f.add(d)
		}
	}
}

// twoLevel is the published factory, with level-1 blocks and a CCZ stage made of the given tiles.
func twoLevel(ladder *Ladder, tErrorRate float64, levelOne, stage Rung) (Design, bool) {
	injected := tErrorRate + deliveryCells*ladder.At(levelOne.Distance/2).Error
	distilled := outputPerCube*injected*injected*injected + (blockCells+deliveryCells)*levelOne.Error
	return Design{
		Error:      cczError(distilled, stage),
		Qubits:     blockTiles * (levelOneBlocks*levelOne.Qubits + stage.Qubits),
		DurationNs: cczCycles * max(ladder.At(2*levelOne.Distance+1).CycleNs, stage.CycleNs),
	}, injected <= worstInjected && distilled <= worstFed
}

func cczError(input float64, stage Rung) float64 {
	return cczPerSquare*input*input + blockCells*stage.Error
}

// offerFed gives a CCZ stage as many T factories as keep it busy.
func (c *Catalogue) offerFed(f *front, stage Rung, loose, tight float64) {
	// Delivery adds to a T state's error, so its factory must beat the target by up to this factor.
	const margin = 1 + deliveryCells/outputPerClifford
	durationNs := cczCycles * stage.CycleNs
	for k := range c.ladder.span(c.feed.bandOf(loose), c.feed.bandOf(min(tight, loose)/margin), 6) {
		for _, t := range c.feed.band(k) {
			delivered := t.Error + deliveryCells*c.ladder.Rungs[t.Reach].Error
			feeders := math.Ceil(cczInputs * t.DurationNs / durationNs)
			d := Design{Error: cczError(delivered, stage), Qubits: blockTiles*stage.Qubits + feeders*t.Qubits, DurationNs: durationNs, Tier: 1}
			if delivered <= worstFed && f.wants(&d) {
				d.Label = fmt.Sprintf("%.0fx(%s);1x8T-to-CCZ@%d", feeders, t.Label, stage.Distance)
				f.add(d)
			}
		}
	}
}
