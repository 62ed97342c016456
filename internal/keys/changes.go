package keys

import (
	"slices"
	"strings"

	"example.com/qpest.git/estimate/study"
	"example.com/qpest.git/models/market"
)

// The keys that searches and advice treat alike.
var (
	// Design holds those that the route "best" searches, unless the user sets them. The first is the route.
	Design = named("algorithm.route", "algorithm.encoding", "algorithm.solver", "algorithm.estimator", "algorithm.amplify",
		"algorithm.constraint_weight", "algorithm.store", "hardware.qram", "hardware.factory", "hardware.schedule")
	// Caps limit the machine and the job.
	Caps = named("hardware.max_qubits", "hardware.max_factories", "hardware.max_runtime_s")
	// InChangeOrder is every key, in the order in which changes are written: the question, the design, the rest, and the machine's size.
	InChangeOrder = around(
		slices.Concat(named("market.kappa", "market.shrinkage", "algorithm.readout", "algorithm.scaling"), Design),
		slices.Concat(named("hardware.qram_switch_ns", "hardware.qram_error", "hardware.machines"), Caps))

	assumedKappa = Named("market.kappa")
)

func named(names ...string) []*Key {
	found := make([]*Key, len(names))
	for i, name := range names {
		found[i] = Named(name)
	}
	return found
}

// around puts all other keys between two lists.
func around(first, last []*Key) []*Key {
	rest := slices.DeleteFunc(slices.Clone(All), func(k *Key) bool { return slices.Contains(first, k) || slices.Contains(last, k) })
	return slices.Concat(first, rest, last)
}

// Changes lists the settings that turn one study into another.
func Changes(before, after *Study) []study.Setting {
	// In a scenario, an assumed κ follows the pinned cutoff unless it is named.
	kappaWouldFollow := before.Market.Source.Kind == market.Assumed && before.Market.Assumed.Kappa == before.Algorithm.Pinned.Kappa &&
		before.Algorithm.Pinned.Kappa != after.Algorithm.Pinned.Kappa
	var changes []study.Setting
	for _, k := range InChangeOrder {
		if !k.Same(before, after) && k.Applies(after) || k == assumedKappa && kappaWouldFollow {
			changes = append(changes, study.Setting{Key: k.Name, Value: k.TOML(after)})
		}
	}
	return changes
}

// Join writes settings as in a scenario, with a word between them.
func Join(settings []study.Setting, word string) string {
	parts := make([]string, len(settings))
	for i, s := range settings {
		parts[i] = s.Key + " = " + s.Value
	}
	return strings.Join(parts, " "+word+" ")
}
