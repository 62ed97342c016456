package qec

import (
	"math"
	"strconv"
)

// A 15-to-1 unit with input error x and Clifford error c fails with probability 15x + 356c
// and otherwise gives error 35x³ + 7.1c (Beverland et al., arXiv:2211.07629).
const (
	inputsPerUnit      = 15
	failurePerClifford = 356
	outputPerCube      = 35
	outputPerClifford  = 7.1
	// runFailure is the chance, shared between the rounds, that a factory run delivers nothing.
	runFailure = 0.01
)

// WorstTErrorRate is the input error at which every unit fails.
const WorstTErrorRate = 1.0 / inputsPerUnit

const (
	usualRounds = 3
	// maxRounds is enough to take any T error that can be distilled at all below the least error of a code's table.
	maxRounds = 7
	// negligibleClifford is a tile error too small to change the number of units in a round.
	negligibleClifford = 1e-7
)

// unit is a layout of the 15-to-1 circuit: on tiles and in cycles, or on bare qubits and in T-gate times.
type unit struct {
	name                  string
	tiles, cycles         float64
	bareQubits, bareSteps float64
}

var (
	compact = unit{"15-to-1 space efficient", 20, 13, 12, 45}
	quick   = unit{"15-to-1 RM prep", 31, 11, 31, 24}
)

// Unit says which layouts of the 15-to-1 circuit a factory may use.
type Unit int

// The choices of unit.
const (
	EitherUnit Unit = iota
	ReedMuller
	SpaceEfficient
)

// layouts returns the smallest and the fastest layout allowed.
func (u Unit) layouts() (small, fast *unit) {
	switch u {
	case ReedMuller:
		return &quick, &quick
	case SpaceEfficient:
		return &compact, &compact
	default:
		return &compact, &quick
	}
}

// source is what feeds the first round of a chain. Injected states take no qubits or time of their own.
type source struct {
	name       string
	error      float64
	qubits     float64
	durationNs float64 // for each state
	distance   int
}

func (s source) injected() bool { return s.name == "" }

// chainSearch adds to a Pareto set the chains of 15-to-1 rounds that are fed by one source.
type chainSearch struct {
	codeTable   *CodeTable
	device      Device
	source      source
	paretoSet   *paretoSet
	spares      unitCounts
	small, fast *unit

	length int
	ideal  [maxRounds + 1]float64 // the error after so many rounds with perfect Cliffords
	rows   [maxRounds]int
	units  [maxRounds]float64
}

func newChainSearch(c *Catalogue, f *paretoSet, from source) *chainSearch {
	s := &chainSearch{codeTable: c.codeTable, device: c.device, source: from, paretoSet: f, spares: unitCounts{}}
	s.small, s.fast = c.device.Unit.layouts()
	return s
}

func searchInjected(c *Catalogue, f *paretoSet) {
	newChainSearch(c, f, source{error: c.device.TErrorRate}).run(usualRounds)
}

// searchSources offers each source alone, and followed by as many 15-to-1 rounds as needed.
func searchSources(sources []source) func(*Catalogue, *paretoSet) {
	return func(c *Catalogue, f *paretoSet) {
		for _, from := range sources {
			if alone := (Design{Error: from.error, Qubits: from.qubits, DurationNs: from.durationNs, Distance: from.distance}); f.accepts(&alone) {
				alone.Label = string(appendRound(nil, 1, from.name))
				f.add(alone)
			}
		}
		for _, from := range sources {
			newChainSearch(c, f, from).run(0)
		}
	}
}

// run tries chains of up to the given length, and longer ones while their input error still matters.
func (s *chainSearch) run(length int) {
	s.ideal[0] = s.source.error
	loose := min(s.paretoSet.loose, s.source.error)
	tight := min(s.paretoSet.tight, loose)
	for s.length = 1; s.length <= maxRounds; s.length++ {
		x := s.ideal[s.length-1]
		if x >= WorstTErrorRate || s.length > length && x <= negligible*tight {
			return
		}
		s.ideal[s.length] = outputPerCube * x * x * x
		s.place(s.length-1, len(s.codeTable.Rows), loose, tight)
	}
}

// place chooses the distance of a round, from the last to the first, given the range of output
// errors that later rounds can use. The distances tried run from the least that can work to
// the first at which the round's own faults are negligible.
func (s *chainSearch) place(round, top int, loose, tight float64) {
	if round < 0 {
		s.evaluate()
		return
	}
	room := min(loose, s.source.error) - s.ideal[round+1]
	if room <= 0 {
		return
	}
	first := s.codeTable.Least(min(room/outputPerClifford, 1.0/failurePerClifford))
	if s.onBareQubits(round, 0) {
		first = max(first, 1)
		s.rows[round] = 0
		if outputPerClifford*s.device.ErrorRate <= room {
			s.evaluate()
		}
	}
	last := max(first, s.codeTable.Least(min(negligible*min(tight, room)/outputPerClifford, negligibleClifford)))
	for i := range s.codeTable.sampleRows(first, min(last, top), distancesPerRound[s.length]) {
		s.rows[round] = i
		if s.dominated(round) {
			return
		}
		own := outputPerClifford * s.codeTable.Rows[i].Error
		s.place(round-1, i, math.Cbrt((loose-own)/outputPerCube), math.Cbrt(max(tight-own, negligible*tight)/outputPerCube))
	}
}

// distancesPerRound bounds the search, by the length of the chain, to some thousands of chains.
var distancesPerRound = [maxRounds + 1]int{1: 64, 2: 32, 3: 16, 4: 8, 5: 6, 6: 4, 7: 3}

// onBareQubits reports whether a round on this row runs on physical qubits.
func (s *chainSearch) onBareQubits(round, row int) bool {
	return round == 0 && row == 0 && s.source.injected()
}

// partialDesign is the chain being built, with only what its source, length and last round decide.
func (s *chainSearch) partialDesign() Design {
	last := s.rows[s.length-1]
	d := Design{Distance: max(s.source.distance, s.codeTable.Rows[last].Distance), exitError: s.codeTable.Rows[last].Error}
	if s.source.injected() {
		d.LeastRow, d.Tier = last, max(0, s.length-usualRounds)
	}
	return d
}

// dominated reports whether a known design beats every chain that ends with the rounds from this one on.
func (s *chainSearch) dominated(round int) bool {
	bound, units := s.partialDesign(), 1.0
	for j := s.length - 1; j >= round; j-- {
		tile := &s.codeTable.Rows[s.rows[j]]
		bound.Qubits = max(bound.Qubits, units*compact.tiles*tile.Qubits)
		bound.DurationNs += quick.cycles * tile.CycleNs
		units *= inputsPerUnit
	}
	return !s.paretoSet.accepts(&bound)
}

// evaluate offers the chain at the chosen distances to the Pareto set, with each useful mix of units.
func (s *chainSearch) evaluate() {
	var failures [maxRounds]float64
	x := s.source.error
	for j, row := range s.rows[:s.length] {
		c := s.codeTable.Rows[row].Error
		if s.onBareQubits(j, row) {
			c = s.device.ErrorRate
		}
		output := outputPerCube*x*x*x + outputPerClifford*c
		failures[j] = inputsPerUnit*x + failurePerClifford*c
		if failures[j] >= 1 || output > x {
			return
		}
		x = output
	}
	if x > s.paretoSet.loose {
		return
	}
	needed, floor := 1.0, 0.0
	for j := s.length - 1; j >= 0; j-- {
		s.units[j] = s.spares.fewest(needed, failures[j], runFailure/float64(s.length))
		needed = inputsPerUnit * s.units[j]
		qubits, _ := s.size(j, s.small)
		floor = max(floor, qubits)
	}
	// A round takes the quick unit whenever that fits in the factory, so only these sizes matter.
	s.offer(x, floor)
	for j := range s.length {
		if qubits, _ := s.size(j, s.fast); qubits > floor {
			s.offer(x, qubits)
		}
	}
}

// size returns the qubits and time of a round made of the given unit.
func (s *chainSearch) size(round int, u *unit) (qubits, ns float64) {
	if s.onBareQubits(round, s.rows[round]) {
		return s.units[round] * u.bareQubits, u.bareSteps * s.device.TGateNs
	}
	tile := &s.codeTable.Rows[s.rows[round]]
	return s.units[round] * u.tiles * tile.Qubits, u.cycles * tile.CycleNs
}

func (s *chainSearch) quickest(round int, qubits float64) *unit {
	if needed, _ := s.size(round, s.fast); needed <= qubits {
		return s.fast
	}
	return s.small
}

// offer tries the rounds on so many qubits. A source works either before them, with a copy for each
// input on the same qubits, or beside them, with as many copies as keep them busy.
func (s *chainSearch) offer(stateError, qubits float64) {
	try := func(roundQubits, copies, moreQubits, moreNs float64) {
		d := s.partialDesign()
		d.Error, d.Qubits, d.DurationNs = stateError, roundQubits+moreQubits, moreNs+s.roundsNs(roundQubits)
		if s.paretoSet.accepts(&d) {
			d.Label = s.label(copies, roundQubits)
			s.paretoSet.add(d)
		}
	}
	inputs := inputsPerUnit * s.units[0]
	try(max(qubits, inputs*s.source.qubits), inputs, 0, s.source.durationNs)
	if !s.source.injected() {
		copies := math.Ceil(inputs * s.source.durationNs / s.roundsNs(qubits))
		try(qubits, copies, copies*s.source.qubits, 0)
	}
}

func (s *chainSearch) roundsNs(qubits float64) (total float64) {
	for j := range s.length {
		_, ns := s.size(j, s.quickest(j, qubits))
		total += ns
	}
	return total
}

// label lists the rounds as Microsoft's estimator does: "18x15-to-1 space efficient@5;1x15-to-1 RM prep@17".
func (s *chainSearch) label(copies, qubits float64) string {
	text := make([]byte, 0, 160)
	if !s.source.injected() {
		text = appendRound(text, copies, s.source.name)
	}
	for j, row := range s.rows[:s.length] {
		text = append(appendRound(text, s.units[j], s.quickest(j, qubits).name), '@')
		text = strconv.AppendInt(text, int64(s.codeTable.Rows[row].Distance), 10)
	}
	return string(text)
}

func appendRound(text []byte, units float64, name string) []byte {
	if len(text) > 0 {
		text = append(text, ';')
	}
	return append(append(strconv.AppendFloat(text, units, 'f', -1, 64), 'x'), name...)
}
