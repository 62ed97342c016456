package bound

import "example.com/qpest.git/errors/ledger"

// What the hardware model finds in one run. All three are channel errors. See "Hardware" in docs/errors.md.
var (
	RunSynthesis    = given("run_synthesis", "Error of all synthesised rotations in one run")
	RunDistillation = given("run_distillation", "Chance of a faulty magic state in one run")
	RunLogical      = given("run_logical", "Chance of a logical fault in one run")
)

// The rules of the hardware's three lines.
var (
	Rotations   = channel(ledger.Synthesis, "rotations", "fault_gain*run_synthesis", RunSynthesis)
	MagicStates = channel(ledger.Distillation, "magic states", "fault_gain*run_distillation", RunDistillation)
	Tiles       = channel(ledger.Logical, "tiles", "fault_gain*run_logical", RunLogical)
)
