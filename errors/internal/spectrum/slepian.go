package spectrum

import "math"

// SlepianWidth bounds n·δθ, for a Slepian window of n taps that misses an angle by more than δθ with the given chance.
// It is the asymptotic form of the prolate eigenvalue, with a constant that a test holds against the exact windows.
func SlepianWidth(miss float64) float64 {
	exponent := math.Log(1 / miss)
	return exponent/2 + math.Log(max(1, exponent))/4 + 0.85
}
