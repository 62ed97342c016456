package keys

import (
	"cmp"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
)

// Validate refuses a study that a scenario could not state. It returns the study or, if that leaves a field
// at a zero value that stands for the default, a copy with the default in its place.
func Validate(s *Study) (*Study, error) { return validate(s, true) }

// ValidateGiven is [Validate] for a caller that needs only part of a study, and so lets any field stay at its zero value.
func ValidateGiven(s *Study) (*Study, error) { return validate(s, false) }

func validate(given *Study, complete bool) (*Study, error) {
	s := given
	for _, k := range All {
		switch found := k.check(s); {
		case found == valid:
		case found == unset && k.zeroIsDefault:
			if s == given {
				s = new(*given)
			}
			k.Copy(s, &defaults)
		case found == invalid || complete && k.isNeeded(s):
			return nil, fault.Input("%s must be %s, not %s", k.Name, k.Wants(), k.TOML(s))
		}
	}
	for _, name := range s.Given {
		if Named(name) == nil {
			return nil, fault.Input("Study.Given names %q, which is no key", name)
		}
	}
	return s, validateUncertain(s)
}

// isNeeded is true of a design key wherever it applies or not, since a report tries the other routes.
func (k *Key) isNeeded(s *Study) bool { return k.Applies(s) || slices.Contains(Design, k) }

func validateUncertain(s *Study) error {
	for i, u := range s.Uncertainty.Inputs {
		name, span := cmp.Or(u.Key, "input "+human.Whole(i+1)), AnyNumber
		if k := Named(u.Key); k != nil && k.Span() != nil {
			span = *k.Span()
		}
		switch {
		case u.Field == nil:
			return fault.Input("the uncertain %s has no Field to put its values in", name)
		case !span.Spans(u.From) || !span.Spans(u.To):
			return fault.Input("each end of the uncertain %s must be %s, not %g and %g", name, span, u.From, u.To)
		case u.Log && min(u.From, u.To) <= 0:
			return fault.Input("a log range of %s needs both ends above 0", name)
		}
	}
	return nil
}
