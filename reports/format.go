package reports

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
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
