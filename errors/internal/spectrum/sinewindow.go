package spectrum

import "math"

// Clock is a sine-window clock. Its methods measure eigenvalues in bins: λ lies at λ·K/(4·lambda_max), so within K/4 of 0.
// They give the relative error with which an eigenvalue is inverted, when the flag keeps the readings |k| ≥ cut.
type Clock struct {
	size float64
	// turns[m] is exp(iπm/K), as far out as bins are summed.
	phases []complex128
}

// The bins that are summed on each side of an eigenvalue.
const (
	// QuickSideBins leaves out 3e-6 of the window, which bounds or estimates cover.
	QuickSideBins = 24
	// FullSideBins leaves out 1e-12.
	FullSideBins = 4096
)

// NewClock returns a clock of some qubits.
func NewClock(bits, sideBins int) Clock {
	c := Clock{size: math.Ldexp(1, bits)}
	c.phases = make([]complex128, 1+int(min(float64(sideBins), c.size/2)))
	for m := range c.phases {
		sin, cos := math.Sincos(math.Pi * float64(m) / c.size)
		c.phases[m] = complex(cos, sin)
	}
	return c
}

func (c *Clock) sideBins() float64 { return float64(len(c.phases) - 1) }

func (c *Clock) isWhole() bool { return 2*c.sideBins() >= c.size }

// Certified returns an interval that holds the relative error.
func (c *Clock) Certified(position, cut float64) (centre, radius float64) {
	if c.isWhole() {
		return c.sum(position, cut), 0
	}
	// No bin errs by more than this.
	distance := math.Abs(position)
	worst := 1 + distance/cut
	switch gap := distance - cut; {
	case gap > c.sideBins():
		return 0, farBias(distance, gap)
	case -gap > c.sideBins():
		return -1, 2 * tailBeyond(-gap)
	}
	return c.sum(position, cut), 2 * worst * tailBeyond(c.sideBins())
}

// Estimated returns the relative error, with the leading terms in place of the bins that are not summed.
func (c *Clock) Estimated(position, cut float64) float64 {
	if c.isWhole() {
		return c.sum(position, cut)
	}
	gap := math.Abs(position) - cut + 0.5
	if gap < -c.sideBins() {
		return -1
	}
	far, cosine := max(gap, c.sideBins()), math.Cos(math.Pi*(position-math.Round(position)))
	lost := cosine * cosine / (6 * math.Pi * math.Pi * far * far * far)
	if gap > c.sideBins() {
		return 1/(4*position*position) - lost // the window's variance is 1/4
	}
	return c.sum(position, cut) - lost
}

// sum covers every bin that is less than the reach away. Bin ⌊L⌋ + m is read with the chance (t_m − t_(m−1))²/2,
// where t_m = sin(πf)/(K·sin(π(f − m)/K)) and f = L − ⌊L⌋ − ½.
func (c *Clock) sum(position, cut float64) float64 {
	floor := math.Floor(position)
	f := position - floor - 0.5
	sin, cos := math.Sincos(math.Pi * f / c.size)
	numerator := math.Sin(math.Pi*f) / c.size
	term := func(m int) float64 {
		switch {
		case m < 0:
			return numerator / (sin*real(c.phases[-m]) + cos*imag(c.phases[-m]))
		case m == 0 && f == 0:
			return 1
		}
		return numerator / (sin*real(c.phases[m]) - cos*imag(c.phases[m]))
	}
	var bias float64
	sideBins := len(c.phases) - 1
	before := term(-sideBins)
	for m := 1 - sideBins; m <= sideBins; m++ {
		here, k := term(m), floor+float64(m)
		chance := (here - before) * (here - before) / 2
		before = here
		if k >= c.size/2 {
			k -= c.size
		} else if k < -c.size/2 {
			k += c.size
		}
		if math.Abs(k) >= cut {
			bias += chance * (position - k) / k
		} else {
			bias -= chance
		}
	}
	return bias
}

// tailBeyond bounds the chance of a reading on one side that is at least a distance away.
func tailBeyond(distance float64) float64 {
	return 1 / (6 * math.Pi * math.Pi * (distance - 1) * (distance - 1) * (distance - 1))
}

// farBias bounds the relative error at a position of at least 16 that lies gap ≥ 2 above the cut.
// The second bound treats the bins more than position^¾ below it as cut, and then adds them back.
func farBias(position, gap float64) float64 {
	ifCutAt := func(gap float64) float64 { return 1/(2*position*(position-gap)) + 1/(10*(gap-1)*(gap-1)*(gap-1)) }
	near := position / math.Sqrt(math.Sqrt(position))
	if gap <= near {
		return ifCutAt(gap)
	}
	addedBack := 2*tailBeyond(near) + 3.1/(position*position*near)
	if gap < position/2 {
		return min(ifCutAt(gap), ifCutAt(near)+addedBack)
	}
	return ifCutAt(near) + addedBack
}
