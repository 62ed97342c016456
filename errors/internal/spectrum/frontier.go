package spectrum

import (
	"math"

	"example.com/qpest.git/models/market"
)

const frontierPoints = 101

// NewFrontier prepares a market for the three targets that fix its frontier, which it solves.
func NewFrontier(m *market.Market, solution *market.Solution) (*Instance, error) {
	curve := m.Frontier(solution.Wealth, frontierPoints)
	// Without wealth the frontier is μ² times a constant, which one target fixes.
	if solution.Wealth == 0 || len(curve) < 3 {
		return New(m, solution), nil
	}
	nodes := [3]market.FrontierPoint{curve[0], curve[len(curve)/2], curve[len(curve)-1]}
	solutions := make([]*market.Solution, len(nodes))
	for i, node := range nodes {
		var err error
		solutions[i], err = m.Solve(node.Return, solution.Wealth)
		if err != nil {
			return nil, err
		}
	}
	return newInstance(m, solutions, interpolationGain(nodes, curve)), nil
}

// interpolationGain is the Lebesgue constant of the parabola through the nodes, for relative errors.
func interpolationGain(nodes [3]market.FrontierPoint, curve []market.FrontierPoint) float64 {
	gain := 1.0
	for _, point := range curve {
		var spread float64
		for i, node := range nodes {
			a, b := nodes[(i+1)%3].Return, nodes[(i+2)%3].Return
			spread += math.Abs((point.Return-a)*(point.Return-b)/((node.Return-a)*(node.Return-b))) * node.Risk
		}
		if point.Risk > 0 {
			gain = max(gain, spread/point.Risk)
		}
	}
	return gain
}
