package kkt

import "math"

// maxSteps is far more than the half dozen that a root needs: it only guarantees an end.
const maxSteps = 200

// point is the number origin+offset. With the nearest pole as origin, the distance to that pole is exact.
type point struct{ origin, offset float64 }

func (p point) to(pole float64) float64 { return (pole - p.origin) - p.offset }

// secular is f(λ) = λ + Σ z²/(d−λ), which rises through zero once between neighbouring poles and once beyond each end.
type secular struct {
	poles, squares []float64
	rootBound      float64 // no root lies further than this outside the poles and zero
}

func newSecular(poles []pole) secular {
	s := secular{poles: make([]float64, len(poles)), squares: make([]float64, len(poles))}
	for i, p := range poles {
		s.poles[i], s.squares[i] = p.value, p.coupling*p.coupling
		s.rootBound += s.squares[i]
	}
	s.rootBound = 2 * math.Sqrt(s.rootBound)
	return s
}

type evaluation struct {
	value, rounding        float64
	slopeBelow, slopeAbove float64 // from the poles below and above the root
}

func (s secular) evaluate(j int, at point) evaluation {
	below, slopeBelow := sumTerms(s.poles[:j], s.squares[:j], at)
	over, slopeOver := sumTerms(s.poles[j:], s.squares[j:], at)
	lambda := at.origin + at.offset
	if j == 0 {
		slopeBelow++
	} else {
		slopeOver++
	}
	return evaluation{lambda + below + over, 4 * epsilon * (math.Abs(lambda) + over - below), slopeBelow, slopeOver}
}

func sumTerms(poles, squares []float64, at point) (sum, slope float64) {
	for i, pole := range poles {
		inverse := 1 / at.to(pole)
		term := squares[i] * inverse
		sum += term
		slope += term * inverse
	}
	return sum, slope
}

// bracket returns an origin near root j, and offsets on either side of the root, of which one is zero.
func (s secular) bracket(j int) (origin, low, high float64) {
	switch j {
	case 0:
		return min(s.poles[0], 0), -s.rootBound, 0
	case len(s.poles):
		return max(s.poles[j-1], 0), 0, s.rootBound
	}
	left, right := s.poles[j-1], s.poles[j]
	if left < 0 && right > 0 { // a root near zero must be measured from zero
		if s.evaluate(j, point{}).value > 0 {
			right = 0
		} else {
			left = 0
		}
	}
	half := (right - left) / 2
	if s.evaluate(j, point{left, half}).value > 0 {
		return left, 0, half
	}
	return right, -half, 0
}

// root finds the zero of f that has j poles below it.
func (s secular) root(j int) point {
	origin, low, high := s.bracket(j)
	at := point{origin, (low + high) / 2}
	for range maxSteps {
		f := s.evaluate(j, at)
		if math.Abs(f.value) <= f.rounding {
			break
		}
		if f.value > 0 {
			high = at.offset
		} else {
			low = at.offset
		}
		next := at.offset + s.step(j, at, f)
		if math.Abs(next-at.offset) <= epsilon*math.Abs(at.offset) {
			break
		}
		if inside := low < next && next < high; !inside {
			next = between(low, high)
		}
		at.offset = next
	}
	return at
}

// step solves the model c + p/(d₋−λ) + q/(d₊−λ) that has the value and both slopes of f.
// Beyond the ends, a distant pole stands in for the term λ.
func (s secular) step(j int, at point, f evaluation) float64 {
	below, over := -1e3*s.rootBound, 1e3*s.rootBound
	if j > 0 {
		below = at.to(s.poles[j-1])
	}
	if j < len(s.poles) {
		over = at.to(s.poles[j])
	}
	a := (below+over)*f.value - below*over*(f.slopeBelow+f.slopeAbove)
	b := below * over * f.value
	c := f.value - below*f.slopeBelow - over*f.slopeAbove
	root := math.Sqrt(math.Abs(a*a - 4*b*c))
	if a <= 0 {
		return (a - root) / (2 * c)
	}
	return 2 * b / (a + root)
}

// between bisects on a log scale, since the root may lie many orders of magnitude closer to its pole.
func between(low, high float64) float64 {
	if low == 0 || high == 0 {
		return (low + high) / 256
	}
	return math.Copysign(math.Sqrt(math.Abs(low))*math.Sqrt(math.Abs(high)), low)
}

// exactCoupling returns the |z| of pole i for which the computed roots are exact. Eigenvectors made from it are
// orthogonal even where roots nearly coincide (the method of Gu and Eisenstat).
func (s secular) exactCoupling(i int, roots []point) float64 {
	pole := s.poles[i]
	square := roots[i].to(pole) * -roots[i+1].to(pole)
	for k, other := range s.poles[:i] {
		square *= roots[k].to(pole) / (pole - other)
	}
	for k, other := range s.poles[i+1:] {
		square *= roots[i+k+2].to(pole) / (pole - other)
	}
	return math.Sqrt(square)
}
