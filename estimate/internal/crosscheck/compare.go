package crosscheck

import (
	"fmt"
	"math"
)

// The reasons why a check could not have failed.
const (
	capped        = "the bound is 1 or more"
	wideTolerance = "the tolerance exceeds the value"
	underRounding = "under the simulator's rounding"
	overBudget    = "the design does not claim to meet the budget"
	onlyEstimated = "an estimate claims nothing"
)

func (c *checker) equal(name string, predicted, simulated, tolerance float64) {
	check := Check{Name: name, Kind: Equal, Predicted: predicted, Simulated: simulated, Tolerance: tolerance}
	check.OK = math.Abs(simulated-predicted) <= tolerance
	switch {
	case !check.OK:
	case tolerance >= predicted:
		check.Uninformative = wideTolerance
	default:
		check.Slack = predicted / (predicted - tolerance)
	}
	c.checks = append(c.checks, check)
}

// count is equal for a number of operations. It passes over an operation that neither side has.
func (c *checker) count(name string, predicted, simulated float64) {
	if predicted > 0 || simulated > 0 {
		c.equal(name, predicted, simulated, 1e-12*predicted)
	}
}

// probability compares two probabilities whose square roots may differ by amplitude, and which may differ by a further channel error.
func (c *checker) probability(name string, predicted, simulated, amplitude, channel float64) {
	c.equal(name, predicted, simulated, min(1, 2*math.Sqrt(predicted)*amplitude+amplitude*amplitude+channel+c.accuracy*predicted))
}

// atMost is for a bound on any quantity, and returns its check.
func (c *checker) atMost(name string, predicted, simulated, tolerance float64) *Check {
	check := Check{Name: name, Kind: Bound, Predicted: predicted, Simulated: simulated, Tolerance: tolerance}
	check.OK = simulated <= predicted+tolerance
	switch {
	case !check.OK:
	case simulated <= tolerance:
		check.Uninformative = underRounding
	default:
		check.Slack = predicted / (simulated - tolerance)
	}
	c.checks = append(c.checks, check)
	return &c.checks[len(c.checks)-1]
}

// bound is atMost for an error, of which a bound of 1 says nothing.
func (c *checker) bound(name string, predicted, simulated float64) {
	if check := c.atMost(name, predicted, simulated, c.accuracy); check.OK && predicted >= 1 {
		check.Slack, check.Uninformative = 0, capped
	}
}

// unclaimed shows a bound that the models do not say will hold.
func (c *checker) unclaimed(name string, predicted, simulated float64) {
	c.checks = append(c.checks, Check{Name: name, Kind: Approximate, Predicted: predicted, Simulated: simulated, OK: true, Uninformative: overBudget})
}

// broken fails a check that could not be made on an instance of our own, and keeps the user's results.
func (c *checker) broken(name string, err error) {
	c.checks = append(c.checks, Check{Name: name, Kind: Bound, Simulated: 1})
	c.warnings = append(c.warnings, fmt.Sprintf("The check %s could not be made: %v.", name, err))
}

func (c *checker) approximate(name string, predicted, simulated float64) {
	c.checks = append(c.checks, Check{Name: name, Kind: Approximate, Predicted: predicted, Simulated: simulated, OK: true, Uninformative: onlyEstimated})
}
