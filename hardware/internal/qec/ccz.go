package qec

import (
	"fmt"
	"iter"
	"math"
)

// The Toffoli factory of Gidney and Fowler, arXiv:1812.01238, with the constants of Qualtran's CCZ2TFactory.
const (
	blockTiles     = 32   // of a level-1 T factory, and of the CCZ stage
	levelOneBlocks = 6    // level-1 factories that feed one CCZ stage
	blockCycles    = 5.75 // in which one of them makes a T state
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

// searchCCZ offers the published two-level factory, and where that is not accurate enough,
// the same CCZ stage fed by chains of 15-to-1 rounds.
func searchCCZ(c *Catalogue, f *paretoSet) {
	for stage := range c.stages(f, blockCells, 32) {
		loose, tight := inputRange(f, blockCells*stage.Error)
		c.offerTwoLevel(f, stage, loose, tight)
	}
	c.offerFed(f)
}

// stages yields about the given number of tiles on which a CCZ stage is accurate enough for the band. A fault in any of
// the stage's cells spoils its output.
func (c *Catalogue) stages(f *paretoSet, cells float64, number int) iter.Seq[Tile] {
	return func(yield func(Tile) bool) {
		first := c.codeTable.Least(f.loose / cells)
		for i := range c.codeTable.sampleRows(first, max(first, c.codeTable.Least(negligible*f.tight/cells)), number) {
			if !yield(c.codeTable.Rows[i]) {
				return
			}
		}
	}
}

// inputRange is the range of input errors that the band asks of a stage with the given error of its own.
func inputRange(f *paretoSet, own float64) (loose, tight float64) {
	return math.Sqrt(max(0, f.loose-own) / cczPerSquare), math.Sqrt(max(f.tight-own, negligible*f.tight) / cczPerSquare)
}

func (c *Catalogue) offerTwoLevel(f *paretoSet, stage Tile, loose, tight float64) {
	first := max(1, c.codeTable.Least(loose/(blockCells+deliveryCells)))
	negligibleInjection := c.codeTable.Least(negligible * math.Cbrt(tight/outputPerCube) / deliveryCells)
	last := max(first, c.codeTable.Least(negligible*tight/blockCells), 2*negligibleInjection+1)
	for i := range c.codeTable.sampleRows(first, last, 64) {
		if d, ok := twoLevel(c.codeTable, c.device.TErrorRate, c.codeTable.Rows[i], stage); ok && f.accepts(&d) {
			d.Label = fmt.Sprintf("%dx15-to-1@%d;1x8T-to-CCZ@%d", levelOneBlocks, c.codeTable.Rows[i].Distance, stage.Distance)
			f.add(d)
		}
	}
}

// twoLevel is the published factory, with level-1 blocks and a CCZ stage made of the given tiles.
func twoLevel(codeTable *CodeTable, tErrorRate float64, levelOne, stage Tile) (Design, bool) {
	injected := tErrorRate + deliveryCells*codeTable.At(levelOne.Distance/2).Error
	distilled := outputPerCube*injected*injected*injected + (blockCells+deliveryCells)*levelOne.Error
	// The published time keeps up with the blocks only where a cycle grows with the distance.
	cycleNs := max(codeTable.At(2*levelOne.Distance+1).CycleNs, stage.CycleNs)
	return Design{
		Error:      cczError(distilled, stage),
		Qubits:     blockTiles * (levelOneBlocks*levelOne.Qubits + stage.Qubits),
		DurationNs: max(cczCycles*cycleNs, cczInputs*blockCycles/levelOneBlocks*levelOne.CycleNs),
		Distance:   max(levelOne.Distance, stage.Distance),
		CycleNs:    cycleNs,
	}, injected <= worstInjected && distilled <= worstFed
}

func cczError(input float64, stage Tile) float64 {
	return cczPerSquare*input*input + blockCells*stage.Error
}

// offerFed gives a CCZ stage as many T factories as keep it busy, unless the band is covered already.
func (c *Catalogue) offerFed(f *paretoSet) {
	if f.covered() {
		return
	}
	for stage, t := range c.fedStages(f, blockCells) {
		durationNs := cczCycles * stage.CycleNs
		feeders := math.Ceil(cczInputs * t.DurationNs / durationNs)
		d := Design{
			Error: cczError(t.delivered(), stage), Qubits: blockTiles*stage.Qubits + feeders*t.Qubits,
			DurationNs: durationNs, Distance: max(t.Distance, stage.Distance), CycleNs: stage.CycleNs, Tier: 1,
		}
		if f.accepts(&d) {
			d.Label = fedLabel(feeders, t, stage)
			f.add(d)
		}
	}
}

// fedStages yields the pairs of a CCZ stage and a T factory that are worth trying for the band.
func (c *Catalogue) fedStages(f *paretoSet, cells float64) iter.Seq2[Tile, *Design] {
	// Delivery adds to a T state's error, so its factory must beat the target by up to this factor.
	const margin = 1 + deliveryCells/outputPerClifford
	return func(yield func(Tile, *Design) bool) {
		for stage := range c.stages(f, cells, 8) {
			loose, tight := inputRange(f, cells*stage.Error)
			loose = min(loose, worstFed)
			for k := range c.codeTable.sampleRows(c.feed.bandOf(loose), c.feed.bandOf(min(tight, loose)/margin), 6) {
				feeds := c.feed.band(k)
				for i := range feeds {
					if feeds[i].delivered() <= worstFed && !yield(stage, &feeds[i]) {
						return
					}
				}
			}
		}
	}
}

// delivered is the error of a T state once it has been moved from its last round to a CCZ stage.
func (d *Design) delivered() float64 { return d.Error + deliveryCells*d.exitError }

func fedLabel(feeders float64, t *Design, stage Tile) string {
	return fmt.Sprintf("%.0fx(%s);1x8T-to-CCZ@%d", feeders, t.Label, stage.Distance)
}
