package market

import (
	"example.com/qpest.git/models/market/internal/kkt"
	"example.com/qpest.git/models/market/internal/wishart"
)

// sampleLaw is the spectrum of the sample covariance, given the true one. The constraints fix two directions of w,
// so the small eigenvalues of A are those of a covariance of N−2 assets, and the law is taken at that ratio to T−1.
func sampleLaw(spaces []eigenspace, assets, periods int) wishart.Law {
	free, freedom := float64(assets-2), float64(periods-1)
	if free == freedom || free == 0 {
		free += 0.5 // at N = T+1 there is a null space, and at N = 2 still some noise
	}
	levels := make([]wishart.Level, len(spaces))
	for k, space := range spaces {
		levels[k] = wishart.Level{Value: space.value, Count: space.count}
	}
	return wishart.Sample(levels, freedom*float64(assets)/free)
}

// sampleLevels spreads each eigenspace's part of q₀ and q₁ over the sample's eigenvalues.
// The least of those is moved to least.
func sampleLevels(law wishart.Law, grams []kkt.Mat, least float64) []kkt.Level {
	gramOf := func(node wishart.Node) (gram kkt.Mat) {
		for k, share := range node.Share {
			gram = gram.Plus(grams[k].Times(share))
		}
		return gram
	}
	levels := make([]kkt.Level, 0, 2*len(law.Nodes)+2)
	if law.Null.Count > 0 {
		levels = append(levels, kkt.LevelPair(0, law.Null.Count, gramOf(law.Null).Roots())...)
	}
	var handedOn kkt.Mat
	for i, node := range law.Nodes {
		value, gram := max(node.Value, least), gramOf(node).Plus(handedOn)
		handedOn = (kkt.Mat{})
		if i == 0 && least < node.Value && len(law.Nodes) > 1 {
			// A combination of assets with less variance also has less mean return and cost, so its share of q₀ and q₁ falls too.
			kept := least / node.Value
			value, gram, handedOn = least, gram.Times(kept), gram.Times(1-kept)
		}
		// For a very short history the law can exceed the trace of ρ, which is 1.
		levels = append(levels, kkt.LevelPair(min(value, 1), node.Count, gram.Roots())...)
	}
	return levels
}

// mergeTopLevels gathers the levels that share the greatest eigenvalue into one. Apart they would stand for several
// directions, of which the constraints could hedge only one. What that direction leaves of q₀ and q₁ goes to the next level.
func mergeTopLevels(levels []kkt.Level) []kkt.Level {
	var top kkt.Level
	var gram kkt.Mat
	first := len(levels)
	for ; first > 1 && top.Count+levels[first-1].Count+levels[first-2].Count < 1.25; first -= 2 {
		for _, l := range levels[first-2 : first] { // the pair of one node
			top.Value, top.Count, gram = top.Value+l.Count*l.Value, top.Count+l.Count, gram.Plus(l.Along.Outer(1))
		}
	}
	if first == 0 || top.Count == 0 {
		return levels
	}
	roots := gram.Roots()
	top.Value, top.Count, top.Along = top.Value/top.Count, min(top.Count, 1), roots[0]
	return append(levels[:first:first], kkt.Level{Value: levels[first-1].Value, Along: roots[1]}, top)
}

// sampleSquares is the expected |ρ|² of a normal sample.
func sampleSquares(spaces []eigenspace, periods int) float64 {
	squares := 0.0
	for _, space := range spaces {
		squares += space.count * space.value * space.value
	}
	return squares + (1+squares)/float64(periods-1)
}
