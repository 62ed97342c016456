// Package clock runs phase estimation, the flag's rotation and their uncomputation, and returns the
// state of the system in the runs that end with the flag at 1 and the clock at 0.
//
// That state is a Hermitian matrix H whose trace is the probability of success. It is returned as
// the real matrix Re H + Im H, as in package evolve.
package clock

import (
	"math"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/linalg"
)

const stage = "phase estimation"

// Circuit is one run.
type Circuit struct {
	evolve.Powers
	Start []float64 // the system's first state
	// Flag is the amplitude that the flag gets when the clock reads k, from -K/2 to K/2-1.
	Flag func(k int) float64
}

// Counts returns the operations of one run, which applies every power and its undoing once.
func (c Circuit) Counts() check.Counts {
	var counts check.Counts
	for j := range c.Forward {
		counts.Add(c.Forward[j].Counts, 1)
		counts.Add(c.Undo[j].Counts, 1)
	}
	return counts
}

func (c Circuit) size() int { return 1 << len(c.Forward) }

func (c Circuit) flagAt(m int) float64 { return c.Flag(signed(m, c.size())) }

// signed reads a clock value, from 0 to size-1, in two's complement.
func signed(m, size int) int {
	if m >= size/2 {
		return m - size
	}
	return m
}

// window returns the clock's first state.
func (c Circuit) window() []float64 {
	window := bulk.Make[float64](c.size())
	step, height := math.Pi/float64(len(window)), math.Sqrt(2/float64(len(window)))
	kernel.Phases(len(window), step/2, step, func(k int, phase complex128) { window[k] = height * imag(phase) })
	return window
}

// Projector returns |ket⟩⟨ket| as Re + Im.
func Projector(ket []complex128) linalg.Matrix {
	h := linalg.New(len(ket), len(ket))
	for a, left := range ket {
		for b, right := range ket {
			entry := left * complex(real(right), -imag(right))
			h.Set(a, b, real(entry)+imag(entry))
		}
	}
	return h
}

// Ket returns real amplitudes as complex ones.
func Ket(amplitudes []float64) []complex128 {
	ket := make([]complex128, len(amplitudes))
	for i, a := range amplitudes {
		ket[i] = complex(a, 0)
	}
	return ket
}

// roundUp returns the least multiple of unit that is at least n.
func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }
