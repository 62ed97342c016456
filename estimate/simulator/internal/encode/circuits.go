package encode

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/linalg"
)

// Sparse encodes ρ from its two oracles. The registers are a qubit, a column and the system: spread
// the column over the row's entries, turn the qubit by the entry, swap column and system, and unspread.
func Sparse(pool *kernel.Pool, o load.Oracles) Encoding {
	dim := load.FirstAsset + o.Values.Rows
	square := dim * dim
	spread := NewPreparation(slices.Repeat([]float64{1 / math.Sqrt(float64(o.Sparsity))}, o.Sparsity))
	apply := func(state []float64, counts *check.Counts) {
		spread.Apply(state, dim)
		spread.Apply(state[square:], dim)
		queryIndex(o, state, false, counts)
		for j := range dim {
			for k := range dim {
				var value float64
				if min(j, k) >= load.FirstAsset {
					value = o.Values.At(j-load.FirstAsset, k-load.FirstAsset)
				}
				encodeNumber(value, &state[k*dim+j], &state[square+k*dim+j])
			}
		}
		counts.ValueOracleCalls += 2 // to load the entry, and to unload it
		swapRegisters(state, dim)
		queryIndex(o, state, true, counts)
		spread.Apply(state, dim)
		spread.Apply(state[square:], dim)
	}
	return restrict(pool, apply, 2*square, leading(dim), float64(o.Sparsity)*o.Largest)
}

// queryIndex takes |l⟩|j⟩ to |column of row j's l-th entry⟩|j⟩, or back.
func queryIndex(o load.Oracles, state []float64, inverse bool, counts *check.Counts) {
	assets := len(o.Columns)
	dim, before := load.FirstAsset+assets, slices.Clone(state)
	for s, columns := range o.Columns {
		for l := range dim {
			column := l - assets // the unused values of l complete the permutation
			if l < assets {
				column = load.FirstAsset + columns[l]
			}
			from, to := l*dim+load.FirstAsset+s, column*dim+load.FirstAsset+s
			if inverse {
				from, to = to, from
			}
			state[to], state[dim*dim+to] = before[from], before[dim*dim+from]
		}
	}
	counts.IndexOracleCalls++
}

// Density encodes ρ as G†·SWAP·G, where G prepares a purification of ρ at the cost of a copy.
// Nothing acts on the time register, so it is held in the N states that the purification occupies.
func Density(pool *kernel.Pool, rho linalg.Matrix, copyOfRho check.Counts) (Encoding, error) {
	assets := rho.Rows
	dim := load.FirstAsset + assets
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(assets, rho.Clone().Data), true) {
		return Encoding{}, errors.New("the Schmidt decomposition of χ̃ did not converge")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	purification := linalg.New(assets, dim)
	for t, weight := range eigen.Values(nil) {
		floats.ScaleTo(purification.Row(t)[load.FirstAsset:], math.Sqrt(max(0, weight)), mat.Col(nil, t, &vectors))
	}
	g := NewPreparation(purification.Data)
	apply := func(state []float64, counts *check.Counts) {
		g.Apply(state, dim)
		counts.Add(copyOfRho, 1)
		swapRegisters(state, dim)
		g.Apply(state, dim)
		counts.Add(copyOfRho, 1)
	}
	return restrict(pool, apply, assets*dim*dim, leading(dim), 1), nil
}

// Star encodes a star. In its eigenbasis, the two eigenvectors get their signs, and every other
// state flips an ancilla.
func Star(pool *kernel.Pool, star load.Star, dim int) Encoding {
	size := star.Size()
	apply := func(state []float64, counts *check.Counts) {
		zero, one := state[:size], state[size:]
		star.Enter(zero, counts)
		star.Enter(one, new(check.Counts)) // the same gates, on the ancilla's other branch
		for i := range size {
			switch i {
			case star.Centre:
			case load.FirstAsset:
				zero[i], one[i] = -zero[i], -one[i]
			default:
				zero[i], one[i] = one[i], zero[i]
			}
		}
		star.Leave(zero, counts)
		star.Leave(one, new(check.Counts))
	}
	return restrict(pool, apply, 2*size, leading(dim), star.Weight)
}

// Sum encodes the sum of matrices as a linear combination of their encodings. One application of it
// is one query.
func Sum(pool *kernel.Pool, terms ...Encoding) Encoding {
	var alpha float64
	var width int
	for _, term := range terms {
		alpha, width = alpha+term.Alpha, max(width, term.Unitary.Rows)
	}
	amplitudes := make([]float64, len(terms))
	for i, term := range terms {
		amplitudes[i] = math.Sqrt(term.Alpha / alpha)
	}
	choose := NewPreparation(amplitudes)
	apply := func(state []float64, counts *check.Counts) {
		choose.Apply(state, width)
		for i, term := range terms {
			term.apply(state[i*width:], counts)
		}
		choose.Apply(state, width)
		counts.WalkQueries++
	}
	return restrict(pool, apply, len(terms)*width, leading(terms[0].Dim), alpha)
}

// Kernel encodes [[0, G†], [G, 0]] for G = (1 - b'b'†)(A/α ⊕ 1/guess) and b' = (b+e)/√2, with one
// query to a. The added state e is entry a.Dim of the result.
func Kernel(pool *kernel.Pool, a Encoding, b []float64, guess float64) Encoding {
	e := a.Unitary.Rows
	width := e + 2 // a's states, then e with its ancilla at 0 and at 1
	extended := func(state []float64, counts *check.Counts) {
		for branch := range 2 {
			a.apply(state[branch*width:], counts)
			encodeNumber(1/guess, &state[branch*width+e], &state[branch*width+e+1])
			counts = new(check.Counts) // every branch shares the one query
		}
	}
	bPrime := make([]float64, width)
	floats.ScaleTo(bPrime[:a.Dim], 1/math.Sqrt2, b)
	bPrime[e] = 1 / math.Sqrt2
	flipOnB := func(state []float64) {
		gap := floats.Dot(bPrime, state[:width]) - floats.Dot(bPrime, state[width:])
		floats.AddScaled(state[:width], -gap, bPrime)
		floats.AddScaled(state[width:], gap, bPrime)
	}
	apply := func(state []float64, counts *check.Counts) {
		right, left := slices.Clone(state[:2*width]), slices.Clone(state[2*width:])
		flipOnB(left)
		extended(right, counts)
		extended(left, new(check.Counts))
		flipOnB(right)
		copy(state, slices.Concat(left, right))
	}
	block := append(leading(a.Dim), e)
	for _, entry := range block {
		block = append(block, 2*width+entry)
	}
	return restrict(pool, apply, 4*width, block, 1)
}
