package scenarios

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/tomlfile"
)

// check refuses settings that contradict each other. What is wrong at only some points
// of a sweep is left to show as the reason in their rows.
func (s *Scenario) check() error {
	for _, k := range allKeys {
		if err := s.checkScope(k); err != nil {
			return err
		}
	}
	s.checkRanges()
	for _, v := range s.cases {
		for _, check := range []func(*namedCase) error{s.checkNotSwept, s.checkMarket, s.checkLines} {
			if err := check(v); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Scenario) checkNotSwept(v *namedCase) error {
	for _, a := range v.changes {
		if _, c := s.column(a.key); c != nil {
			return a.place.Errorf("case %q sets %s, which is also swept on line %d; keep one of the two", v.name, a.key.Name, c.place.Line)
		}
	}
	return nil
}

func (s *Scenario) checkMarket(v *namedCase) error {
	kinds, place := s.valuesIn(v, keyNamed("market.kind"))
	files, _ := s.valuesIn(v, keyNamed("market.file"))
	sizes, _ := s.valuesIn(v, keyNamed("market.size"))
	subject := "the scenario"
	if s.hasCases() {
		subject = fmt.Sprintf("case %q", v.name)
	}
	for _, kind := range kinds {
		switch {
		case keys.FromFiles.Admits(kind.String()) && !slices.ContainsFunc(files, func(file Value) bool { return len(file.rest.texts) > 0 }):
			return place.Errorf(`%s has no market: give market.file, or market.size with a market.kind of "factor" or "assumed"`, subject)
		case !keys.FromFiles.Admits(kind.String()) && !slices.ContainsFunc(sizes, func(size Value) bool { return !size.isAuto() }):
			return place.Errorf("%s needs market.size, the number of assets, as market.kind is %s", subject, kind.TOML())
		}
	}
	return nil
}

func (s *Scenario) checkLines(v *namedCase) error {
	var pinned, allowed float64
	var last tomlfile.Place
	for _, k := range allKeys {
		if !strings.HasPrefix(k.Name, keys.LinesTable) {
			continue
		}
		values, place := s.valuesIn(v, k)
		least := math.Inf(1)
		for _, value := range values {
			least = min(least, value.number)
		}
		if least > 0 {
			pinned, last = pinned+least, place
		}
	}
	if pinned == 0 {
		return nil
	}
	budgets, _ := s.valuesIn(v, keyNamed("budget.error"))
	for _, budget := range budgets {
		allowed = max(allowed, budget.number)
	}
	if human.Tidy(pinned) > allowed {
		return last.Errorf("the lines pinned in budget.lines add up to %g, more than the budget.error of %g", human.Tidy(pinned), allowed)
	}
	return nil
}
