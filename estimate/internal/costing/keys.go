package costing

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// The most that a scenario accepts.
const (
	LargestValue     = 1e100 // of a cap, or the Lie steps
	LargestKappa     = 1e30
	LargestTimeScale = 1e20
	LargestNs        = 1e15
	LargestMachines  = 1e15
)

// Key is a scenario key that advice or a search may change. Whatever qpest suggests is a changed Study that it has
// costed, written out through these keys, so a suggestion cannot leave part of the change unsaid.
type Key struct {
	Name string
	// Value is the key's value in a study, in TOML.
	Value func(*Study) string
	// Copy gives one study the other's value.
	Copy func(to, from *Study)
	// idle, which may be nil, reports that the key has no effect on a study's design.
	idle func(*Study) bool
}

// Applies reports whether the key has an effect on the study's design.
func (k *Key) Applies(s *Study) bool { return k.idle == nil || s.Searches() || !k.idle(s) }

// SetIn reports whether the user named the key, or a program moved it from its default.
func (k *Key) SetIn(s *Study) bool {
	return slices.Contains(s.Given, k.Name) || k.Value(s) != k.Value(&defaults)
}

// defaults holds the default of each key in the table.
var defaults = Study{
	Algorithm: DefaultAlgorithm(), Budget: errors.Budget{Allocation: errors.Optimal}, Hardware: DefaultHardware(),
}

// The keys of a design, which the route "best" searches.
var (
	routeKey     = word("algorithm.route", func(s *Study) *models.Route { return &s.Algorithm.Route })
	encodingKey  = word("algorithm.encoding", func(s *Study) *models.Encoding { return &s.Algorithm.Encoding }).idleIf(lacksEncodings)
	solverKey    = word("algorithm.solver", func(s *Study) *models.Solver { return &s.Algorithm.Solver }).idleIf(lacksSolver)
	estimatorKey = word("algorithm.estimator", func(s *Study) *errors.Estimator { return &s.Algorithm.Estimator }).idleIf(lacksEstimator)
	amplifyKey   = newKey("algorithm.amplify", func(s *Study) *bool { return &s.Algorithm.Amplify }, strconv.FormatBool)
	weightKey    = newKey("algorithm.constraint_weight", func(s *Study) *float64 { return &s.Algorithm.ConstraintWeight },
		func(weight float64) string { return formatNumber(cmp.Or(weight, 1)) }).idleIf(lacksConstraints)
	storeKey = newKey("algorithm.store", func(s *Study) *string { return &s.Algorithm.Store },
		func(store string) string { return strconv.Quote(cmp.Or(store, Prices)) }).idleIf(lacksHistory)
	memoryKey   = word("hardware.qram", func(s *Study) *models.Memory { return &s.Hardware.Memory })
	factoryKey  = word("hardware.factory", func(s *Study) *string { return &s.Hardware.Spec.Factory })
	scheduleKey = word("hardware.schedule", func(s *Study) *string { return &s.Hardware.Spec.Schedule })

	// DesignKeys lists them.
	DesignKeys = []*Key{routeKey, encodingKey, solverKey, estimatorKey, amplifyKey, weightKey, storeKey, memoryKey, factoryKey, scheduleKey}
)

// PinKeys fix a size that the budget would otherwise choose.
var PinKeys = []*Key{
	automatic("algorithm.kappa", func(s *Study) *float64 { return &s.Algorithm.Pinned.Kappa }).idleIf(lacksCutoff),
	automatic("algorithm.clock_bits", func(s *Study) *int { return &s.Algorithm.Pinned.ClockBits }).idleIf(lacksClock),
	automatic("algorithm.lie_steps", func(s *Study) *float64 { return &s.Algorithm.Pinned.LieSteps }).idleIf(lacksLieSteps),
	automatic("algorithm.data_bits", func(s *Study) *int { return &s.Algorithm.Pinned.DataBits }),
	newKey("algorithm.threshold", func(s *Study) **float64 { return &s.Algorithm.Threshold }, formatThreshold).idleIf(lacksCovariance),
}

// CapKeys limit the machine and the job.
var CapKeys = []*Key{
	automatic("hardware.max_qubits", func(s *Study) *float64 { return &s.Hardware.MaxQubits }),
	automatic("hardware.max_factories", func(s *Study) *float64 { return &s.Hardware.MaxFactories }),
	automatic("hardware.max_runtime_s", func(s *Study) *float64 { return &s.Hardware.MaxRuntimeS }),
}

var (
	assumedKappaKey = automatic("market.kappa", func(s *Study) *float64 { return &s.Market.Assumed.Kappa })
	shrinkageKey    = &Key{
		Name: "market.shrinkage",
		Value: func(s *Study) string {
			if s.Market.LedoitWolf {
				return `"ledoit_wolf"`
			}
			return formatNumber(s.Market.Shrinkage)
		},
		Copy: func(to, from *Study) {
			to.Market.Shrinkage, to.Market.LedoitWolf = from.Market.Shrinkage, from.Market.LedoitWolf
		},
	}
)

// Keys lists every key, in the order in which changes are written.
var Keys = slices.Concat(
	[]*Key{
		assumedKappaKey, shrinkageKey,
		word("algorithm.readout", func(s *Study) *models.Readout { return &s.Algorithm.Readout }),
		word("algorithm.scaling", func(s *Study) *market.Scaling { return &s.Algorithm.Scaling }).idleIf(lacksConstraints),
	},
	DesignKeys, PinKeys,
	[]*Key{
		number("budget.error", func(s *Study) *float64 { return &s.Budget.Error }),
		word("budget.allocation", func(s *Study) *errors.Allocation { return &s.Budget.Allocation }),
	},
	lineKeys(),
	[]*Key{
		automatic("hardware.error_rate", func(s *Study) *float64 { return &s.Hardware.Spec.ErrorRate }),
		automatic("hardware.t_error_rate", func(s *Study) *float64 { return &s.Hardware.Spec.TErrorRate }),
		automatic("hardware.time_scale", func(s *Study) *float64 { return &s.Hardware.Spec.TimeScale }),
		automatic("hardware.reaction_ns", func(s *Study) *float64 { return &s.Hardware.Spec.ReactionNs }),
		number("hardware.qram_switch_ns", func(s *Study) *float64 { return &s.Hardware.Ideal.SwitchNs }).idleIf(lacksDevice),
		number("hardware.qram_error", func(s *Study) *float64 { return &s.Hardware.Ideal.ErrorRate }).idleIf(lacksDevice),
		number("hardware.machines", func(s *Study) *int { return &s.Hardware.Machines }),
	},
	CapKeys,
)

func lineKeys() []*Key {
	var keys []*Key
	for source := range errors.NumSources {
		keys = append(keys, automatic("budget.lines."+source.String(), func(s *Study) *float64 { return &s.Budget.Lines[source] }))
	}
	return keys
}

func lacksEncodings(s *Study) bool { return len(s.Route().Circuits) < 2 }
func lacksSolver(s *Study) bool    { return !s.Route().Solver }
func lacksCutoff(s *Study) bool    { return s.Route().Reduces }
func lacksClock(s *Study) bool     { return !s.Route().Clock }
func lacksLieSteps(s *Study) bool  { return !s.Route().LieSteps }
func lacksEstimator(s *Study) bool { return s.Route().Reduces || s.Algorithm.Readout == models.State }
func lacksConstraints(s *Study) bool {
	return s.Route().Reduces || s.Market.Source.Kind == market.Assumed
}
func lacksHistory(s *Study) bool    { return s.Route().Reduces || s.StoresCovariance() }
func lacksCovariance(s *Study) bool { return !s.StoresCovariance() }
func lacksDevice(s *Study) bool     { return !s.RestsOnIdealMemory() }

func newKey[T any](name string, field func(*Study) *T, format func(T) string) *Key {
	return &Key{
		Name:  name,
		Value: func(s *Study) string { return format(*field(s)) },
		Copy:  func(to, from *Study) { *field(to) = *field(from) },
	}
}

func (k *Key) idleIf(idle func(*Study) bool) *Key {
	k.idle = idle
	return k
}

const auto = `"auto"`

func word[T ~string](name string, field func(*Study) *T) *Key {
	return newKey(name, field, func(value T) string { return strconv.Quote(cmp.Or(string(value), "auto")) })
}

func number[T int | float64](name string, field func(*Study) *T) *Key {
	return newKey(name, field, func(value T) string { return formatNumber(float64(value)) })
}

// automatic is a number whose zero leaves the choice to qpest.
func automatic[T int | float64](name string, field func(*Study) *T) *Key {
	return newKey(name, field, func(value T) string {
		if value == 0 {
			return auto
		}
		return formatNumber(float64(value))
	})
}

func formatThreshold(threshold *float64) string {
	if threshold == nil {
		return auto
	}
	return formatNumber(*threshold)
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// Setting is estimate.Setting.
type Setting struct{ Key, Value string }

// Changes lists the settings that turn one study into another.
func Changes(before, after *Study) []Setting {
	// In a scenario, an assumed κ follows the pinned cutoff unless it is named.
	kappaWouldFollow := before.Market.Source.Kind == market.Assumed && before.Market.Assumed.Kappa == before.Algorithm.Pinned.Kappa &&
		before.Algorithm.Pinned.Kappa != after.Algorithm.Pinned.Kappa
	var changes []Setting
	for _, k := range Keys {
		if value := k.Value(after); k.Applies(after) && value != k.Value(before) || k == assumedKappaKey && kappaWouldFollow {
			changes = append(changes, Setting{k.Name, value})
		}
	}
	return changes
}

// Join writes settings as in a scenario, with a word between them.
func Join(settings []Setting, word string) string {
	parts := make([]string, len(settings))
	for i, s := range settings {
		parts[i] = s.Key + " = " + s.Value
	}
	return strings.Join(parts, " "+word+" ")
}
