package spectrum

import "math"

// Chebyshev is the residual polynomial F of some order in x². F(0) = 1, it falls on [0, Gap], and |F| ≤ Residual on [Gap, 1].
type Chebyshev struct{ Order, Gap, Residual float64 }

// WidestGap keeps a polynomial's range from shrinking to a point.
const WidestGap = 0.999

// NewChebyshev returns the polynomial of a given order.
func NewChebyshev(order, gap float64) Chebyshev {
	return Chebyshev{order, gap, 1 / math.Cosh(2*order*math.Atanh(gap))}
}

// LeastChebyshev returns the polynomial of least order whose residual is within a bound, and within ½.
func LeastChebyshev(gap, residual float64) Chebyshev {
	return NewChebyshev(max(1, math.Ceil(math.Acosh(max(2, 1/residual))/(2*math.Atanh(gap)))), gap)
}

// At is F(x) for 0 ≤ x ≤ 1.
func (f Chebyshev) At(x float64) float64 {
	inside := (f.Gap - x) * (f.Gap + x) / (1 - f.Gap*f.Gap)
	if inside >= 0 {
		return f.Residual * math.Cosh(2*f.Order*math.Asinh(math.Sqrt(inside)))
	}
	return f.Residual * math.Cos(2*f.Order*math.Asin(min(1, math.Sqrt(-inside))))
}

// PeakBound bounds the inverse polynomial (1 − F(x))/x on all of [0, 1], in closed form.
func (f Chebyshev) PeakBound() float64 {
	return max(1+f.Residual, 0.64*math.Sqrt(2*f.Order*f.Gap/math.Sqrt(1-f.Gap*f.Gap))) / f.Gap
}

// Peak is 1% more than the greatest (1 − F(x))/x. That has one maximum up to the first minimum of F, and is less beyond.
func (f Chebyshev) Peak() float64 {
	inverse := func(x float64) float64 { return (1 - f.At(x)) / x }
	sine := math.Sin(math.Pi / (2 * f.Order))
	low, high := 0.0, math.Sqrt(f.Gap*f.Gap+(1-f.Gap*f.Gap)*sine*sine)
	left, right := high-high/math.Phi, high/math.Phi
	atLeft, atRight := inverse(left), inverse(right)
	for high-low > 0.01*high {
		if atLeft < atRight {
			low, left, atLeft = left, right, atRight
			right = low + (high-low)/math.Phi
			atRight = inverse(right)
		} else {
			high, right, atRight = right, left, atLeft
			left = high - (high-low)/math.Phi
			atLeft = inverse(left)
		}
	}
	return 1.01 * max(atLeft, atRight)
}
