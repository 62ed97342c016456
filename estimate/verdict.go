package estimate

// Setting is a value for a scenario key. Value is written in TOML, so Key=Value is an argument for --set.
type Setting struct{ Key, Value string }

// Best is the quickest design known for a study's market, readout, budget, machine and caps.
// It uses the ideal memory only if the study does.
type Best struct {
	Point Point
	// Settings turn the study into this design.
	Settings  []Setting
	Crossover *Crossover
	BreakEven []BreakEven
	Deadline  *Deadline
	// Caveat is a sentence if these figures rest on a memory that does not exist, and otherwise empty.
	Caveat string
	// Range is nil if nothing is uncertain.
	Range *Range
}

// Step is a rung of the ladder from the paper's design to the best.
type Step struct {
	// Change says in plain words what this rung does differently, and Settings how it differs from the rung before.
	Change   string
	Settings []Setting
	Point    Point
	// Gain is the runtime of the rung before over this one's. It is zero on the first, and where either is not feasible.
	Gain float64
}

// Floor holds the limits that no choice of design passes.
type Floor struct {
	// Speedup is the most that any design can gain when both sides load the data.
	Speedup float64
	// Queries is the least number of queries to the data with which a quantum algorithm can be right on this market
	// and its neighbours, and Seconds the loading time with those queries at one logical cycle each.
	// Queries is zero, and Seconds the loading time alone, where no such floor is known.
	Queries, Seconds float64
	// Limits states each floor that applies, the loading limit first.
	Limits []Limit
}

// Limit is one floor in words.
type Limit struct {
	// Name is "loading", "queries" or "conjugate gradients". Statement and Assumes are whole sentences.
	Name, Statement, Assumes string
}

// Deadline says whether a design finishes within Study.DeadlineS, and what it would take.
type Deadline struct {
	Met bool
	// TooSlow is the runtime over the deadline, or zero if the design is not feasible.
	TooSlow float64
	// Answer is one sentence: yes, or how many times too slow.
	Answer string
	// Improvements have been costed together, and meet the deadline in ImprovedS. They are empty if it is met already,
	// or if nothing that was tried meets it.
	Improvements []Setting
	ImprovedS    float64
	// Advice says in plain words what the improvements are, or why there are none. It is empty if the deadline is met.
	Advice string
}
