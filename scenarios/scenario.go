package scenarios

import (
	"maps"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/models/market"
)

// The limits on a sweep. Larger ones are refused before any value is generated.
const (
	// MaxPoints is the most points in a grid, over all its shards.
	MaxPoints = 100_000_000
	// MaxSteps is the most values in one range.
	MaxSteps = 2_000_000
)

// caseKey is the column that names a point's case, and the override that picks one.
const caseKey = "case"

// Scenario is a validated base study with its cases and sweep. It is safe for concurrent use.
type Scenario struct {
	// path is the scenario file, or the data file that stands in for one.
	path string
	base assignments
	// cases has a single entry, without a name, if the file has none.
	cases     []*namedCase
	axes      []*axis
	uncertain []*uncertainInput
	points    int
	warnings  []string
	// idle lists the keys that a warning says have no effect.
	idle []string
	// narrowed is set once cases have been left out.
	narrowed bool
	// named is every file that was named, even by a value that has since been overridden.
	named map[string]bool
}

// An assignment is a value that the user gave to a key.
type assignment struct {
	key   *key
	value Value
	place tomlfile.Place
}

type assignments []*assignment

func (list assignments) find(k *key) *assignment {
	if i := slices.IndexFunc(list, func(a *assignment) bool { return a.key == k }); i >= 0 {
		return list[i]
	}
	return nil
}

func (list assignments) without(k *key) assignments {
	return slices.DeleteFunc(list, func(a *assignment) bool { return a.key == k })
}

// A namedCase is the base study with some keys changed.
type namedCase struct {
	name    Value
	changes assignments
	study   estimate.Study
}

// Setting is a key with the value that it has in a scenario.
type Setting struct {
	Key   string
	Value Value
	// Default says that the value is the key's default, whether or not the scenario spells it out. Unused says
	// that the key has no effect here, as those of a factor model have none on a market from a file.
	Default, Unused bool
	Meaning         string
}

// Len returns the number of points, which is 1 without a sweep or cases.
func (s *Scenario) Len() int { return s.points }

// SweptKeys names the values that [Scenario.At] returns: "case" if there are named cases, then each swept key.
func (s *Scenario) SweptKeys() []string {
	var swept []string
	if s.hasCases() {
		swept = append(swept, caseKey)
	}
	for _, a := range s.axes {
		for _, c := range a.columns {
			swept = append(swept, c.key.Name)
		}
	}
	return swept
}

func (s *Scenario) hasCases() bool { return s.cases[0].name.String() != "" }

func (s *Scenario) caseOf(point int) *namedCase { return s.cases[point/(s.points/len(s.cases))] }

// At fills study with point i, from 0 to Len()-1, and appends that point's swept values to swept.
// It does not allocate if swept has room.
func (s *Scenario) At(i int, study *estimate.Study, swept []Value) []Value {
	v := s.caseOf(i)
	*study = v.study
	if s.hasCases() {
		swept = append(swept, v.name)
	}
	for _, a := range s.axes {
		position := a.position(i)
		for _, c := range a.columns {
			c.key.set(study, &c.values[position])
			swept = append(swept, c.values[position])
		}
	}
	if m := &study.Market; m.Source.Kind == market.Factor || m.Source.Kind == market.Assumed {
		// The files belong to other points of the grid.
		m.Source.Files = nil
		if m.Source.Kind == market.Assumed && m.Assumed.Kappa == 0 {
			m.Assumed.Kappa = study.Algorithm.Pinned.Kappa
		}
	}
	return swept
}

// Base returns the scenario without its sweep, and without its cases unless it has only one.
// It is an error if they hold something that the base needs, such as its market.
func (s *Scenario) Base() (*Scenario, error) {
	base := &Scenario{path: s.path, base: slices.Clone(s.base), uncertain: s.uncertain, narrowed: true, named: maps.Clone(s.named)}
	if len(s.cases) == 1 {
		base.cases = []*namedCase{{name: s.cases[0].name, changes: s.cases[0].changes}}
	} else {
		base.cases = []*namedCase{{}}
	}
	return base.finish(nil)
}

// dropUnused forgets what the file holds only for points that are no longer in the grid, as that is no contradiction.
// What serves one readout stays, since the simulator runs them all.
func (s *Scenario) dropUnused(written assignments) {
	unused := func(k *key) bool { return !s.uses(k) && k.Scope.Key.Name != "algorithm.readout" }
	s.base = slices.DeleteFunc(slices.Clone(s.base), func(a *assignment) bool { return unused(a.key) && slices.Contains(written, a) })
	s.uncertain = slices.DeleteFunc(slices.Clone(s.uncertain), func(d *uncertainInput) bool { return unused(d.key) })
}

// Path returns the scenario's file, or the data file that stands in for one.
func (s *Scenario) Path() string { return s.path }

// Settings returns every key of the base scenario, before its cases and sweep change any.
func (s *Scenario) Settings() []Setting {
	return settings(func(k *key) Value { return s.valueIn(&namedCase{}, k) })
}

// SettingsAt returns every key as it is at point i.
func (s *Scenario) SettingsAt(i int) []Setting {
	return settings(func(k *key) Value {
		if a, c := s.column(k); c != nil {
			return c.values[a.position(i)]
		}
		return s.valueIn(s.caseOf(i), k)
	})
}

func settings(lookUp func(*key) Value) []Setting {
	all := make([]Setting, len(allKeys))
	for i, k := range allKeys {
		value := lookUp(k)
		all[i] = Setting{Key: k.Name, Value: value, Default: value.equal(k.defaultValue), Meaning: k.Meaning}
		all[i].Unused = k.whyNoEffect(func(other *key) []Value { return []Value{lookUp(other)} }).why != ""
	}
	return all
}

func (s *Scenario) assignmentIn(v *namedCase, k *key) *assignment {
	if a := v.changes.find(k); a != nil {
		return a
	}
	return s.base.find(k)
}

// valueIn returns a key's value in a case, whether or not it is also swept.
func (s *Scenario) valueIn(v *namedCase, k *key) Value {
	if a := s.assignmentIn(v, k); a != nil {
		return a.value
	}
	return k.defaultValue
}

// valuesIn returns every value that a key takes among the points of a case, and where they were given.
func (s *Scenario) valuesIn(v *namedCase, k *key) ([]Value, tomlfile.Place) {
	if _, c := s.column(k); c != nil {
		return c.values, c.place
	}
	if a := s.assignmentIn(v, k); a != nil {
		return []Value{a.value}, a.place
	}
	return []Value{k.defaultValue}, tomlfile.Place{Origin: s.path}
}

// given lists the design keys that the user set for a case.
func (s *Scenario) given(v *namedCase) (names []string) {
	for _, k := range allKeys {
		if _, c := s.column(k); k.needsGiven() && (c != nil || s.assignmentIn(v, k) != nil || s.uncertainInputOf(k) != nil) {
			names = append(names, k.Name)
		}
	}
	return names
}

func (s *Scenario) column(k *key) (*axis, *column) {
	for _, a := range s.axes {
		for _, c := range a.columns {
			if c.key == k {
				return a, c
			}
		}
	}
	return nil, nil
}

// Warnings lists what is valid but doubtful, such as settings that have no effect.
func (s *Scenario) Warnings() []string { return slices.Clone(s.warnings) }

// Landmarks returns a few points, in order, that stand for the grid: the first and last of each case, and
// those that differ from its first along one axis. A long axis of numbers gives only its middle and its end.
// Trying them finds bad input, and gathers warnings, before a long run starts.
func (s *Scenario) Landmarks() []int {
	const short = 8
	var points []int
	perCase := s.points / len(s.cases)
	for first := 0; first < s.points; first += perCase {
		points = append(points, first, first+perCase-1)
		for _, a := range s.axes {
			if a.length > short && !slices.ContainsFunc(a.columns, func(c *column) bool { return c.key.Span() == nil }) {
				points = append(points, first+a.length/2*a.stride, first+(a.length-1)*a.stride)
				continue
			}
			for position := range a.length {
				points = append(points, first+position*a.stride)
			}
		}
	}
	slices.Sort(points)
	return slices.Compact(points)
}
