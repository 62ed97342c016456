package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the threshold line, both from the exact solutions. See "Thresholding and signs" in docs/errors.md.
var (
	ThresholdMove  = given("threshold_move", "Relative distance between the portfolios with and without the threshold")
	ThresholdShift = given("threshold_shift", "Relative difference between their risks, if the risk is read")
)

// DroppedCovariances charges the most that a move of this size could do, so a risk that matches by luck earns nothing.
var DroppedCovariances = rule(ledger.Threshold, "dropped covariances", "max(coherent_gain*threshold_move, statistic_gain*threshold_shift)", noFree)
