package marketfile

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
)

// missingMarks are the user's marks for a missing value, beside the usual ones.
type missingMarks struct {
	texts   []string
	numbers []float64
}

func parseMissingMarks(marks string) (m missingMarks) {
	for mark := range strings.SplitSeq(marks, ";") {
		mark = strings.TrimSpace(mark)
		if number, ok := table.ParseEither(mark); ok {
			m.numbers = append(m.numbers, number.Value)
		} else if mark != "" {
			m.texts = append(m.texts, mark)
		}
	}
	return m
}

func (m missingMarks) hasText(cell string) bool {
	return isMissing(cell) || slices.ContainsFunc(m.texts, func(mark string) bool { return strings.EqualFold(mark, cell) })
}

// isMissing recognises the usual marks for a missing value.
func isMissing(cell string) bool {
	if cell == "" {
		return true
	}
	if len(cell) > 40 {
		return false
	}
	lower := strings.ToLower(cell)
	return slices.Contains(missingWords, lower) || strings.HasPrefix(lower, "#n/a") || strings.HasPrefix(lower, "$$er") ||
		cell[0] == '#' && strings.ContainsAny(cell[len(cell)-1:], "!?") || strings.Trim(cell, "-–—.?$ ") == ""
}

var missingWords = strings.Fields(`na n/a n.a. n.a nan -nan null (null) none nil missing <na> #na #nv nd n/d n.d. k.a. \n`)
