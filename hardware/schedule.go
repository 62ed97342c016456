package hardware

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

const (
	standardSchedule = "standard"
	reactionLimited  = "reaction_limited"
)

// Schedules lists the values that [Spec.Schedule] can take, the default first.
func Schedules() []string { return []string{standardSchedule, reactionLimited} }

func (p Profile) checkSchedule() error {
	switch {
	case !slices.Contains(Schedules(), p.Schedule):
		return fmt.Errorf("unknown schedule %s%s; choose from %s", quote(p.Schedule), suggestion(p.Schedule, Schedules()), strings.Join(Schedules(), ", "))
	case p.Schedule == reactionLimited && p.ReactionNs == 0:
		return fmt.Errorf("the %s schedule needs a reaction time, and %s states none; set reaction_ns", reactionLimited, quote(p.Name))
	}
	return nil
}

// Pace is the logical cycles taken by each kind of step that waits for the one before it.
type Pace struct {
	T       float64 // a T gate, or a layer of T gates inside rotations
	Toffoli float64 // a layer of Toffolis
	Lookup  float64 // a Toffoli of a sequential lookup
}

// lookupCycles is the least time for an entry of a lookup, whose output rows are reached from two sides
// (Gidney and Ekerå, arXiv:1905.09749).
const lookupCycles = 0.5

// Pace returns the pace of the machine's schedule at the given distance.
func (m *Machine) Pace(distance int) Pace { return m.pace(m.codeTable.At(distance).CycleNs) }

// pace takes an unscaled cycle time.
func (m *Machine) pace(cycleNs float64) Pace {
	reactionNs := m.profile.ReactionNs / m.timeScale
	if m.profile.Schedule == reactionLimited {
		step := max(reactionNs, m.profile.MeasurementNs) / cycleNs // nothing reacts to an outcome before it is measured
		return Pace{T: step, Toffoli: step, Lookup: max(lookupCycles, step)}
	}
	step := reactionNs / cycleNs
	return Pace{T: max(1, step), Toffoli: max(cyclesPerToffoli, step), Lookup: max(cyclesPerToffoli, step)}
}

// ReactionFloorNs is the time that a run spends reacting to measurements. Neither faster gates nor a
// time scale shorten it. It is 0 on a machine that states no reaction time.
func (m *Machine) ReactionFloorNs(c Counts, tPerRotation float64) float64 {
	return m.profile.ReactionNs * (c.T + tPerRotation*c.RotationDepth + c.toffoliLayers())
}

// steps is a circuit as a schedule sees it.
type steps struct {
	plain    float64 // measurements, which take a cycle under any schedule
	t        float64
	layers   float64 // of Toffolis, apart from lookups
	lookups  float64
	waitNs   float64 // unscaled, like the times in the code's table
	slowdown float64

	// The peak is the layers that consume magic states fastest. No states are stored in advance for it.
	peakLayers, peakToffolis float64
}

func (p *problem) findSteps(c *Counts) {
	lookups := min(c.LookupToffoli, c.toffoliLayers(), c.Toffoli)
	s := &p.steps
	s.plain, s.t = c.Measurements+c.Rotations, c.T+p.layout.TPerRotation*c.RotationDepth
	s.layers, s.lookups, s.waitNs, s.slowdown = c.toffoliLayers()-lookups, lookups, c.WaitNs/p.timeScale, 1
	switch toffolis := c.Toffoli - lookups; {
	case c.WidestToffoliLayer > 1 && toffolis > s.layers && s.layers > 0:
		// A layer's time is convex in its width, so the slowest circuit with these counts
		// has only layers of the greatest width and layers of one.
		width := max(min(c.WidestToffoliLayer, toffolis), toffolis/s.layers)
		s.peakLayers = min(s.layers, (toffolis-s.layers)/(width-1))
		s.peakToffolis = min(toffolis, s.peakLayers*width)
	case p.profile.Schedule == reactionLimited && s.layers > 0:
		s.peakLayers, s.peakToffolis = s.layers, toffolis
	}
}

// timing is a run at one distance that never waits for a magic state.
type timing struct {
	cycleNs       float64
	circuit       float64 // whole cycles
	cycles        float64 // the same, slowed down as a job asks
	exact         float64 // and that before rounding
	peakCycles    float64 // those of the cycles that the peak takes
	offPeakCycles float64 // and the rest
}

// hasFixedCycles reports whether the run takes the layout's cycles at every distance.
func (p *problem) hasFixedCycles() bool { return p.steps.waitNs == 0 && p.profile.ReactionNs == 0 }

// timeAt returns the timing at a row of the code's table, which is valid until the next call. The searches call it in
// their inner loops, so it recomputes only what can have changed.
func (p *problem) timeAt(row int) *timing {
	t := &p.timing
	known := t.cycleNs > 0 && p.hasFixedCycles()
	t.cycleNs = p.codeTable.Rows[row].CycleNs
	if known {
		return t
	}
	s, exact, perLayer := &p.steps, p.layout.Cycles, float64(cyclesPerToffoli)
	if !p.hasFixedCycles() {
		pace := p.pace(t.cycleNs)
		exact, perLayer = s.plain+pace.T*s.t+pace.Toffoli*s.layers+pace.Lookup*s.lookups+s.waitNs/t.cycleNs, pace.Toffoli
	}
	t.circuit, t.exact, t.peakCycles = roundUp(exact), exact*s.slowdown, perLayer*s.peakLayers*s.slowdown
	t.cycles = math.Ceil(t.circuit * s.slowdown)
	t.offPeakCycles = max(0, t.cycles-t.peakCycles)
	return t
}

// leastNs is the time before any rounding, which never falls as the distance grows.
func (t *timing) leastNs() float64 { return t.exact * t.cycleNs }
