package estimator

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
)

// chainRuns amplifies the success of a shot where that pays, and finds how the chain magnifies channel errors.
func chainRuns(p *design.Problem, c *design.Candidate, lie float64) {
	v, amplitudeError := &c.Values, p.AmplitudeError(c, lie)
	least := v[bound.Amplitude] * (1 - amplitudeError)
	c.Shot = design.Shot{Chain: 1, NormChain: 1, Survival: 1}
	v[bound.ShotSuccess], v[bound.NormSuccess], v[bound.NormSensitivity] = least*least, least*least, 1
	if p.Variant.ChainsRuns {
		low, high := math.Asin(least), math.Asin(min(1, v[bound.Amplitude]*(1+c.Filter.Spread)*(1+amplitudeError)))
		c.Shot.Chain, v[bound.ShotSuccess] = bestChain(low, high)
		if p.NeedsNorm && !p.Reflects {
			c.Shot.NormChain, v[bound.NormSuccess] = normChain(low, high)
		}
	}
	if c.Shot.NormChain > 1 || p.Reflects {
		v[bound.NormSensitivity] = bound.NormGain
	}
	onState := c.Shot.Chain / v[bound.ShotSuccess]
	v[bound.CopyGain], v[bound.FaultGain] = onState, onState
	if p.Readout.ChannelGains != nil {
		v[bound.CopyGain], v[bound.FaultGain] = p.Readout.ChannelGains(c, p, onState)
	}
}

// bestAngle solves tan x = 2x, where x/sin²x is least.
const bestAngle = 1.1655611852072112

// bestChain returns the odd length of chain that needs the fewest runs for each success, and its least chance of success,
// for an angle that is known to lie between low and high.
func bestChain(low, high float64) (chain, success float64) {
	sine := math.Sin(low)
	chain, success = 1, sine*sine
	below := 2*math.Floor((min(bestAngle/low, math.Pi/(low+high))-1)/2) + 1
	for _, tried := range [...]float64{below, below + 2} {
		// The angle is furthest from π/2 at one of the ends.
		if miss := max(math.Pi/2-tried*low, tried*high-math.Pi/2); tried > 1 && miss < math.Pi/2 {
			if cosine := math.Cos(miss); cosine*cosine*chain > success*tried {
				chain, success = tried, cosine*cosine
			}
		}
	}
	return chain, success
}

// normChain amplifies to an angle of at most π/4, where the chance of success still determines the angle of one run.
func normChain(low, high float64) (chain, success float64) {
	chain = max(1, 2*math.Floor(math.Pi/(8*high)-0.5)+1)
	sine := math.Sin(chain * low)
	return chain, sine * sine
}
