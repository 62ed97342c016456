// Package wishart predicts the spectrum of a sample covariance from that of the true one, by the
// Marchenko-Pastur law. It also says how each true eigenvector spreads over the sample's eigenvectors.
// The cost does not depend on the size of the matrix.
package wishart

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	maxNodes = 56
	// The law's counting function reaches about this value at the median of the least eigenvalue,
	// both at an ordinary edge and in a square matrix, where the edge itself is zero.
	leastEigenvalueCount = 0.35
	// A band with fewer eigenvalues than this is a single one, and its width is only sampling noise.
	isolatedCount = 1.5
)

// Level is an eigenvalue of the true covariance and its multiplicity, which need not be whole.
type Level struct{ Value, Count float64 }

// Node stands for Count neighbouring eigenvalues of the sample covariance.
type Node struct {
	Value, Count float64
	// Share[k] is the squared length that an eigenvector of level k has in their eigenspace.
	Share []float64
}

// Law is the spectrum of a sample covariance. For each level, the shares of Null and Nodes add up to 1.
type Law struct {
	Nodes   []Node // ascending; the first is at the typical least non-zero eigenvalue
	Null    Node   // its Count is 0 at full rank
	Highest float64
}

// cell is a short stretch of the spectrum, from low to high.
type cell struct {
	Node
	low, high float64
}

// Sample returns the law for a population with positive, ascending values and the given degrees of freedom.
func Sample(population []Level, freedom float64) Law {
	c := curve{population, freedom}
	var cells []cell
	for _, band := range c.support() {
		cells = append(cells, c.divide(band)...)
	}
	null := c.normalise(cells)
	lowest := leastEigenvalue(cells)
	law := Law{Null: null, Highest: cells[len(cells)-1].high}
	for ratio := 1.05; len(law.Nodes) == 0 || len(law.Nodes) > maxNodes; ratio = math.Pow(ratio, 1.3) {
		law.Nodes = gather(cells, lowest, ratio)
	}
	return law
}

// divide cuts a band into cells, evenly in the angle θ of x = centre − radius·cos θ, which smooths its edges,
// and more finely at the bottom and wherever a cell would span a wide ratio.
func (c curve) divide(band interval) []cell {
	at := func(angle float64) curvePoint {
		sin := math.Sin(angle / 2)
		return c.at(band.low + (band.high-band.low)*sin*sin)
	}
	var cells []cell
	var split func(from, to, low, high float64)
	split = func(from, to, low, high float64) {
		middle := at((from + to) / 2)
		piece := c.cell(middle, low, high)
		coarse := piece.Count > 0.02 && (from == 0 || high > 1.1*low || piece.Count > 1 && to-from > math.Pi/24)
		if to-from > math.Pi/6 || coarse && to-from > 1e-12 {
			split(from, (from+to)/2, low, middle.z)
			split((from+to)/2, to, middle.z, high)
		} else if piece.Count > 0 {
			cells = append(cells, piece)
		}
	}
	split(0, math.Pi, at(0).z, at(math.Pi).z)

	count, trace := 0.0, 0.0
	for _, piece := range cells {
		count += piece.Count
		trace += piece.Count * piece.Value
	}
	if count >= isolatedCount || count == 0 {
		return cells
	}
	lone := merge(cells)
	lone.Value = trace / count
	return []cell{{lone, lone.Value, lone.Value}}
}

// cell applies the midpoint rule to the density τy/(πz|u−τ|²) of each level.
func (c curve) cell(at curvePoint, low, high float64) cell {
	piece := cell{Node{Value: at.z, Share: make([]float64, len(c.population))}, low, high}
	scale := max(high-low, 0) * at.y / (math.Pi * at.z)
	for k, l := range c.population {
		piece.Share[k] = scale * l.Value / ((at.x-l.Value)*(at.x-l.Value) + at.y*at.y)
		piece.Count += l.Count * piece.Share[k]
	}
	return piece
}

// normalise removes the quadrature's error from each level's total share, and returns the null space.
func (c curve) normalise(cells []cell) Node {
	null, v := Node{Share: make([]float64, len(c.population))}, c.nullScale()
	totals := merge(cells).Share
	for i := range cells {
		cells[i].Count = 0
	}
	for k, l := range c.population {
		null.Share[k] = v / (l.Value + v)
		null.Count += l.Count * null.Share[k]
		correction := l.Value / (l.Value + v) / totals[k]
		for i := range cells {
			cells[i].Share[k] *= correction
			cells[i].Count += l.Count * cells[i].Share[k]
		}
	}
	return null
}

func leastEigenvalue(cells []cell) float64 {
	missing := leastEigenvalueCount
	for _, piece := range cells {
		if piece.Count >= missing {
			return piece.low + (piece.high-piece.low)*missing/piece.Count
		}
		missing -= piece.Count
	}
	return cells[len(cells)-1].high
}

// gather merges cells into nodes that each span at most the given ratio. The first takes all up to lowest.
func gather(cells []cell, lowest, ratio float64) []Node {
	nodes := make([]Node, 0, maxNodes)
	for start, limit := 0, lowest; start < len(cells); {
		if start > 0 {
			limit = cells[start].Value * ratio
		}
		end := start + 1
		for end < len(cells) && cells[end].Value <= limit {
			end++
		}
		node := merge(cells[start:end])
		node.Value = max(node.Value, lowest)
		nodes, start = append(nodes, node), end
	}
	nodes[0].Value = lowest
	return nodes
}

// merge places cells at their harmonic mean, which keeps the trace of the inverse.
func merge(cells []cell) Node {
	node, inverse := Node{Share: make([]float64, len(cells[0].Share))}, 0.0
	for _, piece := range cells {
		node.Count += piece.Count
		inverse += piece.Count / piece.Value
		floats.Add(node.Share, piece.Share)
	}
	node.Value = node.Count / inverse
	return node
}
