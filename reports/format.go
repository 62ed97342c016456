package reports

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports/internal/flat"
)

// Format is a form of output that is plain text. Each writer says which it takes, and refuses the others as bad input.
type Format string

// The formats.
const (
	Text  Format = "text"
	JSON  Format = "json"
	CSV   Format = "csv"
	LaTeX Format = "latex"
)

// formatVersion is the "format" member of JSON output. It changes only if a name or its meaning does.
const formatVersion = 1

func (f Format) check(allowed ...Format) error {
	if slices.Contains(allowed, f) {
		return nil
	}
	names := make([]string, len(allowed))
	for i, format := range allowed {
		names[i] = string(format)
	}
	return fault.Input("unknown format %q; choose from %s", string(f), strings.Join(names, ", "))
}

// each converts a list. The result is never nil, so that JSON has [] for an empty one.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

// distinct joins lists of sentences without repeats. The result is never nil.
func distinct(lists ...[]string) []string {
	joined, seen := []string{}, map[string]bool{}
	for _, sentence := range slices.Concat(lists...) {
		if !seen[sentence] {
			joined, seen[sentence] = append(joined, sentence), true
		}
	}
	return joined
}

func names[T any](columns []flat.Column[T]) []string {
	return each(columns, func(c flat.Column[T]) string { return c.Name })
}
