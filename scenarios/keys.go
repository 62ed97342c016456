package scenarios

import (
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/estimate/simulator"
)

type study = estimate.Study

// keys is every setting of a study, with those of one TOML table next to each other.
var keys = slices.Concat(
	marketKeys, within(fromFiles, readingKeys), within(factorModel, factorKeys), within(assumedMarket, assumedKeys),
	portfolioKeys, algorithmKeys, budgetKeys(), hardwareKeys, otherKeys, uncertaintyKeys,
)

// designKeys are those that the route "best" searches unless the user sets them, even to their defaults.
// The other keys that it searches have the default "auto", which needs no record.
var designKeys = []string{
	"algorithm.encoding", "algorithm.solver", "algorithm.estimator", "algorithm.amplify", "algorithm.constraint_weight", "algorithm.store",
	"hardware.qram",
}

var otherKeys = []*key{
	{
		name: "classical.machine", meaning: "The classical computer; `qpest calibrate` writes a profile of yours",
		field: profile(func(s *study) *string { return &s.Classical }, classicalProfiles, ".toml", ".json"),
	}, {
		name: "goal.deadline_s", meaning: "A runtime that the break-even figures aim for, beside the classical one; auto sets none",
		field: optional(number(positive, func(s *study) *float64 { return &s.DeadlineS })),
	}, {
		name: "simulator.evolution", meaning: "U as costed, with the exact exp(iρ dt) in each Lie step, or the exact U",
		field: choice(func(s *study) *simulator.Evolution { return &s.Simulator.Evolution }, "route", "lie", "exact"),
	}, {
		name: "simulator.shots", meaning: "Shots drawn for each readout",
		field: number(whole(1, 1e15), func(s *study) *int { return &s.Simulator.Shots }),
	}, {
		name: "simulator.seed", meaning: "Seed of those shots and of generated data",
		field: number(whole(0, 1e15), func(s *study) *uint64 { return &s.Simulator.Seed }),
	}, {
		name: "simulator.max_memory_gb", meaning: "Memory above which a simulation is refused; auto takes the simulator's own limit",
		field: optional(number(positiveUpTo(1e6), func(s *study) *float64 { return &s.Simulator.MaxMemoryGB })),
	}, {
		name: "simulator.check", meaning: "Cross-check the models against the simulator in the report of `qpest run`",
		field: flag(func(s *study) *bool { return &s.Simulator.Check }),
	},
}
