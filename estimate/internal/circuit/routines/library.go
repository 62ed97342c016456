// Package routines builds a circuit for every routine of a design's call graph, from the blocks and from one another.
// It takes the design and the sizes from package models, and none of its formulas.
//
// Flag qubits are arranged so that 0 means success. The operand "on" is a routine's control qubit,
// and "gradient" is a phase gradient.
package routines

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

type (
	builder  = circuit.Builder
	qubit    = circuit.Qubit
	register = circuit.Register
	// lazyCircuit builds a circuit when it is first needed, since most users want one routine and not its callers.
	lazyCircuit func() *circuit.Circuit
)

// Job names the whole chain of runs under an estimator's clock, in the designs that have one.
const Job = "job"

// Data holds the market and the settings from which a design's tables and angles are computed.
type Data struct {
	History *market.Data
	// Circuit holds the settings that are not sizes, as the exact simulator takes them.
	simulator.Circuit
	// Success is the chance that the solver succeeds, by which the readout of weights scales its reference state.
	Success float64
	// HalfWidth is the δθ of the estimator's window, and Tau the τ of gradient estimation.
	HalfWidth, Tau float64
	// Offset is the random shift of every transform's reading, in steps of that reading.
	Offset float64
}

// Library holds the circuits of one design. It is not safe for concurrent use.
type Library struct {
	// Estimator names the routine that holds the runs of a [Job], if the design has one.
	Estimator string

	design models.Design
	sizes  models.Sizes
	// data is nil if the circuits are only to be counted.
	data     *Data
	memory   blocks.Memory
	circuits map[string]lazyCircuit
	err      error

	assetBits, dataBits, fineBits int
}

var routes = map[models.Route]func(*Library){
	models.Density:      (*Library).addDensityRoute,
	models.Walk:         (*Library).addWalkRoute,
	models.Block:        (*Library).addBlockRoute,
	models.LeastSquares: (*Library).addLeastSquaresRoute,
}

var memories = map[models.Memory]blocks.Memory{
	models.Ideal:         blocks.Ideal,
	models.BucketBrigade: blocks.BucketBrigade,
	models.SelectSwap:    blocks.SelectSwap,
	models.QROM:          blocks.QROM,
}

// guardBits is how many more bits than the data the angles of small tables have.
const guardBits = 6

// New prepares the circuits of a design. Without data they can be counted at any size, but neither run nor written.
func New(design models.Design, sizes models.Sizes, data *Data) *Library {
	return newLibrary(design, sizes, data, guardBits)
}

func newLibrary(design models.Design, sizes models.Sizes, data *Data, guard int) *Library {
	l := &Library{
		design: design, sizes: sizes, data: data, memory: memories[design.Memory], circuits: map[string]lazyCircuit{},
		assetBits: blocks.IndexBits(sizes.Assets), dataBits: int(sizes.DataBits), fineBits: int(sizes.DataBits) + guard,
	}
	routes[design.Route](l)
	return l
}

// Names lists the routines, in alphabetical order.
func (l *Library) Names() []string { return slices.Sorted(maps.Keys(l.circuits)) }

// Has reports whether the design has a routine.
func (l *Library) Has(name string) bool { return l.circuits[name] != nil }

// Routine returns one call of a routine. It fails if the data do not allow the circuit.
func (l *Library) Routine(name string) (*circuit.Circuit, error) {
	if !l.Has(name) {
		return nil, fmt.Errorf("the routine %s has no circuit", name)
	}
	return l.circuits[name](), l.err
}

// Whole returns the job if there is one, and otherwise one run.
func (l *Library) Whole() (*circuit.Circuit, error) {
	if l.Has(Job) {
		return l.Routine(Job)
	}
	return l.Routine("run")
}

// fail keeps the first error. Building goes on, with whatever data there is.
func (l *Library) fail(err error) { l.err = cmp.Or(l.err, err) }

// lazy is sync.OnceValue without its lock.
func lazy[T any](compute func() T) func() T {
	var value *T
	return func() T {
		if value == nil {
			v := compute()
			value = &v
		}
		return *value
	}
}

// lazyFromData computes a value from the data on first use. A library without data gets the zero value.
func lazyFromData[T any](l *Library, compute func(d *Data) T) func() T {
	return lazy(func() (value T) {
		if l.data != nil {
			value = compute(l.data)
		}
		return value
	})
}

// add records a circuit under a routine's name. If several share a name, as the stars of R and Π do, [Library.Routine]
// returns the first.
func (l *Library) add(name string, m lazyCircuit) lazyCircuit {
	m = lazy(m)
	if !l.Has(name) {
		l.circuits[name] = m
	}
	return m
}

// routine adds a circuit that counts as one call of the routine.
func (l *Library) routine(name string, build func(b *builder)) lazyCircuit {
	return l.add(name, func() *circuit.Circuit { return circuit.New(build).As(name) })
}

// table adds <name>_lookup, which it returns, and <name>_erase, which is its inverse.
func (l *Library) table(name string, table func() blocks.Table) lazyCircuit {
	lookup := l.add(name+"_lookup", func() *circuit.Circuit {
		lookup, erase := l.memory(table())
		erase.As(name + "_erase")
		return lookup.As(name + "_lookup")
	})
	l.add(name+"_erase", func() *circuit.Circuit { return lookup().Inverse() })
	return lookup
}

// treeLookups adds the routines that look up and erase the angles of a tree. It returns the tree without adding it.
func (l *Library) treeLookups(tree func() blocks.Tree, table string) lazyCircuit {
	named := lazy(func() blocks.Tree {
		t := tree()
		t.Table = table
		return t
	})
	lookups := l.add(table+"_lookups", func() *circuit.Circuit { return named().Lookups() })
	l.add(table+"_erasures", func() *circuit.Circuit { return lookups().Inverse() })
	return lazy(func() *circuit.Circuit { return named().Circuit() })
}

// tree adds the routine that prepares one vector.
func (l *Library) tree(name, table string, levels, bits int, memory blocks.Memory, vector func() []float64) lazyCircuit {
	tree := l.treeLookups(func() blocks.Tree {
		return blocks.Tree{Levels: levels, Bits: bits, Memory: memory, Vectors: 1, Vector: blocks.SingleVector(vector())}
	}, table)
	return l.add(name, func() *circuit.Circuit { return tree().As(name) })
}

// repeatVarying applies a circuit many times with different angles. Without data, the first step is counted for all.
func (l *Library) repeatVarying(b *builder, count float64, step func(i int) *circuit.Circuit, arguments ...register) {
	if l.data == nil {
		b.RepeatVarying(count, step(0), arguments...)
		return
	}
	for i := range int(count) {
		b.Call(step(i), arguments...)
	}
}

// top is the part of a phase gradient that words of fewer bits are added to.
func top(gradient register, bits int) register { return gradient[len(gradient)-bits:] }

// splitter splits a register into consecutive pieces.
type splitter struct{ rest register }

func (c *splitter) take(width int) register {
	piece := c.rest[:width:width]
	c.rest = c.rest[width:]
	return piece
}

func (c *splitter) qubit() qubit { return c.take(1)[0] }
