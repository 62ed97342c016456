package hardware

import (
	"cmp"
	"math"

	"example.com/qpest.git/internal/fault"
)

// Caps limit a design. Zero means no limit.
type Caps struct {
	MaxQubits     float64
	MaxDurationNs float64
	MaxFactories  float64
}

func (c Caps) check() error {
	if !(c.MaxQubits >= 0 && c.MaxDurationNs >= 0 && c.MaxFactories >= 0) {
		return fault.Input("caps cannot be negative or NaN: %+v", c)
	}
	return nil
}

// limits are caps in the form that the searches use: infinite where there is none, and in unscaled time.
type limits struct{ qubits, runtimeNs, factories float64 }

var unlimited = math.Inf(1)

func (p *problem) limits(caps Caps) limits {
	return limits{
		qubits:    cmp.Or(caps.MaxQubits, unlimited),
		runtimeNs: cmp.Or(caps.MaxDurationNs/p.timeScale, unlimited),
		factories: math.Floor(cmp.Or(caps.MaxFactories, unlimited)),
	}
}

func (p *problem) within(caps Caps) plan {
	if caps.MaxDurationNs > 0 {
		return p.smallest(p.limits(caps))
	}
	return p.fastest(p.limits(caps))
}

// smallest returns the plan of fewest qubits within the limits, and of those the fastest.
func (p *problem) smallest(l limits) plan {
	var best plan
	for from := range p.accurateFactories {
		s := &p.supplies[from.supply]
		for row := max(p.firstRow, from.design.LeastRow); row <= p.lastRow; row++ {
			t := p.timeAt(row)
			qubits, durationNs := p.size(from, row)
			late := t.leastNs() > l.runtimeNs*(1+2*wholeTolerance)
			leastFactories := max(min(1, s.states), s.factoriesWithin(durationNs, l.runtimeNs))
			if late || leastFactories > l.factories || p.layout.Tiles*p.codeTable.Rows[row].Qubits+leastFactories*qubits > l.qubits {
				break // a greater distance is slower and larger still
			}
			longest := p.longest(row, t)
			allowed := min(max(t.cycles, roundDown(l.runtimeNs/t.cycleNs)), longest)
			if allowed < t.cycles || allowed*t.cycleNs < durationNs || t.cycles*t.cycleNs > l.runtimeNs*(1+wholeTolerance) {
				continue
			}
			factories := s.factoriesFor(durationNs, t, allowed)
			// Most plans are too large, and their time is not worth working out.
			if factories <= l.factories && p.plan(from, row, allowed, factories).qubits <= l.qubits {
				pl := p.plan(from, row, min(allowed, s.cyclesWith(durationNs, t, factories)), factories)
				if !best.exists() || pl.qubits < best.qubits || pl.runtimeNs < best.runtimeNs {
					best, l.qubits = pl, pl.qubits
				}
			}
			if allowed < longest && s.peakStates > 0 {
				break // the deadline binds, and a greater distance leaves less time for the peak
			}
		}
	}
	return best
}

// fastest returns the plan of least runtime within the limits on qubits and factories,
// and of those the smallest.
func (p *problem) fastest(l limits) plan {
	var best plan
	l.runtimeNs = unlimited
	for from := range p.accurateFactories {
		s := &p.supplies[from.supply]
		for row := max(p.firstRow, from.design.LeastRow); row <= p.lastRow; row++ {
			t := p.timeAt(row)
			qubits, durationNs := p.size(from, row)
			spare := l.qubits - p.layout.Tiles*p.codeTable.Rows[row].Qubits
			affordable := l.factories
			if s.states > 0 {
				affordable = min(affordable, math.Floor(spare/qubits))
			}
			if spare < 0 || s.states > 0 && affordable < 1 || max(s.deliveryNs(durationNs, affordable), t.leastNs()) > l.runtimeNs {
				break // a greater distance is slower and leaves less room still
			}
			cycles := s.cyclesWith(durationNs, t, affordable)
			if cycles > p.longest(row, t) {
				continue
			}
			if cycles*t.cycleNs <= l.runtimeNs {
				pl := p.plan(from, row, cycles, min(affordable, s.factoriesFor(durationNs, t, cycles)))
				if pl.runtimeNs < l.runtimeNs || pl.qubits < best.qubits {
					best, l.runtimeNs = pl, pl.runtimeNs
				}
			}
			if affordable == l.factories || cycles == t.cycles {
				break // a greater distance could save only a fraction of one cycle
			}
		}
	}
	return best
}
