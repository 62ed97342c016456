package design

import (
	"math/bits"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/ledger"
)

// Lines is a set of ledger lines.
type Lines uint32

// This fails to compile if the ledger has more lines than Lines has bits.
const _ Lines = 1 << (bound.NumLines - 1)

// Of returns the set of some lines.
func Of(lines ...ledger.Source) Lines {
	var set Lines
	for _, line := range lines {
		set |= 1 << line
	}
	return set
}

func (s Lines) has(line ledger.Source) bool { return s&(1<<line) != 0 }

func (s Lines) count() float64 { return float64(bits.OnesCount32(uint32(s))) }

func (s Lines) all(yield func(ledger.Source) bool) {
	for s != 0 && yield(ledger.Source(bits.TrailingZeros32(uint32(s)))) {
		s &= s - 1
	}
}
