package job

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/estimate/check"
)

// textbookEstimation is that of Brassard et al.: a uniform clock of M values, in a chain of 2M+1 runs, reads multiples of π/M.
func textbookEstimation(e check.Experiment) func(theta float64) func(float64) float64 {
	// Readings further from θ hold 0.1% of the chance, on both sides alike, and so do not move a median.
	const reach = 256
	type reading struct{ angle, chance float64 }
	size := math.Max(1, math.Floor(e.Chain/2))
	return func(theta float64) func(float64) float64 {
		position := theta * size / math.Pi
		offset, count := position-math.Round(position), min(size, 2*reach)
		var readings []reading
		var total float64
		for i := range int(count) {
			miss, chance := float64(i-int(count)/2)-offset, 1.0
			if miss != 0 {
				chance = math.Pow(math.Sin(math.Pi*offset)/(size*math.Sin(math.Pi*miss/size)), 2)
			}
			readings = append(readings, reading{math.Abs(math.Remainder(theta+math.Pi*miss/size, math.Pi)), chance})
		}
		slices.SortFunc(readings, func(a, b reading) int { return cmp.Compare(a.angle, b.angle) })
		for i := range readings {
			total += readings[i].chance
			readings[i].chance = total
		}
		return func(share float64) float64 {
			i, _ := slices.BinarySearchFunc(readings, share*total, func(r reading, below float64) int { return cmp.Compare(r.chance, below) })
			return readings[min(i, len(readings)-1)].angle
		}
	}
}
