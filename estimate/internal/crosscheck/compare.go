package crosscheck

import (
	"fmt"
	"math"

	"example.com/qpest.git/estimate/check"
)

// The reasons why a check could not have failed.
const (
	capped        = "the bound is 1 or more"
	wideTolerance = "the tolerance exceeds the value"
	underRounding = "under the simulator's rounding"
	overBudget    = "the design does not claim to meet the budget"
	onlyEstimated = "an estimate claims nothing"
)

func (c *Checker) equal(name string, predicted, simulated, tolerance float64) {
	found := check.Check{Name: name, Kind: check.Equal, Predicted: predicted, Simulated: simulated, Tolerance: tolerance}
	found.OK = math.Abs(simulated-predicted) <= tolerance
	switch {
	case !found.OK:
	case tolerance >= predicted:
		found.Uninformative = wideTolerance
	default:
		found.Slack = predicted / (predicted - tolerance)
	}
	c.Checks = append(c.Checks, found)
}

// count is equal for a number of operations. It passes over an operation that neither side has.
func (c *Checker) count(name string, predicted, simulated float64) {
	if predicted > 0 || simulated > 0 {
		c.equal(name, predicted, simulated, 1e-12*predicted)
	}
}

// probability compares two probabilities whose square roots may differ by amplitude, and which may differ by a further channel error.
func (c *Checker) probability(name string, predicted, simulated, amplitude, channel float64) {
	c.equal(name, predicted, simulated, min(1, 2*math.Sqrt(predicted)*amplitude+amplitude*amplitude+channel+c.accuracy*predicted))
}

// atMost is for a bound on any quantity, and returns its check.
func (c *Checker) atMost(name string, predicted, simulated, tolerance float64) *check.Check {
	found := check.Check{Name: name, Kind: check.Bound, Predicted: predicted, Simulated: simulated, Tolerance: tolerance}
	found.OK = simulated <= predicted+tolerance
	switch {
	case !found.OK:
	case simulated <= tolerance:
		found.Uninformative = underRounding
	default:
		found.Slack = predicted / (simulated - tolerance)
	}
	c.Checks = append(c.Checks, found)
	return &c.Checks[len(c.Checks)-1]
}

// bound is atMost for an error, of which a bound of 1 says nothing.
func (c *Checker) bound(name string, predicted, simulated float64) {
	if found := c.atMost(name, predicted, simulated, c.accuracy); found.OK && predicted >= 1 {
		found.Slack, found.Uninformative = 0, capped
	}
}

// unclaimed shows a bound that the models do not say will hold.
func (c *Checker) unclaimed(name string, predicted, simulated float64) {
	c.Checks = append(c.Checks, check.Check{Name: name, Kind: check.Approximate, Predicted: predicted, Simulated: simulated, OK: true, Uninformative: overBudget})
}

// broken fails a check that could not be made on an instance of our own, and keeps the user's results.
func (c *Checker) broken(name string, err error) {
	c.Checks = append(c.Checks, check.Check{Name: name, Kind: check.Bound, Simulated: 1})
	c.Warnings = append(c.Warnings, fmt.Sprintf("The check %s could not be made: %v.", name, err))
}

func (c *Checker) approximate(name string, predicted, simulated float64) {
	c.Checks = append(c.Checks, check.Check{Name: name, Kind: check.Approximate, Predicted: predicted, Simulated: simulated, OK: true, Uninformative: onlyEstimated})
}
