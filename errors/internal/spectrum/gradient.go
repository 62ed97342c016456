package spectrum

import (
	"math"
	"math/cmplx"
	"sort"

	"gonum.org/v1/gonum/dsp/fourier"
)

// GradientNoise is the distribution of |e|, where gradient estimation reads each of some registers with an independent
// error e_j. In the window cos²(πx/2), e_j has the density 2/(3π)·(π²·sin e/(e·(π² − e²)))².
type GradientNoise struct {
	registers, step float64
	// beyond[i] is the chance that |e|² exceeds (i + 1) steps.
	beyond []float64
}

// The mean of e_j², and its variance, from the window's derivatives.
const (
	noiseMean     = math.Pi * math.Pi / 3
	noiseVariance = 2 * noiseMean * noiseMean
)

// NewGradientNoise convolves the distribution of e_j² on a grid. Splitting each value between its two neighbours keeps
// the mean and only widens the sum.
func NewGradientNoise(registers int) *GradientNoise {
	const points, spacing, furthest = 4096, 0.05, 200
	n := float64(registers)
	span := 2*n*noiseMean + 2000
	g := &GradientNoise{registers: n, step: span / points}
	largest := min(furthest, math.Sqrt(span/3))
	mass, total := make([]float64, points), 0.0
	for e := spacing / 2; e < largest; e += spacing {
		amplitude := math.Pi * math.Pi * math.Sin(e) / (e * (math.Pi*math.Pi - e*e))
		chance := 2 * spacing * 2 / (3 * math.Pi) * amplitude * amplitude
		whole, part := math.Modf(e * e / g.step)
		mass[int(whole)] += chance * (1 - part)
		mass[int(whole)+1] += chance * part
		total += chance
	}
	transform := fourier.NewFFT(points)
	transformed := transform.Coefficients(nil, mass)
	for i, z := range transformed {
		transformed[i] = cmplx.Pow(z/complex(total, 0), complex(n, 0)) / points
	}
	g.beyond = transform.Sequence(mass, transformed)
	// A register beyond the grid counts as a miss, and so does the rounding of the power.
	sum := n * (2*largestDensity(largest)*largest/5 + 1e-13)
	for i := points - 1; i >= 0; i-- {
		sum, g.beyond[i] = sum+max(0, g.beyond[i]), sum
	}
	return g
}

// largestDensity bounds the density at e > π. It falls at least as fast as the sixth power.
func largestDensity(e float64) float64 {
	amplitude := math.Pi * math.Pi / (e * (e*e - math.Pi*math.Pi))
	return 2 / (3 * math.Pi) * amplitude * amplitude
}

// Quantile returns a value that |e| exceeds with at most the given chance.
// Cantelli's inequality serves where the grid is too coarse or too short.
func (g *GradientNoise) Quantile(miss float64) float64 {
	square := g.registers*noiseMean + math.Sqrt(g.registers*noiseVariance*(1/miss-1))
	if i := sort.Search(len(g.beyond), func(i int) bool { return g.beyond[i] <= miss }); i < len(g.beyond) {
		square = min(square, float64(i+1)*g.step)
	}
	return math.Sqrt(square)
}
