package load

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
	"example.com/qpest.git/models/market"
)

// Memory is the paper's first input: prices, or failing those returns, stored to m bits.
type Memory struct {
	data            *market.Data
	bits            Bits
	delta           float64
	periods, assets int
	highest         []float64 // of each asset's prices; nil when returns are stored
}

// NewMemory stores a history. A return y will become the amplitude delta·y.
func NewMemory(data *market.Data, bits Bits, delta float64) *Memory {
	m := &Memory{data: data, bits: bits, delta: delta}
	m.periods, m.assets = data.Returns.Dims()
	if data.Prices == nil {
		return m
	}
	m.highest = make([]float64, m.assets)
	for _, end := range data.PeriodEnd {
		for s := range m.highest {
			m.highest[s] = max(m.highest[s], data.Prices.At(end, s), data.Prices.At(end-data.Horizon, s))
		}
	}
	return m
}

// rotate looks up every return in superposition, turns an ancilla by it, and uncomputes it.
// It returns the ancilla's amplitude of |1⟩ for each period and asset.
func (m *Memory) rotate(counts *check.Counts) linalg.Matrix {
	amplitudes := linalg.New(m.periods, m.assets)
	var lookups float64
	if m.highest == nil {
		for t := range m.periods {
			copy(amplitudes.Row(t), m.data.Returns.RawRowView(t))
		}
		lookups++
	} else {
		after, before := m.lookUp(0, &lookups), m.lookUp(m.data.Horizon, &lookups)
		floats.SubTo(amplitudes.Data, after, before)
		floats.Div(amplitudes.Data, before)
	}
	for i, y := range amplitudes.Data {
		amplitudes.Data[i] = max(-1, min(1, m.bits.Round(m.delta*y)))
	}
	counts.PriceLookups += 2 * lookups // uncomputing repeats each one
	return amplitudes
}

// lookUp is one query, for the prices that lie some rows before the end of each period.
func (m *Memory) lookUp(rowsBack int, lookups *float64) []float64 {
	prices := make([]float64, 0, m.periods*m.assets)
	for _, end := range m.data.PeriodEnd {
		for s, highest := range m.highest {
			prices = append(prices, m.bits.price(m.data.Prices.At(end-rowsBack, s), highest))
		}
	}
	*lookups++
	return prices
}

// Returns is the outcome of preparing χ and then R from it.
type Returns struct {
	PChi, PR float64
	State    []float64 // |R⟩; zeros if it never appears
}

// PrepareReturns postselects χ, then projects its time register on the uniform superposition.
func (m *Memory) PrepareReturns() Returns {
	chi := m.rotate(new(check.Counts))
	floats.Scale(1/math.Sqrt(float64(m.periods*m.assets)), chi.Data)
	r := Returns{PChi: postselect(chi.Data), State: m.overUniformTime(chi, 1)}
	r.PR = postselect(r.State)
	return r
}

// overUniformTime returns scale·⟨uniform|state⟩, the bra being on the time register.
func (m *Memory) overUniformTime(state linalg.Matrix, scale float64) []float64 {
	projected := make([]float64, m.assets)
	for t := range m.periods {
		floats.AddScaled(projected, scale/math.Sqrt(float64(m.periods)), state.Row(t))
	}
	return projected
}

// postselect normalises the amplitudes of an outcome and returns its probability.
func postselect(amplitudes []float64) float64 {
	p := floats.Dot(amplitudes, amplitudes)
	if p > 0 {
		floats.Scale(1/math.Sqrt(p), amplitudes)
	}
	return p
}

// Covariance is the outcome of preparing χ̃ and discarding its time register.
type Covariance struct {
	PChiTilde float64
	Rho       linalg.Matrix
	attempt   check.Counts
}

// PrepareCovariance runs the paper's appendix, postselecting its first ancilla on (|0⟩ + sign·|1⟩)/√2.
// The circuit is block diagonal in period and asset, so only the accepted amplitudes are held.
func (m *Memory) PrepareCovariance(sign float64) Covariance {
	c := Covariance{attempt: check.Counts{ChiTildeAttempts: 1}}
	// Branch 1 spreads a second time register, rotates by its return, and gathers the register again.
	branch1 := m.overUniformTime(m.rotate(&c.attempt), 1/math.Sqrt(float64(m.periods)))
	state := m.rotate(&c.attempt)
	for t := range m.periods {
		floats.AddScaled(state.Row(t), sign, branch1)
	}
	floats.Scale(1/math.Sqrt(2*float64(m.periods*m.assets))/math.Sqrt2, state.Data)
	c.PChiTilde = postselect(state.Data)
	c.Rho = linalg.New(m.assets, m.assets)
	kernel.Mul(c.Rho, kernel.Transpose(state), state)
	return c
}

// Copy returns the cost of one copy of ρ: on average if attempts are repeated until one succeeds,
// and exactly if they are amplified.
func (c Covariance) Copy(amplify bool) check.Counts {
	counts := check.Counts{Copies: 1}
	if !amplify {
		counts.Add(c.attempt, 1/c.PChiTilde)
		return counts
	}
	counts.Add(c.attempt, exactAmplificationAttempts(math.Sqrt(c.PChiTilde)))
	return counts
}

// exactAmplificationAttempts reflects until the state reaches or passes the accepted outcome. Trimming the
// first amplitude then makes the same number of rounds end exactly on it.
func exactAmplificationAttempts(amplitude float64) float64 {
	// With the rejected amplitude as the real part and the accepted one as the imaginary, a round multiplies by the
	// first state's square. Rounds are taken 2^k at a time, as a small amplitude needs too many to take singly.
	state, attempts := complex(math.Sqrt(max(0, 1-amplitude*amplitude)), amplitude), 1.0
	short := func(state complex128) bool { return real(state) > 1e-12 }
	if !short(state) {
		return attempts
	}
	var rounds []complex128
	for turn := state * state; short(turn); turn *= turn {
		turn /= complex(cmplx.Abs(turn), 0)
		rounds = append(rounds, turn)
	}
	for k, turn := range slices.Backward(rounds) {
		if short(state * turn) {
			state, attempts = state*turn, attempts+math.Ldexp(2, k) // a round undoes an attempt and makes another
		}
	}
	return attempts + 2
}

// Shrink mixes the maximally mixed state into rho, in place, with the given weight.
func Shrink(rho linalg.Matrix, weight float64) {
	for i := range rho.Rows {
		floats.Scale(1-weight, rho.Row(i))
		rho.Row(i)[i] += weight / float64(rho.Rows)
	}
}
