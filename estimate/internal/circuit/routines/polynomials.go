package routines

import (
	"errors"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
)

// filter is the even polynomial of degree 2·order that is 1 at 0, and least from the gap to 1.
type filter struct{ order, gap float64 }

// ripple is η, the filter's greatest magnitude beyond the gap.
func (f filter) ripple() float64 { return 1 / math.Cosh(2*f.order*math.Atanh(f.gap)) }

func (f filter) at(x float64) float64 {
	y := (1 + f.gap*f.gap - 2*x*x) / (1 - f.gap*f.gap)
	if y > 1 {
		return f.ripple() * math.Cosh(f.order*math.Acosh(y))
	}
	return f.ripple() * math.Cos(f.order*math.Acos(max(-1, y)))
}

// inverse is close to 1/(peak·x) beyond the gap.
func (f filter) inverse(peak float64) func(float64) float64 {
	return func(x float64) float64 {
		if math.Abs(x) < 1e-12 {
			return 0
		}
		return (1 - f.at(x)) / (peak * x)
	}
}

// peakBound is the bound on (1 − F)/x of docs/errors.md, by which the block route's success is costed.
func (f filter) peakBound() float64 {
	return max(0.64*math.Sqrt(2*f.order/(f.gap*math.Sqrt(1-f.gap*f.gap))), (1+f.ripple())/f.gap)
}

// reflection is 1 at 0, and close to −1 beyond the gap.
func (f filter) reflection() func(float64) float64 {
	// The angles of a polynomial that touches ±1 are hard to find, so it stays this far inside.
	const margin = 1e-5
	return func(x float64) float64 { return (1 - margin) * (2*f.at(x) - 1 + f.ripple()) / (1 + f.ripple()) }
}

// taps are the amplitudes of the distances 0 to order from the centre, for F(sin φ) = Σ c_m·exp(2imφ).
func (f filter) taps() []float64 {
	order := int(f.order)
	c := parityCoefficients(func(x float64) float64 { return f.at(math.Sqrt(1 - x*x)) }, 2*order)[order:]
	for m := range c {
		c[m] = math.Sqrt(max(0, c[m]))
		if m > 0 {
			c[m] *= math.Sqrt2
		}
	}
	return c
}

// parityCoefficients returns the p_k of f(cos φ) = Σ p_k·exp(i(2k − degree)φ), for an odd or even polynomial f.
func parityCoefficients(f func(float64) float64, degree int) []float64 {
	samples := make([]complex128, degree+1)
	for j := range samples {
		phi := math.Pi * float64(j) / float64(len(samples))
		samples[j] = cmplx.Rect(f(math.Cos(phi))/float64(len(samples)), float64(degree)*phi)
	}
	return realParts(fourier.NewCmplxFFT(len(samples)).Coefficients(nil, samples))
}

func realParts(values []complex128) []float64 {
	parts := make([]float64, len(values))
	for i, v := range values {
		parts[i] = real(v)
	}
	return parts
}

// evolutionSeries returns J_k(τ) for k from −degree to degree, divided by 1 plus a bound on the tail that it leaves out.
func evolutionSeries(tau float64, degree int, tail float64) []float64 {
	const negligible = 1e-18
	var rest float64
	for k := degree + 1; float64(k) < tau || math.Abs(math.Jn(k, tau)) > negligible; k++ {
		rest += 2 * math.Abs(math.Jn(k, tau))
	}
	series := make([]float64, 2*degree+1)
	for k := range series {
		series[k] = math.Jn(k-degree, tau) / (1 + max(tail, 2*rest, 1e-12))
	}
	return series
}

// angles gives the rotations of the signal for a polynomial's coefficients. Without data they are all 0.
func (l *Library) angles(coefficients func(*Data) []float64) func(i int) float64 {
	if l.data == nil {
		return func(int) float64 { return 0 }
	}
	angles, err := signalAngles(coefficients(l.data))
	l.fail(err)
	return func(i int) float64 { return angles[i] }
}

// signalAngles finds the Y rotations, with diag(z, 1) between them, that take |0⟩ to P(z)|0⟩ + Q(z)|1⟩ for a real P.
// Undoing the last rotation lowers the degree of both by one.
func signalAngles(p []float64) ([]float64, error) {
	angles := make([]float64, len(p))
	q, err := complement(p)
	if err != nil {
		return angles, err
	}
	p = append([]float64(nil), p...)
	for k := len(p) - 1; k > 0; k-- {
		angles[k] = math.Atan2(-p[0], q[0])
		sin, cos := math.Sincos(angles[k])
		for i := range p {
			p[i], q[i] = cos*p[i]+sin*q[i], cos*q[i]-sin*p[i]
		}
		p, q = p[1:], q[:k]
	}
	angles[0] = math.Atan2(q[0], p[0])
	return angles, nil
}

var errAngles = errors.New("the rotations that apply the solver's polynomial cannot be found in double precision")

// complement returns the Q without zeros in the unit disc that has |P|² + |Q|² = 1 on its edge. The logarithm of such a
// function has no negative powers, so its real part fixes it.
func complement(p []float64) ([]float64, error) {
	const mostPoints, tolerance = 1 << 21, 1e-10
	for points := 64; points <= mostPoints; points *= 2 {
		if points < 8*len(p) {
			continue
		}
		values := make([]complex128, points)
		for k, coefficient := range p {
			values[k] = complex(coefficient, 0)
		}
		for i, v := range fourier.SequenceRadix2(values) {
			values[i] = complex(math.Log(1-real(v)*real(v)-imag(v)*imag(v))/float64(points), 0)
		}
		fourier.CoefficientsRadix2(values)
		values[0] /= 2
		clear(values[points/2:])
		for i, v := range fourier.SequenceRadix2(values) {
			values[i] = cmplx.Exp(v) / complex(float64(points), 0)
		}
		q := realParts(fourier.CoefficientsRadix2(values))
		var excess float64
		for _, coefficient := range q[len(p):] {
			excess = max(excess, math.Abs(coefficient))
		}
		if math.IsNaN(excess) {
			break
		} else if excess < tolerance {
			return q[:len(p)], nil
		}
	}
	return nil, errAngles
}
