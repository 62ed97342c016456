package evolve

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/linalg"
)

// Power is what one clock qubit controls.
type Power struct {
	// Ket multiplies a pure state, or a block of a mixed one whose qubit is set on the ket's side only.
	Ket linalg.Matrix
	// Channel maps a block whose qubit is set on both sides. It is empty if the power is coherent.
	Channel linalg.Matrix
	Counts  check.Counts
}

// Adjoint returns the coherent part of the power, run backwards.
func (p Power) Adjoint() Power { return Power{Ket: kernel.Transpose(p.Ket), Counts: p.Counts} }

// Powers holds U^(2^j) for each clock qubit j, and what undoes it.
type Powers struct{ Forward, Undo []Power }

// Coherent pairs each power with its adjoint, which undoes it.
func Coherent(powers []Power) Powers {
	all := Powers{Forward: powers}
	for _, p := range powers {
		all.Undo = append(all.Undo, p.Adjoint())
	}
	return all
}

// Hamiltonian is A = ρ + H_R + H_Π, in the parts that the data stages prepared.
type Hamiltonian struct {
	Rho            linalg.Matrix // on the assets
	Return, Budget load.Star
}

// Dim is the number of states of the system register that are ever occupied.
func (h Hamiltonian) Dim() int { return load.FirstAsset + h.Rho.Rows }

// Exact returns the powers of exp(iA·t0).
func (h Hamiltonian) Exact(pool *kernel.Pool, t0 float64, clockBits int) Powers {
	generator := h.timesRho(complex(0, t0))
	for _, star := range []load.Star{h.Return, h.Budget} {
		floats.Add(generator.Data, h.inStarBasis(star, complex(0, star.Weight*t0)).delta.Data)
	}
	return Coherent(ketPowers(pool, exponential(pool, generator), clockBits))
}

// Lie returns the powers of a Lie product whose steps use the exact exp(iρ·dt).
func (h Hamiltonian) Lie(pool *kernel.Pool, t0, steps float64, clockBits int) Powers {
	dt := t0 / steps
	step := h.stars(pool, h.Budget, h.Return, dt).then(pool, exponential(pool, h.timesRho(complex(0, dt))))
	step.counts.LieSteps++
	return Coherent(ketPowers(pool, step.repeat(pool, steps), clockBits))
}

// Swaps returns the powers of a Lie product whose steps each spend a copy of ρ on a partial swap.
// Undoing is a channel of its own, with fresh copies, not the inverse.
func (h Hamiltonian) Swaps(pool *kernel.Pool, t0, steps float64, clockBits int, copyOfRho check.Counts) Powers {
	const stage = "partial swaps"
	dt := t0 / steps
	powersOf := func(ket, channel nearIdentity, done float64) []Power {
		channel.counts.LieSteps++
		channel.counts.Add(copyOfRho, 1)
		powers := ketPowers(pool, ket.repeat(pool, steps), clockBits)
		channel = channel.repeat(pool, steps)
		for j := 0; j < clockBits && pool.Err() == nil; j++ {
			if j > 0 {
				channel = channel.squared(pool, 1)
			}
			powers[j].Channel, powers[j].Counts = channel.matrix(), channel.counts
			pool.Report(stage, done+float64(j+1)/float64(2*clockBits))
		}
		return powers
	}
	pool.Report(stage, 0)
	stars, back := h.stars(pool, h.Budget, h.Return, dt), h.stars(pool, h.Return, h.Budget, -dt)
	return Powers{
		Forward: powersOf(stars.then(pool, h.swapKet(dt)), h.bothSides(stars).then(pool, h.swapChannel(dt)), 0),
		Undo:    powersOf(h.swapKet(-dt).then(pool, back), h.swapChannel(-dt).then(pool, h.bothSides(back)), 0.5),
	}
}

func ketPowers(pool *kernel.Pool, u nearIdentity, clockBits int) []Power {
	powers := make([]Power, clockBits)
	for j := range powers {
		if j > 0 {
			u = u.squared(pool, 1)
		}
		powers[j] = Power{Ket: u.matrix(), Counts: u.counts}
	}
	return powers
}

// stars returns the exponential of one star, then of the other.
func (h Hamiltonian) stars(pool *kernel.Pool, first, second load.Star, dt float64) nearIdentity {
	exp := func(star load.Star) nearIdentity {
		angle := star.Weight * dt
		return h.inStarBasis(star, complex(cosMinusOne(angle), math.Sin(angle)))
	}
	return exp(first).then(pool, exp(second))
}

// inStarBasis changes basis, multiplies the star's two eigenvectors by z and its conjugate and
// everything else by 0, and changes back.
func (h Hamiltonian) inStarBasis(star load.Star, z complex128) nearIdentity {
	var c nearIdentity
	re, im := make([][]float64, h.Dim()), make([][]float64, h.Dim())
	for j := range re {
		re[j], c.counts = star.Column(j, real(z), real(z))
		im[j], _ = star.Column(j, imag(z), -imag(z))
	}
	c.delta = KetMap(h.Dim(), func(out, in int) complex128 { return complex(re[in][out], im[in][out]) })
	return c
}

// swapKet is what a partial swap does when only one side of a block controls it: cos dt + i·sin dt·ρ.
func (h Hamiltonian) swapKet(dt float64) nearIdentity {
	delta := h.timesRho(complex(0, math.Sin(dt)))
	for i := range delta.Rows {
		delta.Row(i)[i] += cosMinusOne(dt)
	}
	return nearIdentity{delta: delta}
}

// swapChannel is exp(iS·dt) with the copy then discarded: X → cos²·X + sin²·ρ·trX + i·sin·cos·[ρ, X].
func (h Hamiltonian) swapChannel(dt float64) nearIdentity {
	sin, cos := math.Sincos(dt)
	return nearIdentity{delta: ChannelMap(h.Dim(), func(a, b, c, d int) complex128 {
		replaced := h.rho(a, b)*kronecker(c, d) - kronecker(a, c)*kronecker(b, d)
		commutator := h.rho(a, c)*kronecker(b, d) - kronecker(a, c)*h.rho(d, b)
		return complex(sin*sin*replaced, sin*cos*commutator)
	})}
}

// bothSides turns the ket map u into the channel X → uXu†.
func (h Hamiltonian) bothSides(u nearIdentity) nearIdentity {
	return nearIdentity{counts: u.counts, delta: ChannelMap(h.Dim(), func(a, b, c, d int) complex128 {
		left, right := KetEntry(u.delta, a, c), cmplx.Conj(KetEntry(u.delta, b, d))
		return left*complex(kronecker(b, d), 0) + complex(kronecker(a, c), 0)*right + left*right
	})}
}

func (h Hamiltonian) timesRho(z complex128) linalg.Matrix {
	return KetMap(h.Dim(), func(out, in int) complex128 { return z * complex(h.rho(out, in), 0) })
}

func (h Hamiltonian) rho(a, b int) float64 {
	if a < load.FirstAsset || b < load.FirstAsset {
		return 0
	}
	return h.Rho.At(a-load.FirstAsset, b-load.FirstAsset)
}

func kronecker(a, b int) float64 {
	if a == b {
		return 1
	}
	return 0
}

// cosMinusOne keeps its precision for tiny angles.
func cosMinusOne(angle float64) float64 {
	half := math.Sin(angle / 2)
	return -2 * half * half
}
