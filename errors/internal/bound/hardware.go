package bound

// What the hardware model finds in one run. All three are channel errors. See "Hardware" in docs/errors.md.
var (
	RunSynthesis    = given("run_synthesis", "Error of all synthesised rotations in one run")
	RunDistillation = given("run_distillation", "Chance of a faulty magic state in one run")
	RunLogical      = given("run_logical", "Chance of a logical fault in one run")
)

// The rules of the hardware's three lines.
var (
	Rotations   = channel(Synthesis, "rotations", "fault_gain*run_synthesis", RunSynthesis)
	MagicStates = channel(Distillation, "magic states", "fault_gain*run_distillation", RunDistillation)
	Tiles       = channel(Logical, "tiles", "fault_gain*run_logical", RunLogical)
)
