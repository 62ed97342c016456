package clock

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

// Train is everything that a run does to the clock alone, as a tensor train: a product of a small matrix per qubit.
//
// Between the controlled powers and their undoing, clock value k goes to l with amplitude
// h(l,k) = window(l)·g(l-k)·window(k), g being the Fourier transform of the flag. As h is smooth
// nearly everywhere, few numbers (the rank) have to pass from each qubit to the next.
type Train struct {
	// cores[j] has a row for each value of the bond above qubit j, and a column for each
	// (bit j of l, bit j of k, bond below). The top bond is h's real and imaginary part.
	cores []linalg.Matrix
}

// Rank is the size of the widest bond.
func (t Train) Rank() int {
	var rank int
	for _, core := range t.cores {
		rank = max(rank, core.Rows)
	}
	return rank
}

// TrainRank is the most rank that a train is given for some digits of accuracy.
func TrainRank(digits int) int { return 7 + 6*digits }

// NewTrain factors the clock's operator, for a run that accepts with about the given amplitude.
// The digits are those of the histories that jump. The rule for them is empirical: see TestNestedAccuracy.
func NewTrain(pool *kernel.Pool, clockBits int, flag func(k int) float64, amplitude float64, digits int) (Train, error) {
	size, tolerance := 1<<clockBits, 5*amplitude*math.Pow10(-digits)
	f := factoriser{pool: pool, mostRank: math.MaxInt}
	shifts := f.shiftCores(size, flag, tolerance/math.Sqrt(float64(size)))
	cores := make([]linalg.Matrix, clockBits)
	// Going up, make each core's rows orthonormal, so that going down the singular values are h's own.
	below := linalg.New(carried, 1)
	sin, cos := math.Sincos(math.Pi / float64(2*size))
	copy(below.Data, []float64{cos * cos, cos * sin, sin * cos, sin * sin})
	for j, shift := range shifts {
		core := withWindows(shift, math.Ldexp(math.Pi, j-clockBits))
		core = linalg.Wrap(core.Rows, 4*below.Cols, linalg.Mul(linalg.Wrap(4*core.Rows, core.Cols/4, core.Data), below).Data)
		if j == clockBits-1 {
			cores[j] = linalg.Mul(topOfTrain(size), core)
			break
		}
		below, cores[j] = f.factor(core, 0)
	}
	f.mostRank = TrainRank(digits)
	for j := clockBits - 1; j > 0; j-- {
		rows := cores[j].Rows
		weights, basis := f.factor(kernel.Transpose(linalg.Wrap(4*rows, cores[j].Cols/4, cores[j].Data)), tolerance/float64(size))
		cores[j] = linalg.Wrap(rows, 4*basis.Rows, kernel.Transpose(basis).Data)
		cores[j-1] = linalg.Mul(kernel.Transpose(weights), cores[j-1])
	}
	return Train{cores}, f.err
}

// shiftCores factors g. Core j has a column for each (bit j of l-k, bond below).
func (f *factoriser) shiftCores(size int, flag func(k int) float64, cutoff float64) []linalg.Matrix {
	fourier, g := kernel.NewFourier(size), make([]complex128, size)
	for row := range g {
		g[row] = complex(flag(signed(fourier.Frequency(row), size)), 0)
	}
	fourier.Inverse(g)
	rest := linalg.New(2*size, 1)
	for d, entry := range g {
		rest.Data[d], rest.Data[size+d] = real(entry), imag(entry)
	}
	var cores []linalg.Matrix
	for rest.Rows > 4 {
		var core linalg.Matrix
		rest, core = f.factor(linalg.Wrap(rest.Rows/2, 2*rest.Cols, rest.Data), cutoff)
		cores = append(cores, core)
	}
	return append(cores, linalg.Wrap(2, 2*rest.Cols, rest.Data))
}

// Besides g's own bond, a qubit passes on the borrow of l-k and the cosine or sine of each window's
// angle so far: state 4·borrow + 2·(l's) + (k's).
const carried = 8

// withWindows turns a core of g into one of h, for a qubit that adds the angle to a window's.
func withWindows(shift linalg.Matrix, angle float64) linalg.Matrix {
	sin, cos := math.Sincos(angle)
	turn := [2][2][2]float64{{{1, 0}, {0, 1}}, {{cos, -sin}, {sin, cos}}} // by bit, to, from
	lower := shift.Cols / 2
	core := linalg.New(shift.Rows*carried, 4*lower*carried)
	for site := range 4 {
		l, k := site>>1, site&1
		for from := range carried {
			difference := l - k - from>>2
			borrow := difference >> 1 & 1
			for to := range 4 {
				weight := turn[l][to>>1][from>>1&1] * turn[k][to&1][from&1]
				for above := range shift.Rows {
					for below, entry := range shift.Row(above)[(difference&1)*lower:][:lower] {
						core.Set(above*carried+4*borrow+to, (site*lower+below)*carried+from, weight*entry)
					}
				}
			}
		}
	}
	return core
}

// topOfTrain takes both sines and either borrow, since l-k wraps round.
func topOfTrain(size int) linalg.Matrix {
	top := linalg.New(2, 2*carried)
	for part := range 2 {
		top.Set(part, part*carried+3, 2/float64(size))
		top.Set(part, part*carried+7, 2/float64(size))
	}
	return top
}

// factoriser remembers the first failure of a series of decompositions, or their cancellation, and skips the rest.
type factoriser struct {
	pool     *kernel.Pool
	mostRank int
	err      error
}

// factor returns m ≈ weights·basis, the basis having orthonormal rows. It drops the singular values
// that are below the cutoff or mere rounding.
func (f *factoriser) factor(m linalg.Matrix, cutoff float64) (weights, basis linalg.Matrix) {
	var svd mat.SVD
	f.err = cmp.Or(f.err, f.pool.Err())
	if f.err == nil && !svd.Factorize(mat.NewDense(m.Rows, m.Cols, m.Data), mat.SVDThinV) {
		f.err = errors.New("a singular value decomposition of the clock's operator did not converge")
	}
	if f.err != nil {
		return linalg.New(m.Rows, 1), linalg.New(1, m.Cols)
	}
	values, rank := svd.Values(nil), 1
	for rank < min(len(values), f.mostRank) && values[rank] > max(cutoff, 4e-15*values[0]) {
		rank++
	}
	var v mat.Dense
	svd.VTo(&v)
	raw := v.RawMatrix()
	columns := linalg.Matrix{Rows: raw.Rows, Cols: rank, Stride: raw.Stride, Data: raw.Data}
	return linalg.Mul(m, columns), kernel.Transpose(columns)
}
