package circuit

// Tally counts operations. Counts are means where a circuit repeats until it succeeds.
type Tally struct {
	Toffoli, ToffoliDepth, T, Rotations float64
	// Measurements leaves out those that uncompute, and includes the calls to an ideal device.
	Measurements float64
	// An ideal device is timed by the bits of its addresses and words. These sum a, b, a² and a·b over its calls.
	DeviceAddress, DeviceWord, DeviceAddressSquared, DeviceProduct float64
	// Gates counts everything that is applied. Half of the bits of a word are taken to be 1.
	Gates float64
}

func (t *Tally) add(other Tally, times float64) {
	t.Toffoli += times * other.Toffoli
	t.ToffoliDepth += times * other.ToffoliDepth
	t.T += times * other.T
	t.Rotations += times * other.Rotations
	t.Measurements += times * other.Measurements
	t.DeviceAddress += times * other.DeviceAddress
	t.DeviceWord += times * other.DeviceWord
	t.DeviceAddressSquared += times * other.DeviceAddressSquared
	t.DeviceProduct += times * other.DeviceProduct
	t.Gates += times * other.Gates
}

// RoutineCounts is what one routine contributes to a circuit.
type RoutineCounts struct {
	// Calls counts whole calls, and Pieces the circuits that they are made of, such as a lookup for each level of a tree.
	Calls, Pieces float64
	// Own leaves out the routines that it calls.
	Own Tally
}

// Counts holds the gate counts of a circuit, in total and by routine.
type Counts struct {
	Total    Tally
	Routines map[string]RoutineCounts
	// WidestLayer is the most Toffolis that run at once.
	WidestLayer float64
	// Statements is the length of the circuit written out with its loops, and its callees in place.
	Statements float64
	// Irreversible says that the circuit asks for the inverse of a loop that repeats until success.
	Irreversible bool

	outsideRoutines Tally // operations that are not within any routine yet; the nearest calling routine gets them
}

// Count counts each sub-circuit once, however often it is called.
func (c *Circuit) Count() *Counts {
	if c.counts != nil {
		return c.counts
	}
	p := &Counts{Routines: map[string]RoutineCounts{}}
	var direct Tally
	for i := range c.Ops {
		if op := &c.Ops[i]; op.Kind == Call || op.Kind == Retry {
			p.include(op)
			p.Irreversible = p.Irreversible || op.Callee.Count().Irreversible || op.Kind == Retry && c.Inverted
		} else {
			p.WidestLayer = max(p.WidestLayer, direct.count(op))
		}
	}
	p.Statements += direct.Gates
	p.Total.add(direct, 1)
	p.outsideRoutines.add(direct, 1)
	if c.Share > 0 {
		p.addRoutine(c.Name, RoutineCounts{Calls: c.Share, Pieces: 1, Own: p.outsideRoutines}, 1)
		p.outsideRoutines = Tally{}
	}
	c.counts = p
	return p
}

func (p *Counts) include(call *Op) {
	callee := call.Callee.Count()
	p.Total.add(callee.Total, call.Times)
	p.outsideRoutines.add(callee.outsideRoutines, call.Times)
	for name, part := range callee.Routines {
		p.addRoutine(name, part, call.Times)
	}
	p.WidestLayer = max(p.WidestLayer, callee.WidestLayer)
	if call.Varies {
		p.Statements += call.Times * callee.Statements
	} else {
		p.Statements += callee.Statements
	}
}

func (p *Counts) addRoutine(routine string, part RoutineCounts, times float64) {
	sum := p.Routines[routine]
	sum.Calls += times * part.Calls
	sum.Pieces += times * part.Pieces
	sum.Own.add(part.Own, times)
	p.Routines[routine] = sum
}

// count adds one operation, and returns the width of the layer of Toffolis that it begins, if it does.
func (t *Tally) count(op *Op) (layer float64) {
	gates := 1.0
	switch op.Kind {
	case Toffoli, ControlledSwap, And:
		layer = float64(op.Layer)
		t.Toffoli++
		t.ToffoliDepth += min(1, layer)
	case T:
		t.T++
	case Phase, RotateY:
		t.Rotations++
	case Unand:
		gates = 4
	case Write, Signs:
		gates = float64(len(op.Qubits)) / 2
	case Correct:
		gates = float64(op.Record.Bits) / 2
	case MeasureX:
		gates = 3 * float64(len(op.Qubits))
	case Measure, Postselect:
		t.Measurements++
		gates = float64(len(op.Qubits))
	case Discard:
		gates = float64(len(op.Qubits))
	case AssertZero:
		gates = 0
	case Device:
		address, word := float64(len(op.Arguments[0])), float64(len(op.Qubits))
		t.add(Tally{Measurements: 1, DeviceAddress: address, DeviceWord: word, DeviceAddressSquared: address * address, DeviceProduct: address * word}, 1)
	}
	t.Gates += gates
	return layer
}
