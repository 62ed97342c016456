package qsp

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/simulator/internal/kernel"
)

// LeastTail is the least ε that Evolution can tell from rounding; a smaller one is raised to it.
const LeastTail = 1e-12

// Evolution returns the Jacobi-Anger series of exp(iτx), cut at a degree and divided by 1+ε.
// It makes two queries per degree.
func Evolution(pool *kernel.Pool, tau float64, degree int, epsilon float64) (Sequence, error) {
	if tau > 2*float64(degree)+1000 { // finding the Bessel functions takes memory in proportion to τ
		return Sequence{}, ErrTooShort
	}
	p := make([]complex128, 2*degree+1)
	phase := complex(1/(1+max(epsilon, LeastTail)), 0)
	for k, j := range bessel(tau, degree) {
		p[degree-k] = phase * complex(j, 0)
		p[degree+k] = p[degree-k]
		phase *= 1i
	}
	q, err := complement(pool, p)
	if err != nil {
		return Sequence{}, err
	}
	return newSequence(pool, p, q, false)
}

// bessel returns J_0(τ) … J_degree(τ) by Miller's recurrence, from an order where they are negligible.
func bessel(tau float64, degree int) []float64 {
	const huge = 1e100
	top := int(tau+20*math.Cbrt(tau)) + 30
	j := make([]float64, max(top+2, degree+1))
	j[top] = 1 / huge
	for k := top; k > 0; k-- {
		j[k-1] = 2*float64(k)/tau*j[k] - j[k+1]
		if math.Abs(j[k-1]) > huge {
			floats.Scale(1/huge, j[k-1:top+1])
		}
	}
	sum := j[0]
	for k := 2; k <= top; k += 2 {
		sum += 2 * j[k]
	}
	floats.Scale(1/sum, j)
	return j[:degree+1]
}

// Filter is F(x) = T_ℓ(y(x))/T_ℓ(y(0)) with y = (1+a²-2x²)/(1-a²), which is 1 at 0 and at most η
// for a ≤ |x| ≤ 1.
type Filter struct {
	Order int     // ℓ
	Gap   float64 // a, between 0 and 1
}

// Eta returns η.
func (f Filter) Eta() float64 { return 1 / math.Cosh(f.peak()) }

// peak is ℓ·acosh y(0).
func (f Filter) peak() float64 { return 2 * float64(f.Order) * math.Atanh(f.Gap) }

// at returns 1-F(x), with its relative precision near 0, and the smooth root of (F(x)+η)/2.
// It takes √(1-x²) too, whose digits x has lost near 1.
func (f Filter) at(x, sine float64) (oneMinusF, root float64) {
	a, order, peak := f.Gap, float64(f.Order), f.peak()
	x = math.Abs(x)
	s := math.Sqrt(math.Abs((a - x) * (a + x) / (1 - a*a)))
	if x >= a {
		half := order * math.Atan2(s, sine/math.Sqrt(1-a*a))
		return 1 - f.Eta()*math.Cos(2*half), math.Sqrt(f.Eta()) * math.Cos(half)
	}
	s0 := a / math.Sqrt(1-a*a)
	drop := 2 * order * math.Asinh(x*x/(1-a*a)/(s0*math.Hypot(1, s)+s*math.Hypot(1, s0)))
	scale := 1 + math.Exp(-2*peak)
	return math.Expm1(drop-2*peak) * math.Expm1(-drop) / scale,
		math.Exp(-drop/2) * (1 + math.Exp(drop-peak)) / math.Sqrt(2*scale)
}

// Taps returns the roots of the c_m in F(sin φ) = Σ c_m·exp(2imφ), for m from -ℓ to ℓ.
func (f Filter) Taps() []float64 {
	var taps []float64
	// These are the coefficients for F(cos θ), which differ by the sign (-1)^m.
	for _, c := range coefficients(2*f.Order, func(x, sine float64) float64 { oneMinusF, _ := f.at(x, sine); return 1 - oneMinusF }) {
		taps = append(taps, math.Sqrt(math.Abs(real(c))))
	}
	return taps
}

// InverseScale returns B, by which Inverse is divided to stay below 1.
func (f Filter) InverseScale() float64 {
	a := f.Gap
	return max(1+f.Eta(), 0.64*math.Sqrt(2*float64(f.Order)*a/math.Sqrt(1-a*a))) / a
}

// Inverse returns the odd polynomial (1-F(x))/(xB), which makes 2ℓ-1 queries.
func (f Filter) Inverse(pool *kernel.Pool) (Sequence, error) {
	return f.InverseOver(pool, f.InverseScale())
}

// InverseOver is Inverse with another B.
func (f Filter) InverseOver(pool *kernel.Pool, scale float64) (Sequence, error) {
	p := coefficients(2*f.Order-1, func(x, sine float64) float64 {
		oneMinusF, _ := f.at(x, sine)
		return oneMinusF / (x * scale)
	})
	q, err := complement(pool, p)
	if err != nil {
		return Sequence{}, err
	}
	return newSequence(pool, p, q, true)
}

// Reflection returns the even polynomial (2F-1+η)/(1+η), which makes 2ℓ queries.
//
// It touches ±1, where logarithms fail. But one minus its square is 8x²·root²·((1-F)/x²)/(1+η)²,
// and only the last factor, which has no zero, needs them.
func (f Filter) Reflection(pool *kernel.Pool) (Sequence, error) {
	eta := f.Eta()
	p := coefficients(2*f.Order, func(x, sine float64) float64 {
		oneMinusF, _ := f.at(x, sine)
		return 1 - 2*oneMinusF/(1+eta)
	})
	q, err := refine(pool, len(p), func(c circle) ([]complex128, error) {
		values, known := make([]complex128, c.size), make([]float64, c.size)
		for row := range values {
			x, sine := c.cosineAndSine(row)
			oneMinusF, root := f.at(x, sine)
			values[row], known[row] = complex(oneMinusF/(x*x), 0), math.Sqrt(8)*x*root/(1+eta)
		}
		c.outer(values)
		for row := range values {
			values[row] *= complex(known[row], 0) * c.power(row, f.Order+1)
		}
		return values, nil
	})
	if err != nil {
		return Sequence{}, err
	}
	return newSequence(pool, p, q, true)
}

// coefficients expands exp(i·degree·θ)·f(cos θ) in powers of exp(2iθ), for an odd or even polynomial f.
func coefficients(degree int, f func(x, sine float64) float64) []complex128 {
	c := newCircle(degree + 1)
	values := make([]complex128, c.size)
	for row := range values {
		values[row] = complex(f(c.cosineAndSine(row)), 0) * c.power(row, degree)
	}
	c.Inverse(values)
	return values[:degree+1]
}

// cosineAndSine returns those of θ, where a row is sampled at exp(2iθ), 0 ≤ θ < π. The cosine is never exactly 0.
func (c circle) cosineAndSine(row int) (cosine, sine float64) {
	const nearlyZero = 1e-30
	point, step := c.point(row), math.Pi/float64(c.size)
	return math.Sin(step*float64(c.size/2-point)) + nearlyZero, math.Sin(step * float64(min(point, c.size-point)))
}

// power returns exp(i·n·θ) for the same θ.
func (c circle) power(row, n int) complex128 {
	return cmplx.Rect(1, math.Pi*float64(int64(n)*int64(c.point(row))%int64(2*c.size))/float64(c.size))
}
