package scenarios

import (
	"fmt"
	"slices"

	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/tomlfile"
)

func admittedBy(s *keys.Scope) func(Value) bool {
	return func(v Value) bool { return s.Admits(v.String()) }
}

// noEffect says why a key has no effect. It is zero if the key may have one.
type noEffect struct {
	why        string
	outOfScope bool
}

// whyNoEffect is told every value that each other key has.
func (k *key) whyNoEffect(taken func(*key) []Value) noEffect {
	if k.Scope != nil && !slices.ContainsFunc(taken(keyNamed(k.Scope.Key.Name)), admittedBy(k.Scope)) {
		return noEffect{fmt.Sprintf("applies only when %s", k.Scope), true}
	}
	escapes := func(condition *keys.Scope) bool {
		return slices.ContainsFunc(taken(keyNamed(condition.Key.Name)), func(v Value) bool { return !condition.Admits(v.String()) })
	}
	if k.Except == nil || slices.ContainsFunc(k.Except, escapes) {
		return noEffect{}
	}
	return noEffect{why: fmt.Sprintf("does not apply when %s", k.Except)}
}

// uses reports whether any point is within a key's scope.
func (s *Scenario) uses(k *key) bool {
	return k.Scope == nil || slices.ContainsFunc(s.cases, func(v *namedCase) bool {
		deciding, _ := s.valuesIn(v, keyNamed(k.Scope.Key.Name))
		return slices.ContainsFunc(deciding, admittedBy(k.Scope))
	})
}

// checkScope requires every value given to a key, other than its default, to have an effect on at least one point.
func (s *Scenario) checkScope(k *key) error {
	if k.Scope == nil && k.Except == nil {
		return nil
	}
	fallback := k.defaultValue
	var idle []tomlfile.Place
	causes := map[tomlfile.Place]noEffect{}
	used := map[tomlfile.Place]bool{}
	for _, v := range s.cases {
		values, place := s.valuesOrRangeIn(v, k)
		cause := k.whyNoEffect(func(other *key) []Value {
			deciding, _ := s.valuesOrRangeIn(v, other)
			return deciding
		})
		if cause.why == "" {
			used[place] = true
		} else if slices.ContainsFunc(values, func(value Value) bool { return !value.equal(fallback) }) {
			idle, causes[place] = append(idle, place), cause
		}
	}
	i := slices.IndexFunc(idle, func(place tomlfile.Place) bool { return !used[place] })
	switch {
	case i < 0:
	case causes[idle[i]].outOfScope && k.Scope.Strict:
		return idle[i].Errorf("%s %s%s; remove it, or set it to %s", k.Name, causes[idle[i]].why, s.describe(keyNamed(k.Scope.Key.Name)), fallback.TOML())
	default:
		s.warnIdle(k, causes[idle[i]].why)
	}
	return nil
}

// IdleKeys lists the keys of which [Scenario.Warnings] says that they have no effect.
func (s *Scenario) IdleKeys() []string { return slices.Clone(s.idle) }

func (s *Scenario) warnIdle(k *key, why string) {
	s.idle = append(s.idle, k.Name)
	s.warnings = append(s.warnings, fmt.Sprintf("%s has no effect on this design. It %s.", k.Name, why))
}

// changes reports whether a key differs from its default at any point.
func (s *Scenario) changes(k *key) bool {
	fallback := k.defaultValue
	return slices.ContainsFunc(s.cases, func(v *namedCase) bool {
		values, _ := s.valuesIn(v, k)
		return slices.ContainsFunc(values, func(value Value) bool { return !value.equal(fallback) })
	})
}

// describe says what the base scenario makes of a key.
func (s *Scenario) describe(k *key) string {
	if a := s.base.find(k); a != nil {
		return fmt.Sprintf(", but that is %s (%s)", a.value.TOML(), a.place.Where())
	}
	return ""
}
