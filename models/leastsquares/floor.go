package leastsquares

import "math"

// The floors hold for an algorithm that knows y₀, reaches M only through a black-box encoding of M/α, and is also
// right on one neighbouring market, whose encoding differs by a small rotation. docs/classical.md proves them.

// RiskFloor is the least number of queries that give the risk to a relative error, with the given chance of failure.
func (p *Problem) RiskFloor(accuracy, failure float64) float64 {
	if p.ZNorm == 0 || accuracy >= 1 {
		return 0
	}
	// The neighbour M − t·r·zᵀ/|z|² has at most (1−t)² of the risk, so no answer is right for both.
	t := 2 * accuracy / (1 + accuracy + math.Sqrt(1-accuracy*accuracy)) // 1 − √((1−ε)/(1+ε)), without cancelling
	// Rescaling can undo part of that, and the neighbour must then be further away.
	for p.Rescaling != nil && !p.separatesRescaled(t, accuracy) && !p.separatesRescaled(-t, accuracy) {
		t *= 1.02
		if !(t > 0 && t < 1) {
			return 0
		}
	}
	change := t * math.Sqrt(p.Risk) / (p.Alpha * p.ZNorm)
	// The standard dilation moves further than the block in it: by 1/cos(φ/2) for a singular value α·sin φ.
	squares := 0.0
	for _, mode := range p.Modes {
		share, sin := mode.OnStart/(mode.Sigma*p.ZNorm), min(mode.Sigma/p.Alpha, 1)
		squares += share * share * 2 / (1 + math.Sqrt(1-sin*sin))
	}
	return queriesToTellApart(2*math.Asin(min(change*math.Sqrt(squares)/2, 1)), failure)
}

// separatesRescaled reports whether no answer is right both for the rescaled risk and for that of the neighbour at t.
func (p *Problem) separatesRescaled(t, accuracy float64) bool {
	pull, curvature := t*p.Risk/(p.ZNorm*p.ZNorm), 0.0 // the latter is zᵀ(MᵀM)⁻¹z
	for _, mode := range p.Modes {
		entry := mode.OnStart / (mode.Sigma * mode.Sigma)
		curvature += entry * entry
	}
	// The neighbour's optimum adds pull·(1 − t)/damping times (MᵀM)⁻¹z to z.
	damping := 1 + pull*t*curvature/(p.ZNorm*p.ZNorm)
	cost := 1 + p.Rescaling.CostSlope*pull*(1-t)/damping
	ratio := (1 - t) * (1 - t) / (damping * cost * cost)
	return min(ratio, 1/ratio) < (1-accuracy)/(1+accuracy)
}

// WeightsFloor is the same for the normalised portfolio, to an error in the 2-norm.
// It is 0 if no neighbour along the softest trade has a portfolio that far away.
func (p *Problem) WeightsFloor(accuracy, failure float64) float64 {
	floor, apart := 0.0, 2*math.Asin(min(accuracy, 1))
	for _, sign := range [2]float64{-1, 1} {
		// A tilt beyond σ moves the portfolio no further.
		near, far := 0.0, sign*p.SigmaMin
		if p.turnedBy(far) <= apart {
			continue
		}
		for range 100 {
			if middle := (near + far) / 2; p.turnedBy(middle) > apart {
				far = middle
			} else {
				near = middle
			}
		}
		floor = max(floor, queriesToTellApart(math.Atan(math.Abs(far)/p.Alpha), failure))
	}
	return floor
}

// turnedBy is the angle through which w turns when the encoding is rotated by atan(tilt/α) from the softest trade
// toward the residual. Only z's entry on that trade changes.
func (p *Problem) turnedBy(tilt float64) float64 {
	s, squared := p.Softest, p.SigmaMin*p.SigmaMin
	z := (squared*s.Z - tilt*math.Sqrt(p.Risk)) / (squared + tilt*tilt) * math.Hypot(1, tilt/p.Alpha)
	move := (z - s.Z) * s.Stretch
	return math.Atan2(math.Abs(move)*math.Sqrt(max(1-s.Cosine*s.Cosine, 0)), p.WeightNorm+move*s.Cosine)
}

// queriesToTellApart is for two encodings that turn a state apart by at most the given angle at each query.
func queriesToTellApart(angle, failure float64) float64 {
	return math.Asin(max(1-2*failure, 0)) / angle
}
