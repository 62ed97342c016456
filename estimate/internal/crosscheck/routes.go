package crosscheck

import "example.com/qpest.git/models"

// route is all that the cross-check knows of one way to solve the problem.
type route interface {
	// configure copies the settings that only this route has from the plan to the circuit, and describe puts them in words.
	configure(t *Trial)
	describe(t *Trial) string
	// reachesTarget reports whether a circuit that is sized for the frontier can solve for the study's own target too.
	reachesTarget(t *Trial) bool
	// stages lists the imperfections of a run, in the order in which they are added.
	stages() []stage
	// check compares one run, and its amplified shot, with the predictions.
	check(c *Checker) error
	// decoherence is the chance that the route itself spoils the coherence of a run, which an estimation needs.
	decoherence(c *Checker) float64
	// probes are built to come near the bounds that real markets leave slack.
	probes(design models.Design) []probe
}

var routes = map[models.Route]route{
	models.Density:      densityRoute{},
	models.Walk:         walkRoute{},
	models.Block:        blockRoute{},
	models.LeastSquares: leastSquaresRoute{},
}

// coherentRoute has the answers that most routes share.
type coherentRoute struct{}

func (coherentRoute) reachesTarget(*Trial) bool    { return true }
func (coherentRoute) decoherence(*Checker) float64 { return 0 }
