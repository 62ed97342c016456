package routines

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/estimate/internal/reduction"
	"example.com/qpest.git/models"
)

// leastSquares holds what the route's runs share: the encoding of M, and y₀.
type leastSquares struct {
	*Library
	// problem is nil without data.
	problem              func() *reduction.Problem
	timeBits, columnBits int
	// query has the operands column, time and gradient. It takes |j⟩|0⟩ to |0⟩|t⟩ with the amplitude M_tj/α.
	query, start lazyCircuit
}

var leastSquaresRuns = map[models.Readout]func(*leastSquares){
	models.Risk:     (*leastSquares).addFilterRun,
	models.Frontier: (*leastSquares).addFilterRun,
	models.State:    (*leastSquares).addStateRun,
	models.Sector:   (*leastSquares).addStateRun,
	models.Overlap:  (*leastSquares).addStateRun,
	models.Samples:  (*leastSquares).addGradientRun,
	models.Weights:  (*leastSquares).addGradientRun,
}

func (l *Library) addLeastSquaresRoute() {
	rows, columns := l.sizes.Periods, max(2, l.sizes.Assets-l.sizes.Constraints)
	if l.sizes.Shrinkage > 0 {
		rows += l.sizes.Assets
	}
	r := &leastSquares{Library: l, problem: lazyFromData(l, l.reduce), timeBits: blocks.IndexBits(rows), columnBits: blocks.IndexBits(columns)}
	columnTree := l.treeLookups(func() blocks.Tree {
		t := blocks.Tree{Levels: r.timeBits, Bits: l.dataBits, Memory: l.memory, Vectors: columns}
		if p := r.problem(); p != nil {
			t.Vector = func(j int) []float64 {
				if j >= p.M.RawMatrix().Cols { // a single column is padded with an empty one
					return nil
				}
				return mat.Col(nil, j, p.M)
			}
		}
		return t
	}, "column")
	directions := l.add("column_tree", func() *circuit.Circuit { return columnTree().As("column_tree") })
	norms := l.tree("norm_tree", "norm", r.columnBits, l.dataBits, l.memory, r.vector(func(p *reduction.Problem) (norms []float64) {
		for j := range p.M.RawMatrix().Cols {
			norms = append(norms, mat.Norm(p.M.ColView(j), 2))
		}
		return norms
	}))
	r.start = l.tree("start_tree", "start", r.timeBits, l.dataBits, l.memory, r.vector(func(p *reduction.Problem) []float64 { return p.Start }))
	r.query = l.routine("query", func(b *builder) {
		column, time, gradient := b.Operand("column", r.columnBits), b.Operand("time", r.timeBits), b.Operand("gradient", l.dataBits)
		b.Call(directions(), column, time, gradient)
		b.Call(norms().Inverse(), column, gradient)
	})
	leastSquaresRuns[l.design.Readout](r)
}

func (l *Library) reduce(d *Data) *reduction.Problem {
	p, err := reduction.Reduce(reduction.Portfolio{
		Returns: d.History.Returns, Costs: d.costs(), TargetReturn: d.TargetReturn, Wealth: d.Wealth, Shrinkage: d.Shrinkage,
		Jacobi: d.LeastSquares.Jacobi, Objective: d.LeastSquares.Objective, RiskFree: d.LeastSquares.RiskFree,
	})
	if err == nil && len(p.Fixed) != int(l.sizes.Constraints) {
		p, err = nil, fmt.Errorf("the data have %d independent constraints, but the design has %g", len(p.Fixed), l.sizes.Constraints)
	}
	l.fail(err)
	return p
}

// vector computes a vector of the problem on first use. It is nil without data.
func (r *leastSquares) vector(of func(*reduction.Problem) []float64) func() []float64 {
	return lazy(func() []float64 {
		if p := r.problem(); p != nil {
			return of(p)
		}
		return nil
	})
}

func (r *leastSquares) filter() filter { return filter{r.sizes.Order, r.data.LeastSquares.Gap} }

// addFilterRun applies Σ c_m·W^m to y₀, where W is two queries and two reflections. Only the reflections are controlled.
func (r *leastSquares) addFilterRun() {
	tapBits := blocks.IndexBits(r.sizes.Order + 1)
	taps := r.tree("tap_tree", "tap", tapBits, r.fineBits, blocks.QROM, lazyFromData(r.Library, func(*Data) []float64 { return r.filter().taps() }))
	solve := r.routine("solve", func(b *builder) {
		time, column, distance := b.Operand("time", r.timeBits), b.Operand("column", r.columnBits), b.Operand("tap", tapBits)
		negative, gradient := b.Qubit("negative"), b.Operand("gradient", r.fineBits)
		step := circuit.New(func(b *builder) {
			on, column, time, gradient := b.Qubit("on"), b.Operand("column", r.columnBits), b.Operand("time", r.timeBits), b.Operand("gradient", r.dataBits)
			b.Call(r.query().Inverse(), column, time, gradient)
			blocks.Mark(b, register{on}, time)
			b.Call(r.query(), column, time, gradient)
			blocks.Reflect(b, on, column)
		})
		b.Call(r.start(), time, top(gradient, r.dataBits))
		undo := b.Compute(func() {
			b.Call(taps(), distance, gradient)
			b.H(negative)
			// Between these reflections, W runs backwards.
			blocks.Reflect(b, negative, column)
		})
		blocks.RepeatByRegister(b, distance, r.sizes.Order, step, slices.Concat(column, time, top(gradient, r.dataBits)))
		undo()
	})
	r.addWindow(pass{registerBits: r.timeBits, flagBits: r.columnBits + tapBits + 1, apply: func(b *builder, q passQubits) {
		b.Call(solve(), q.register, q.flags, q.gradient)
	}})
}
