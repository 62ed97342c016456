package marketfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/human"
)

const (
	maxFacts = 24
	// maxAlike is how many warnings of one sort are shown before the rest are only counted.
	maxAlike = 10
	// maxListed is how many assets one message names.
	maxListed = 12
)

// notes collects what the user is told: facts for the line on how the files were read, and warnings.
type notes struct {
	facts    []string
	warnings []warningGroup
	leftOut  []string // columns, by their quoted headings
	// doubtful marks a reading that may well be wrong, and so is never advised.
	doubtful bool
}

// warningGroup holds the warnings that were made from one format.
type warningGroup struct {
	format string
	shown  []string
	hidden int
}

// state adds a fact about how the files were read, unless it is there already.
func (n *notes) state(format string, args ...any) {
	if fact := fmt.Sprintf(format, args...); len(n.facts) <= maxFacts && !slices.Contains(n.facts, fact) {
		n.facts = append(n.facts, fact)
	}
}

// warn adds a warning. Beyond the first few of one format, they are only counted.
func (n *notes) warn(format string, args ...any) {
	n.group(format).add(fmt.Sprintf(format, args...))
}

// doubt is warn, for a sign that the table is not what it was taken for.
func (n *notes) doubt(format string, args ...any) {
	n.doubtful = true
	n.warn(format, args...)
}

// leaveOut names columns that were not read.
func (n *notes) leaveOut(columns ...string) { n.leftOut = append(n.leftOut, columns...) }

// summary says how the files were read.
func (n *notes) summary() string {
	return listFirst(n.facts, maxFacts) + human.When(len(n.leftOut) > 0, "; left out "+listFirst(unique(n.leftOut), maxListed))
}

func (n *notes) group(format string) *warningGroup {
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

// addNotes adds other notes after these.
func (n *notes) addNotes(other notes) {
	n.doubtful = n.doubtful || other.doubtful
	for _, fact := range other.facts {
		n.state("%s", fact)
	}
	n.leaveOut(other.leftOut...)
	for _, theirs := range other.warnings {
		ours := n.group(theirs.format)
		for _, warning := range theirs.shown {
			ours.add(warning)
		}
		ours.hidden += theirs.hidden
	}
}

// allWarnings lists the warnings, with those of one sort together.
func (n *notes) allWarnings() []string {
	var all []string
	for _, g := range n.warnings {
		all = append(all, g.shown...)
		if g.hidden > 0 {
			all[len(all)-1] += fmt.Sprintf(" (and %s more like this)", formatCount(g.hidden))
		}
	}
	return all
}

// listFirst joins the first few items and counts the rest.
func listFirst(items []string, most int) string {
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %s more", strings.Join(items[:most], ", "), formatCount(len(items)-most))
}

// formatCount is human.Whole, but leaves a number of four digits without a mark.
func formatCount(n int) string {
	if n < 10_000 {
		return strconv.Itoa(n)
	}
	return human.Whole(n)
}

// plural counts a noun that takes an s. Unlike human.Plural, it never rounds the count.
func plural(n int, noun string) string {
	return formatCount(n) + " " + noun + human.When(n != 1, "s")
}

// quote makes a cell safe and short enough for a message.
func quote(cell string) string { return fmt.Sprintf("%.60q", cell) }

// quoteAll lists the first few cells.
func quoteAll(cells []string) string { return listFirst(mapped(cells, quote), maxListed) }
