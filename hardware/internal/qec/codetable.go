// Package qec tabulates an error-correcting code by distance and searches for the
// magic-state factories that can be built from its tiles. docs/hardware.md gives the model.
package qec

import (
	"fmt"
	"math"
)

// The table ends at the first of these limits. They keep every product of the model finite.
const (
	MaxDistance = 9999
	leastError  = 1e-250
	largestSize = 1e30
)

// Tile is one logical qubit of a code at one distance.
type Tile struct {
	Distance int
	Error    float64 // chance of a logical fault in one cycle
	Qubits   float64
	CycleNs  float64
}

// CodeTable is a code at the distances 1, 3, 5 and so on: row i has distance 2i+1.
type CodeTable struct {
	Rows []Tile
	best []float64 // least error up to each row; the error itself may rise at first
	tile func(distance int) Tile
}

// NewCodeTable tabulates tile, and checks that tiles have a size and a time that never shrink.
func NewCodeTable(tile func(distance int) Tile) (*CodeTable, error) {
	l := &CodeTable{tile: tile}
	previous, best := Tile{}, math.Inf(1)
	for d := 1; d <= MaxDistance && best > leastError; d += 2 {
		r := tile(d)
		if d > 1 && max(r.Qubits, r.CycleNs) > largestSize {
			break
		}
		if err := checkSize("qubits per tile", r.Qubits, previous.Qubits, d); err != nil {
			return nil, err
		}
		if err := checkSize("cycle time", r.CycleNs, previous.CycleNs, d); err != nil {
			return nil, err
		}
		previous, best = r, min(best, r.Error)
		l.Rows, l.best = append(l.Rows, r), append(l.best, best)
	}
	return l, nil
}

func checkSize(what string, value, previous float64, distance int) error {
	switch {
	case !(value > 0 && value <= largestSize):
		return fmt.Errorf("the formula for the %s gives %g at distance %d; it must be positive and at most %g", what, value, distance, largestSize)
	case value < previous:
		return fmt.Errorf("the formula for the %s falls from %g to %g at distance %d", what, previous, value, distance)
	}
	return nil
}

// At returns the tile of any distance, tabulated or not.
func (l *CodeTable) At(distance int) Tile {
	if i := distance >> 1; distance&1 == 1 && i >= 0 && i < len(l.Rows) {
		return l.Rows[i]
	}
	return l.tile(distance)
}

// RoundNs is the time of one round of error correction, which is a cycle at distance 1.
func (l *CodeTable) RoundNs() float64 { return l.Rows[0].CycleNs }

// Least returns the index of the first row whose error is at most limit, or len(Rows).
func (l *CodeTable) Least(limit float64) int {
	low, high := 0, len(l.best)
	for low < high {
		if middle := (low + high) >> 1; l.best[middle] <= limit {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// sampleRows yields about the given number of rows, evenly spaced from first to last. It skips rows mostly near the
// threshold, where neighbouring distances hardly differ.
func (l *CodeTable) sampleRows(first, last, number int) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		last := min(last, len(l.Rows)-1)
		stride := max(1, (last-first+number)/number)
		for i := first; i <= last; i += stride {
			if !yield(i) {
				return
			}
		}
	}
}
