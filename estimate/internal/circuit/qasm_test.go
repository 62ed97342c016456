package circuit

import (
	"math/big"
	"testing"
)

func TestQASM(t *testing.T) {
	step := New(func(b *Builder) {
		q := b.Operand("q", 2)
		undo := b.Compute(func() { b.And(q[0], q[1], b.Ancilla(1)[0]) })
		b.RotateY(q[0], 0.25)
		undo()
	}).As("step")
	try := New(func(b *Builder) {
		flag := b.Operand("flag", 1)
		b.H(flag...)
		b.Postselect(flag)
	})
	got, err := QASM(New(func(b *Builder) {
		word, flag := b.Operand("word", 2), b.Ancilla(1)
		b.Retry(0.5, try, flag)
		b.Write(flag[0], word, big.NewInt(2))
		b.Repeat(1e12, step.Inverse(), word[1:], flag)
	}), "heading")
	const want = `OPENQASM 3.0;
include "stdgates.inc";
// heading
qubit[2] word;
qubit[2] ancilla;
bit outcome;
bool succeeded1;
succeeded1 = false;
while (!succeeded1) {
  succeeded1 = true;
  reset ancilla[0];
  h ancilla[0];
  outcome = measure ancilla[0]; reset ancilla[0]; if (outcome) { succeeded1 = false; }
}
cx ancilla[0], word[1];
for int i0 in [1:1000000000000] {
  // step, in reverse
  ccx word[1], ancilla[0], ancilla[1];
  ry(-5.0000000000000000e-01) word[1];
  h ancilla[1]; outcome = measure ancilla[1]; reset ancilla[1];
  if (outcome) { cz word[1], ancilla[0]; }
}
barrier;
`
	if err != nil || got != want {
		t.Errorf("got %v and:\n%s", err, got)
	}
}
