package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the threshold line, both from the exact solutions. See "Thresholding and signs" in docs/errors.md.
var (
	ThresholdMove  = given("threshold_move", "Relative distance between the portfolios with and without the threshold")
	ThresholdShift = given("threshold_shift", "Relative difference between their risks, if the risk is read")
)

// DroppedCovariances is the worst effect of a move of this size, even if the two risks happen to agree.
var DroppedCovariances = rule(ledger.Threshold, "dropped covariances", "max(coherent_gain*threshold_move, statistic_gain*threshold_shift)", noFree)
