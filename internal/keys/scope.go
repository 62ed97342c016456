package keys

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/models"
)

// A Scope is the studies in which one key has one of some values.
type Scope struct {
	Key    *Key
	values []string
	// Strict makes it an error for a scenario to set a key that applies to none of its points. Otherwise that is
	// a warning, so that one scenario can be tried on another route or memory without editing.
	Strict bool
	// name stands for Key until the table is complete.
	name string
}

func init() {
	for _, k := range All {
		for _, s := range append(slices.Clip(k.Except), k.Scope) {
			if s != nil {
				s.Key = Named(s.name)
			}
		}
	}
}

func is(key string, values ...string) *Scope { return &Scope{name: key, values: values} }

// onRoutes includes the route "best", since the search may choose any of them.
func onRoutes(routes ...string) *Scope {
	return is("algorithm.route", append(routes, string(models.BestRoute))...)
}

func ofKinds(kinds ...string) *Scope { return &Scope{name: "market.kind", values: kinds, Strict: true} }

func within(s *Scope, group []*Key) []*Key {
	for _, k := range group {
		k.Scope = s
	}
	return group
}

// Admits takes a value of the scope's key, without quotes.
func (s *Scope) Admits(value string) bool { return slices.Contains(s.values, value) }

func (s *Scope) holds(study *Study) bool {
	if t, isText := s.Key.Field.(*Text); isText {
		return s.Admits(t.Word(study))
	}
	return s.Admits(strings.Trim(s.Key.TOML(study), `"`))
}

func (s *Scope) String() string {
	var quoted []string
	for _, value := range s.values {
		switch {
		case value == Auto && len(s.values) > 1:
		case strings.Trim(value, "0123456789") == "":
			quoted = append(quoted, value)
		default:
			quoted = append(quoted, tomlfile.Quote(value))
		}
	}
	return s.name + " is " + human.List(quoted, "or")
}

// An Exception is the studies that lie in all of some scopes.
type Exception []*Scope

func (e Exception) holds(study *Study) bool {
	return len(e) > 0 && !slices.ContainsFunc(e, func(s *Scope) bool { return !s.holds(study) })
}

func (e Exception) String() string {
	conditions := make([]string, len(e))
	for i, condition := range e {
		conditions[i] = condition.String()
	}
	return strings.Join(conditions, " and ")
}

// Applies reports whether the key has an effect on a study.
func (k *Key) Applies(s *Study) bool {
	return (k.Scope == nil || k.Scope.holds(s)) && !k.Except.holds(s)
}
