package circuit

import "testing"

func TestLoopsAndRoutinesAreCountedApart(t *testing.T) {
	leaf := New(func(b *Builder) {
		q := b.Operand("q", 2)
		undo := b.Compute(func() { b.And(q[0], q[1], b.Ancilla(1)[0]) })
		b.Phase(q[0], 0.1)
		undo()
	}).As("leaf")
	helper := New(func(b *Builder) {
		q := b.Operand("q", 3)
		b.Toffoli(q[0], q[1], q[2])
		b.Repeat(1e10, leaf, q[:2])
	})
	root := New(func(b *Builder) { b.Repeat(1e10, helper, b.Operand("q", 1), b.Ancilla(2)) }).As("root")
	p := root.Count()
	if got := p.Routines["leaf"]; got.Calls != 1e20 || got.Own.Toffoli != 1e20 || got.Own.Rotations != 1e20 {
		t.Errorf("the leaf has %+v", got)
	}
	if got := p.Routines["root"].Own.Toffoli; got != 1e10 || p.Total.Toffoli != 1e20+1e10 || root.Width != 4 || p.Statements > 10 {
		t.Errorf("the root has %g Toffolis of its own and %d qubits, in %+v", got, root.Width, p)
	}
}

func TestARetryHasNoInverse(t *testing.T) {
	try := New(func(b *Builder) { b.Postselect(b.Operand("q", 1)) })
	loop := New(func(b *Builder) { b.Retry(0.25, try, b.Operand("q", 1)) })
	caller := New(func(b *Builder) { b.Call(loop, b.Operand("q", 1)) })
	if p := caller.Count(); p.Total.Measurements != 4 || p.Irreversible || !caller.Inverse().Count().Irreversible {
		t.Errorf("got %+v forwards, and %+v in reverse", p, caller.Inverse().Count())
	}
}

func TestMistakesPanic(t *testing.T) {
	for name, build := range map[string]func(b *Builder){
		"a late operand":       func(b *Builder) { b.X(b.Qubit("first")); b.Qubit("second") },
		"a gate on one qubit":  func(b *Builder) { q := b.Qubit("q"); b.CNOT(q, q) },
		"freeing out of order": func(b *Builder) { first := b.Ancilla(1); b.Ancilla(1); b.Free(first) },
		"too few arguments":    func(b *Builder) { b.Call(New(func(b *Builder) { b.Qubit("q") })) },
		"an overlapping layer": func(b *Builder) {
			q := b.Operand("q", 5)
			b.Layer(func() { b.ControlledSwap(q[0], q[1:3], q[3:]) })
		},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("it was accepted")
				}
			}()
			New(build)
		})
	}
}
