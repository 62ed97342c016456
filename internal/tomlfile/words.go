package tomlfile

import (
	"math"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"example.com/qpest.git/internal/human"
)

// Nearest returns the candidate that word was most likely meant to be, or "" if there are none.
// Case is ignored. Among dotted keys, the right name in the wrong table counts as a small slip.
func Nearest(word string, candidates []string) string {
	const longest = 100
	word = strings.ToLower(word[:min(len(word), longest)])
	nearest, least := "", math.Inf(1)
	for _, candidate := range candidates {
		lower := strings.ToLower(candidate)
		table, name := splitKey(word)
		candidateTable, candidateName := splitKey(lower)
		if candidateTable == "" {
			table, name = "", word
		}
		distance := min(dissimilarity(name, candidateName)+0.3*dissimilarity(table, candidateTable), 2*edits(word, lower)/float64(len(name)+1))
		if distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest
}

func splitKey(key string) (table, name string) {
	dot := strings.LastIndexByte(key, '.')
	return key[:max(dot, 0)], key[dot+1:]
}

func edits(a, b string) float64 { return float64(levenshtein.ComputeDistance(a, b)) }

// dissimilarity runs from 0 for equal words to 1. A word that holds the other, as "target_return" does "target", is close to it.
func dissimilarity(a, b string) float64 {
	share := edits(a, b) / float64(max(len(a), len(b), 1))
	if min(len(a), len(b)) > 2 && (strings.Contains(a, b) || strings.Contains(b, a)) {
		return share / 2
	}
	return share
}

var quoteEscapes = strings.NewReplacer(`"`, `\"`, `\`, `\\`)

// Quote writes text as a TOML string, which holds no control character and so can be shown anywhere as it is.
func Quote(text string) string { return `"` + human.EscapeControls(quoteEscapes.Replace(text)) + `"` }

// FormatNumber writes a finite number as TOML and JSON that read back exactly.
func FormatNumber(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) <= MaxCount {
		return strconv.FormatInt(int64(x), 10)
	}
	return strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(strconv.FormatFloat(x, 'g', -1, 64))
}

// Excerpt is as much of a file's text as a message should show.
func Excerpt(text string) string {
	const longest = 100
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}
