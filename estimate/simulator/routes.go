package simulator

// route is all that the simulator knows of one way to solve the problem.
type route interface {
	// validate checks the settings that only this route uses.
	validate(c Circuit) error
	// candidates lists the methods that could make one run, and shotCost is the cost of chaining the runs.
	candidates(z sizedCircuit) []Plan
	shotCost(z sizedCircuit) Cost
	// shorten records in a refusal the longest circuit that fits.
	shorten(z sizedCircuit, refusal *TooLargeError)
	// stages fill in the result, in order.
	stages(s *simulation) []func() error
}

var routes = map[Route]route{
	RouteDensity:      densityRoute{},
	RouteWalk:         walkRoute{},
	RouteBlock:        blockRoute{},
	RouteLeastSquares: leastSquaresRoute{},
}
