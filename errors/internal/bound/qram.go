package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the line for an ideal memory's noise. docs/models.md gives the exposure.
var (
	SwitchError = given("switch_error", "Error of the ideal device per switch step")
	Exposure    = given("qram_exposure", "Infidelity of an ideal device in one run, per unit of its error rate")
)

// NoisyDevice bounds the error from the faults of a memory that is not error corrected.
var NoisyDevice = channel(ledger.QRAM, "noisy device", "fault_gain*switch_error*qram_exposure", SwitchError)
