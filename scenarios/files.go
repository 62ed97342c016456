package scenarios

import (
	"maps"
	"slices"
)

// Inputs lists the data and profile files that the points read, as paths from the working directory.
func (s *Scenario) Inputs() []string {
	var paths []string
	seen := map[string]bool{}
	for _, k := range allKeys {
		if !k.namesFiles {
			continue
		}
		for _, v := range s.cases {
			values, _ := s.valuesIn(v, k)
			for _, value := range values {
				for _, path := range value.rest.texts {
					if !seen[path] {
						paths, seen[path] = append(paths, path), true
					}
				}
			}
		}
	}
	return paths
}

// Files lists all that an output must not replace: the scenario's own file, and every file that it or an override
// names. Unlike [Scenario.Inputs], it includes those of cases that were left out and of values that were overridden.
func (s *Scenario) Files() []string { return slices.Sorted(maps.Keys(s.named)) }

// noteFiles adds the files that are named at present.
func (s *Scenario) noteFiles() {
	if s.named == nil {
		s.named = map[string]bool{s.path: true}
	}
	note := func(k *key, values ...Value) {
		if !k.namesFiles {
			return
		}
		for _, value := range values {
			for _, path := range value.rest.texts {
				s.named[path] = true
			}
		}
	}
	for _, a := range s.base {
		note(a.key, a.value)
	}
	for _, v := range s.cases {
		for _, a := range v.changes {
			note(a.key, a.value)
		}
	}
	for _, a := range s.axes {
		for _, c := range a.columns {
			note(c.key, c.values...)
		}
	}
}
