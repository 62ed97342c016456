package marketfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	maxFacts = 24
	// maxAlike is how many warnings of one sort are shown before the rest are only counted.
	maxAlike = 10
	// MaxListed is how many assets one message names.
	MaxListed = 12
)

// Notes collects what the user is told: facts for the line on how the files were read, and warnings.
type Notes struct {
	facts    []string
	warnings []warningGroup
	leftOut  []string // columns, by their quoted headings
}

// warningGroup holds the warnings that were made from one format.
type warningGroup struct {
	format string
	shown  []string
	hidden int
}

// State adds a fact, once.
func (n *Notes) State(format string, args ...any) {
	if fact := fmt.Sprintf(format, args...); len(n.facts) <= maxFacts && !slices.Contains(n.facts, fact) {
		n.facts = append(n.facts, fact)
	}
}

// Warn adds a warning. Beyond the first few of one format, they are only counted.
func (n *Notes) Warn(format string, args ...any) {
	n.group(format).add(fmt.Sprintf(format, args...))
}

// LeaveOut names a column that was not read.
func (n *Notes) LeaveOut(column string) {
	// The files of a vendor share their headings, so only the first few can be worth comparing.
	if !slices.Contains(n.leftOut[:min(len(n.leftOut), 100)], column) {
		n.leftOut = append(n.leftOut, column)
	}
}

// Line says how the files were read.
func (n *Notes) Line() string {
	if len(n.leftOut) == 0 {
		return List(n.facts, maxFacts)
	}
	return List(n.facts, maxFacts) + "; left out " + List(n.leftOut, MaxListed)
}

func (n *Notes) group(format string) *warningGroup {
	i := slices.IndexFunc(n.warnings, func(g warningGroup) bool { return g.format == format })
	if i < 0 {
		i, n.warnings = len(n.warnings), append(n.warnings, warningGroup{format: format})
	}
	return &n.warnings[i]
}

func (g *warningGroup) add(warning string) {
	switch {
	case slices.Contains(g.shown, warning):
	case len(g.shown) < maxAlike:
		g.shown = append(g.shown, warning)
	default:
		g.hidden++
	}
}

// Absorb adds other notes after these.
func (n *Notes) Absorb(other Notes) {
	for _, fact := range other.facts {
		n.State("%s", fact)
	}
	for _, column := range other.leftOut {
		n.LeaveOut(column)
	}
	for _, theirs := range other.warnings {
		ours := n.group(theirs.format)
		for _, warning := range theirs.shown {
			ours.add(warning)
		}
		ours.hidden += theirs.hidden
	}
}

// AllWarnings lists the warnings, with those of one sort together.
func (n *Notes) AllWarnings() []string {
	var all []string
	for _, g := range n.warnings {
		all = append(all, g.shown...)
		if g.hidden > 0 {
			all[len(all)-1] += fmt.Sprintf(" (and %s more like this)", Count(g.hidden))
		}
	}
	return all
}

// List joins the first few items and counts the rest.
func List(items []string, most int) string {
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %s more", strings.Join(items[:most], ", "), Count(len(items)-most))
}

// Count writes a whole number, with thousands marks if it is long.
func Count(n int) string {
	digits := strconv.Itoa(n)
	if len(digits) <= 4 {
		return digits
	}
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Plural counts a noun that takes an s.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Count(n) + " " + noun + "s"
}

// Quote makes a cell safe and short enough for a message.
func Quote(cell string) string { return fmt.Sprintf("%.60q", cell) }

// QuoteAll lists the first few cells.
func QuoteAll(cells []string) string {
	quoted := make([]string, len(cells))
	for i, cell := range cells[:min(len(cells), MaxListed)] {
		quoted[i] = Quote(cell)
	}
	return List(quoted, MaxListed)
}

// StateFirst puts a fact before the others.
func (n *Notes) StateFirst(fact string) { n.facts = slices.Insert(n.facts, 0, fact) }
