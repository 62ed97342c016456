package marketfile

import (
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/lexicon"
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

// blankOut replaces the given marks with NaN, and reports whether there were any.
func blankOut(values, marks []float64) (found bool) {
	highest := slices.Max(marks)
	for i, value := range values {
		if value <= highest && slices.Contains(marks, value) {
			values[i], found = math.NaN(), true
		}
	}
	return found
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

// missingCodes lists the numbers that stand for a missing return: those of Kenneth French's data library
// and, in a column headed as theirs is, those of CRSP.
func (p *panel) missingCodes() []float64 {
	codes := []float64{-99.99, -999, -9999}
	if field := lexicon.Word(p.field); field == "ret" || field == "retx" {
		codes = append(codes, -44, -55, -66, -77, -88, -99)
	}
	return codes
}

// isScaledCode recognises, among simple returns, -99.99 and -999 after someone has divided them by 100 with the rest.
func isScaledCode(value float64) bool {
	return value < -0.99 && (math.Abs(value+0.9999) < 1e-7 || math.Abs(value+9.99) < 1e-6)
}

func fillNaN(values []float64) {
	for i := range values {
		values[i] = math.NaN()
	}
}
