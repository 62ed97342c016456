package keys

import (
	"slices"

	"example.com/qpest.git/estimate/simulator"
)

// All is every setting of a study, with those of one TOML table next to each other.
var All = slices.Concat(
	marketKeys, within(FromFiles, readingKeys), within(factorModel, factorKeys), within(assumedMarket, assumedKeys),
	portfolioKeys, algorithmKeys, budgetKeys(), hardwareKeys, otherKeys, uncertaintyKeys,
)

var otherKeys = []*Key{
	{
		Name: "classical.machine", Meaning: "The classical computer; `qpest calibrate` writes a profile of yours",
		Field:         profile(func(s *Study) *string { return &s.Classical }, classicalProfiles),
		zeroIsDefault: true,
	}, {
		Name: "goal.deadline_s", Meaning: "A runtime that the break-even figures aim for, beside the classical one; auto sets none",
		Field: optional(positive, func(s *Study) *float64 { return &s.DeadlineS }),
	}, {
		Name: "simulator.evolution", Meaning: "U as costed, with the exact exp(iρ dt) in each Lie step, or the exact U",
		Field:         choice(func(s *Study) *simulator.Evolution { return &s.Simulator.Evolution }, "route", "lie", "exact"),
		zeroIsDefault: true,
	}, {
		Name: "simulator.shots", Meaning: "Shots drawn for each readout",
		Field: number(whole(1, 1e15), func(s *Study) *int { return &s.Simulator.Shots }).orComputed(),
	}, {
		Name: "simulator.seed", Meaning: "Seed of those shots and of generated data",
		Field: number(whole(0, 1e15), func(s *Study) *uint64 { return &s.Simulator.Seed }).orComputed(),
	}, {
		Name: "simulator.max_memory_gb", Meaning: "Memory above which a simulation is refused; auto takes the simulator's own limit",
		Field: optional(positiveUpTo(1e6), func(s *Study) *float64 { return &s.Simulator.MaxMemoryGB }),
	}, {
		Name: "simulator.check", Meaning: "Cross-check the models against the simulator in the report of `qpest run`",
		Field: Flag{func(s *Study) *bool { return &s.Simulator.Check }},
	},
}

var uncertaintyKeys = []*Key{
	{
		Name: "uncertainty.draws", Meaning: "Studies drawn from the uncertain inputs; auto is 200",
		Field: optional(whole(1, 1e4), func(s *Study) *int { return &s.Uncertainty.Draws }),
	}, {
		Name: "uncertainty.seed", Meaning: "Seed of those draws; auto, or 0, takes simulator.seed",
		Field: optional(whole(0, 1e15), func(s *Study) *uint64 { return &s.Uncertainty.Seed }).orComputed(),
	},
}
