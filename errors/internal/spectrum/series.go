package spectrum

import (
	"math"
	"sort"
)

const (
	// Up to this time the tail is summed term by term. Beyond it, Kapteyn's bound costs under 1% more.
	summedUpTo = 2000
	// leastSummedTail is where the sums stop. Smaller tails take the closed form too.
	leastSummedTail = 1e-50
	// besselPeak/ν^(1/3) bounds J_ν(x) for x ≤ ν. A test checks it at every order that is used.
	besselPeak = 0.4474
)

// Series is the Jacobi-Anger expansion of exp(iτx).
type Series struct {
	Tau float64
	// tails[i] bounds 2·Σ_{k>d} |J_k(τ)| at the degree d = ⌈τ⌉ + i.
	tails []float64
}

// NewSeries sums the tails of a short series.
func NewSeries(tau float64) Series {
	if tau > summedUpTo {
		return Series{Tau: tau}
	}
	first, last := math.Ceil(tau), int(SeriesExcess(tau, leastSummedTail))+3
	// ratio[i] bounds J_{k+1}/J_k at k = first+i, and rest[i] the sum of all later terms over J_k.
	// Going down from the recurrence's fixed point, which is above the true ratio, keeps both as upper bounds.
	ratio, rest := make([]float64, last+1), make([]float64, last+1)
	x := (first + float64(last) + 1) / tau
	ratio[last] = 1 / (x + math.Sqrt(x*x-1))
	rest[last] = ratio[last] / (1 - ratio[last])
	for i := last - 1; i >= 0; i-- {
		ratio[i] = tau / (2*(first+float64(i)+1) - tau*ratio[i+1])
		rest[i] = ratio[i] * (1 + rest[i+1])
	}
	term := besselPeak / math.Cbrt(first)
	for i := range rest {
		rest[i] *= 2 * term
		term *= ratio[i]
	}
	return Series{tau, rest}
}

// Excess returns d − τ for a whole degree d that leaves at most the given tail.
// The difference stays exact where d itself would round.
func (s Series) Excess(tail float64) float64 {
	n := len(s.tails)
	if n == 0 || s.tails[n-1] > tail {
		return SeriesExcess(s.Tau, tail)
	}
	return math.Ceil(s.Tau) - s.Tau + float64(sort.Search(n, func(i int) bool { return s.tails[i] <= tail }))
}

// SeriesExcess is [Series.Excess] in closed form, by the better of two bounds. Kapteyn's has |J_k(τ)| ≤ exp(−τa³/3) at
// k = τ·cosh a, and later terms that shrink by exp(−a) each. It fails for short times, where |J_k(τ)| ≤ (eτ/2k)^k serves.
func SeriesExcess(tau, tail float64) float64 {
	exponent := math.Log(2 / tail)
	least := math.Cbrt(3 * exponent / tau)
	half := math.Sinh(math.Cbrt(3*(exponent+math.Log(1+1/least))/tau) / 2)
	halving := max(math.E*tau, exponent/math.Ln2)
	return math.Ceil(tau) - tau + math.Ceil(min(2*tau*half*half, halving-tau))
}
