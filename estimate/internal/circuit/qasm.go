package circuit

import (
	"errors"
	"fmt"
	"strings"
)

// ErrDevice is returned for a circuit that calls an ideal memory.
var ErrDevice = errors.New("an ideal memory is a device, and has no gates")

// QASM returns the circuit as an OpenQASM 3 program, under a heading of comments. Loops stay loops, and callees are
// written in place. The operands are declared in order, and the ancillas last.
func QASM(c *Circuit, heading ...string) (string, error) {
	if c.Count().Total.DeviceWord > 0 {
		return "", ErrDevice
	}
	w := &qasmWriter{records: map[*Record]string{}}
	w.declarations.WriteString("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n")
	for _, line := range heading {
		fmt.Fprintf(&w.declarations, "// %s\n", line)
	}
	for _, operand := range c.Operands {
		w.declare(operand.Name, len(operand.Qubits))
	}
	w.declare("ancilla", c.Width-c.Inputs)
	w.declarations.WriteString("bit outcome;\n")
	w.circuit(c, Frame{})
	// Tools that show the state before a statement need one to stop at.
	return w.declarations.String() + w.body.String() + "barrier;\n", nil
}

type qasmWriter struct {
	declarations, body strings.Builder
	qubits             []string
	records            map[*Record]string
	// depth is the number of enclosing loops, and succeeded the variable of the innermost that repeats until success.
	depth, variables int
	succeeded        string
}

func (w *qasmWriter) declare(name string, width int) {
	if width > 0 {
		fmt.Fprintf(&w.declarations, "qubit[%d] %s;\n", width, name)
	}
	for i := range width {
		w.qubits = append(w.qubits, fmt.Sprintf("%s[%d]", name, i))
	}
}

// variable declares a classical variable, with a number that makes its name unique.
func (w *qasmWriter) variable(kind, stem string) string {
	w.variables++
	name := fmt.Sprintf("%s%d", stem, w.variables)
	fmt.Fprintf(&w.declarations, "%s %s;\n", kind, name)
	return name
}

func (w *qasmWriter) record(r *Record) string {
	if w.records[r] == "" {
		w.records[r] = w.variable(fmt.Sprintf("bit[%d]", r.Bits), "record")
	}
	return w.records[r]
}

func (w *qasmWriter) line(parts ...string) {
	for range w.depth {
		w.body.WriteString("  ")
	}
	for _, part := range parts {
		w.body.WriteString(part)
	}
	w.body.WriteByte('\n')
}

// gate leaves out the qubits that are None.
func (w *qasmWriter) gate(name string, qubits ...Qubit) string {
	var names []string
	for _, q := range qubits {
		if q != None {
			names = append(names, w.qubits[q])
		}
	}
	return name + " " + strings.Join(names, ", ") + ";"
}

func (w *qasmWriter) circuit(c *Circuit, frame Frame) {
	if c.Share > 0 && c.Inverted {
		w.line("// ", c.Name, ", in reverse")
	} else if c.Share > 0 {
		w.line("// ", c.Name)
	}
	for i := range c.Ops {
		switch op := &c.Ops[i]; {
		case op.Kind == Unand:
			target := frame.At(op.C)
			w.measureX("outcome", target)
			w.line("if (outcome) { ", w.gate("cz", frame.At(op.A), frame.At(op.B)), " }")
		case op.Detail == nil:
			w.line(w.gate(gateName(op), frame.At(op.A), frame.At(op.B), frame.At(op.C)))
		case op.Callee != nil:
			w.call(op, frame)
		default:
			w.operation(op, frame)
		}
	}
}

var gateNames = map[Kind]string{
	X: "x", Z: "z", H: "h", S: "s", T: "t", CNOT: "cx", CZ: "cz",
	Swap: "swap", Toffoli: "ccx", And: "ccx", ControlledSwap: "cswap",
}

func gateName(op *Op) string {
	switch {
	case op.Kind == Phase:
		return fmt.Sprintf("p(%.16e)", op.Angle)
	case op.Kind == RotateY:
		return fmt.Sprintf("ry(%.16e)", 2*op.Angle)
	case op.Angle < 0:
		return gateNames[op.Kind] + "dg"
	}
	return gateNames[op.Kind]
}

func (w *qasmWriter) measureX(bit string, q Qubit) {
	w.line(w.gate("h", q), " ", bit, " = ", w.gate("measure", q), " ", w.gate("reset", q))
}

// controlled names a Pauli gate under a control that may be None.
func controlled(pauli string, control Qubit) string {
	if control == None {
		return pauli
	}
	return "c" + pauli
}

func (w *qasmWriter) operation(op *Op, frame Frame) {
	control := frame.At(op.A)
	var results string
	switch op.Kind {
	case Measure:
		results = w.variable(fmt.Sprintf("bit[%d]", len(op.Qubits)), "result")
	case Correct:
		var bits []string
		for i := range op.Record.Bits {
			if op.Mask.Bit(i) == 1 {
				bits = append(bits, fmt.Sprintf("%s[%d]", w.record(op.Record), i))
			}
		}
		if len(bits) > 0 {
			w.line("if (", parity(bits), ") { ", w.gate(controlled("z", control), control, frame.At(op.B)), " }")
		}
	}
	for i, q := range frame.All(op.Qubits) {
		switch {
		case op.Kind == Write && op.Mask.Bit(i) == 1:
			w.line(w.gate(controlled("x", control), control, q))
		case op.Kind == Signs && op.Mask.Bit(i) == 1:
			w.line(w.gate("z", q))
		case op.Kind == MeasureX:
			w.measureX(fmt.Sprintf("%s[%d]", w.record(op.Record), op.First+i), q)
		case op.Kind == Measure:
			w.line(fmt.Sprintf("%s[%d] = ", results, i), w.gate("measure", q))
		case op.Kind == Postselect:
			w.line("outcome = ", w.gate("measure", q), " ", w.gate("reset", q), " if (outcome) { ", w.succeeded, " = false; }")
		case op.Kind == Discard:
			w.line(w.gate("reset", q))
		}
	}
}

// parity is a balanced expression, since a long chain overflows the stack of some parsers.
func parity(bits []string) string {
	if len(bits) == 1 {
		return bits[0]
	}
	return "(" + parity(bits[:len(bits)/2]) + " ^ " + parity(bits[len(bits)/2:]) + ")"
}

func (w *qasmWriter) call(op *Op, frame Frame) {
	callee := op.Bind(frame)
	switch {
	case op.Kind == Retry:
		outer := w.succeeded
		w.succeeded = w.variable("bool", "succeeded")
		w.line(w.succeeded, " = false;")
		w.loop("while (!"+w.succeeded+")", func() {
			w.line(w.succeeded, " = true;")
			for _, operand := range op.Callee.Operands {
				for _, q := range callee.All(operand.Qubits) {
					w.line(w.gate("reset", q))
				}
			}
			w.circuit(op.Callee, callee)
		})
		w.succeeded = outer
	case op.Times == 1:
		w.circuit(op.Callee, callee)
	default:
		w.loop(fmt.Sprintf("for int i%d in [1:%.0f]", w.depth, op.Times), func() { w.circuit(op.Callee, callee) })
	}
}

func (w *qasmWriter) loop(head string, body func()) {
	w.line(head, " {")
	w.depth++
	body()
	w.depth--
	w.line("}")
}
