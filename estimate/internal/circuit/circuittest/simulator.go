// Package circuittest is test support: only tests import it. It applies a circuit gate by gate to a state that is held
// as its non-zero amplitudes.
//
// Measurements that uncompute have seeded random outcomes. Discarded qubits are kept as a label on each amplitude,
// so that mixtures are exact, and a loop that repeats until success is simulated only for its successful try.
package circuittest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"

	"example.com/qpest.git/estimate/internal/circuit"
)

// Simulator runs circuits on one state.
type Simulator struct {
	*State
	// Substitutes run in place of the circuits of those names, with their operands. Other tests must show that they do the same.
	Substitutes map[string]func(s *State, inverse bool, operands []circuit.Register)
	// RetryChances holds the chance of success of each Retry, in order.
	RetryChances []float64

	random  *rand.Rand
	records map[*circuit.Record]*big.Int
}

// NewSimulator returns a simulator whose qubits are all 0.
func NewSimulator(qubits int, seed uint64) *Simulator {
	return &Simulator{State: newState(qubits), random: rand.New(rand.NewPCG(seed, 0)), records: map[*circuit.Record]*big.Int{}}
}

// Run applies a circuit to the first qubits. It fails if an ancilla or an AND does not hold what the circuit says.
func (s *Simulator) Run(c *circuit.Circuit) error { return s.run(c, circuit.Frame{}) }

func (s *Simulator) run(c *circuit.Circuit, frame circuit.Frame) error {
	if substitute := s.Substitutes[c.Name]; substitute != nil {
		var operands []circuit.Register
		for _, operand := range c.Operands {
			operands = append(operands, frame.All(operand.Qubits))
		}
		substitute(s.State, c.Inverted, operands)
		return nil
	}
	for i := range c.Ops {
		var err error
		if op := &c.Ops[i]; op.Detail == nil {
			err = s.gate(op, frame.At(op.A), frame.At(op.B), frame.At(op.C))
		} else {
			err = s.operation(op, frame)
		}
		if err != nil && c.Name != "" {
			return fmt.Errorf("%s: %w", c.Name, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

var errDirty = errors.New("an ancilla is not 0")

func (s *Simulator) gate(op *circuit.Op, a, b, c circuit.Qubit) error {
	const none = circuit.None
	switch op.Kind {
	case circuit.X:
		s.flip(none, none, a)
	case circuit.CNOT:
		s.flip(a, none, b)
	case circuit.Toffoli, circuit.And, circuit.Unand:
		if op.Kind == circuit.And && !s.zero(c) {
			return errDirty
		}
		// If it holds the product, either outcome of measuring the target leaves this state, once corrected.
		s.flip(a, b, c)
		if op.Kind == circuit.Unand && !s.zero(c) {
			return errDirty
		}
	case circuit.Swap:
		s.swap(none, a, b)
	case circuit.ControlledSwap:
		s.swap(a, b, c)
	case circuit.Z, circuit.CZ:
		s.multiply(a, b, -1)
	case circuit.S, circuit.T, circuit.Phase:
		s.multiply(a, none, cmplx.Rect(1, op.Angle))
	case circuit.H:
		s.applyGate(a, func(int) matrix { return matrix{{math.Sqrt2 / 2, math.Sqrt2 / 2}, {math.Sqrt2 / 2, -math.Sqrt2 / 2}} })
	case circuit.RotateY:
		gate := rotation(op.Angle)
		s.applyGate(a, func(int) matrix { return gate })
	}
	return nil
}

func (s *Simulator) operation(op *circuit.Op, frame circuit.Frame) error {
	qubits := frame.All(op.Qubits)
	switch op.Kind {
	case circuit.Write, circuit.Signs, circuit.Correct:
		return s.masked(op, frame.At(op.A), frame.At(op.B), qubits)
	case circuit.MeasureX:
		// The qubits are functions of the others, so every outcome is as likely, and leaves a sign.
		outcome := cmp.Or(s.records[op.Record], new(big.Int))
		for i, q := range qubits {
			bit := s.random.UintN(2)
			outcome.SetBit(outcome, op.First+i, bit)
			if bit == 1 {
				s.multiply(q, circuit.None, -1)
			}
			s.clear(q)
		}
		s.records[op.Record] = outcome
	case circuit.Device:
		s.add(qubits, frame.All(op.Arguments[0]), op.Word)
	case circuit.Discard:
		s.discard(qubits)
	case circuit.Postselect:
		s.Project(qubits, 0)
	case circuit.AssertZero:
		if !s.zero(qubits...) {
			return errDirty
		}
	case circuit.Retry:
		before := s.Probability()
		if err := s.run(op.Callee, op.Bind(frame)); err != nil {
			return err
		}
		success := s.Probability() / before
		s.RetryChances = append(s.RetryChances, success)
		s.multiply(circuit.None, circuit.None, complex(1/math.Sqrt(success), 0))
	case circuit.Call:
		callee := op.Bind(frame)
		for range int(op.Times) {
			if err := s.run(op.Callee, callee); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Simulator) masked(op *circuit.Op, control, target circuit.Qubit, qubits circuit.Register) error {
	if op.Mask == nil {
		return errors.New("the circuit was built without its data")
	}
	if op.Kind == circuit.Correct {
		var parity uint
		for i := range op.Record.Bits {
			parity ^= op.Mask.Bit(i) & s.records[op.Record].Bit(i)
		}
		if parity == 1 {
			s.multiply(control, target, -1)
		}
	}
	for i, q := range qubits {
		switch {
		case op.Mask.Bit(i) == 0:
		case op.Kind == circuit.Write:
			s.flip(control, circuit.None, q)
		default:
			s.multiply(q, circuit.None, -1)
		}
	}
	return nil
}
