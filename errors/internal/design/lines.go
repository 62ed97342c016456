package design

import (
	"math/bits"

	"example.com/qpest.git/errors/ledger"
)

// Lines is a set of ledger lines.
type Lines uint16

// Of returns the set of some lines.
func Of(lines ...ledger.Source) Lines {
	var set Lines
	for _, line := range lines {
		set |= 1 << line
	}
	return set
}

func (s Lines) has(line ledger.Source) bool { return s&(1<<line) != 0 }

func (s Lines) count() float64 { return float64(bits.OnesCount16(uint16(s))) }

func (s Lines) all(yield func(ledger.Source) bool) {
	for s != 0 && yield(ledger.Source(bits.TrailingZeros16(uint16(s)))) {
		s &= s - 1
	}
}
