package kkt

import "math"

// Optimum is the pseudo-inverse solution for every right-hand side at once. It is linear in g = (q₀ᵀw, q₁ᵀw),
// which the two constraints fix: w = ρ⁺Q·Risk·g + P·Q·free·g, where Q = (q₀ q₁) and P projects on the null space of ρ.
type Optimum struct {
	ToBasis Mat // g = ToBasis·(aμ, cξ)
	Risk    Mat // wᵀρw = gᵀ·Risk·g
	Length  Mat // |w|² = gᵀ·Length·g
	free    Mat
	// Weights holds w for g = (1, 0) and (0, 1). It is empty for models.
	Weights [2][]float64
}

// NewOptimum takes the levels after shrinkage. The null ones that are coupled must have independent components.
func NewOptimum(levels []Level, stars Mat) Optimum {
	var inverse Mat // Qᵀρ⁺Q
	var null []Vec
	for _, l := range levels {
		if l.Value != 0 {
			inverse = inverse.Plus(l.Along.Outer(1 / l.Value))
		} else if l.Along != (Vec{}) {
			null = append(null, l.Along)
		}
	}
	var o Optimum
	if stars.determinant() == 0 {
		o = oneConstraint(inverse, null, stars)
	} else {
		o = twoConstraints(inverse, null, stars)
	}
	for _, l := range levels {
		if l.Value != 0 {
			o.Length = o.Length.Plus(o.Risk.Apply(l.Along).Outer(1 / (l.Value * l.Value)))
		} else {
			o.Length = o.Length.Plus(o.free.Transposed().Apply(l.Along).Outer(1))
		}
	}
	return o
}

func twoConstraints(inverse Mat, null []Vec, stars Mat) Optimum {
	o := Optimum{ToBasis: stars.inverse()}
	switch len(null) {
	case 0:
		o.Risk = inverse.inverse()
	case 1: // one riskless portfolio meets one combination of the constraints, and risky ones the other
		riskless, risky := null[0], null[0].perpendicular()
		o.Risk = risky.Outer(1 / inverse.Form(risky))
		size := riskless.Dot(riskless)
		left := riskless.Plus(o.Risk.Apply(inverse.Apply(riskless)).Times(-1)).Times(1 / (size * size))
		o.free = Mat{left.Times(riskless[0]), left.Times(riskless[1])}
	default:
		o.free = null[0].Outer(1).Plus(null[1].Outer(1)).inverse()
	}
	return o
}

// oneConstraint is the case of R parallel to Π, in which q₁ plays no part.
func oneConstraint(inverse Mat, null []Vec, stars Mat) Optimum {
	both := stars.Transposed()[0]
	o := Optimum{ToBasis: Mat{both.Times(1 / both.Dot(both))}}
	if len(null) == 0 {
		o.Risk[0][0] = 1 / inverse[0][0]
	} else {
		o.free[0][0] = 1 / null[0].Dot(null[0])
	}
	return o
}

// SetWeights takes the columns of ρ⁺Q and PQ.
func (o *Optimum) SetWeights(inverse, null [2][]float64) {
	for k := range o.Weights {
		o.Weights[k] = make([]float64, len(null[0]))
		for i := range o.Weights[k] {
			o.Weights[k][i] = inverse[0][i]*o.Risk[0][k] + inverse[1][i]*o.Risk[1][k] +
				null[0][i]*o.free[0][k] + null[1][i]*o.free[1][k]
		}
	}
}

// RiskOf returns wᵀρw, or exactly 0 when that is only rounding.
func (o Optimum) RiskOf(g Vec) float64 {
	risk := o.Risk.Form(g)
	if math.Abs(risk) <= 1e-15*math.Abs(o.Risk.Trace())*g.Dot(g) {
		return 0
	}
	return risk
}
