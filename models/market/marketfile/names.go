package marketfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"example.com/qpest.git/internal/fault"
)

var colourCodes = regexp.MustCompile("\x1b\\[[0-9;]*m")

// cleanName returns a copy of a name on one line, without what cannot be seen.
func cleanName(name string) string {
	if strings.Contains(name, "\x1b") {
		name = colourCodes.ReplaceAllString(name, "")
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return strings.Clone(norm.NFC.String(strings.Join(words, " ")))
}

// foldName makes equal the spellings of a name that differ only in case, width or a final full stop.
func foldName(name string) string {
	return strings.ToLower(strings.TrimSuffix(norm.NFKC.String(name), "."))
}

// assetSelection is market.assets. Assets outside it are not parsed, so faults in them do no harm.
type assetSelection struct {
	names      []string
	folded     map[string]bool
	unselected []string // the names left out, from which to suggest one
}

// newAssetSelection refuses a name that is given twice. With no names, every asset is selected.
func newAssetSelection(assets []string) (assetSelection, error) {
	s := assetSelection{folded: map[string]bool{}}
	seen := map[string]bool{}
	for _, name := range assets {
		name = cleanName(name)
		if seen[name] {
			return s, fault.Input("market.assets names %s twice", quote(name))
		}
		seen[name], s.folded[foldName(name)] = true, true
		s.names = append(s.names, name)
	}
	return s, nil
}

// admit returns the first of an asset's names that is selected.
func (s *assetSelection) admit(names ...string) (string, bool) {
	for _, name := range names {
		if len(s.names) == 0 || s.folded[foldName(name)] {
			return name, true
		}
	}
	s.unselected = append(s.unselected, names[0])
	return "", false
}

// order returns the positions among names of the selected assets, or of all if there is no selection.
func (s *assetSelection) order(names []string, origin string) ([]int, error) {
	exact, loose := make(map[string]int, len(names)), map[string][]int{}
	var order []int
	for i, name := range names {
		if len(s.names) == 0 {
			order = append(order, i)
			continue
		}
		exact[name], loose[foldName(name)] = i, append(loose[foldName(name)], i)
	}
	taken := map[int]bool{}
	for _, name := range s.names {
		i, ok := exact[name]
		if alike := loose[foldName(name)]; !ok && len(alike) == 1 {
			i, ok = alike[0], true
		}
		switch {
		case !ok:
			return nil, unknownAsset(origin, name, slices.Concat(names, s.unselected))
		case taken[i]:
			return nil, fault.Input("market.assets names %s twice", quote(names[i]))
		}
		order, taken[i] = append(order, i), true
	}
	return order, nil
}

func unknownAsset(origin, name string, known []string) error {
	const longest = 64 // edit distance takes quadratic time
	nearest, least := "", 1+len(name)/2
	for _, candidate := range known {
		if len(candidate) > longest || len(name) > longest {
			continue
		}
		distance := levenshtein.ComputeDistance(foldName(name), foldName(candidate))
		if strings.HasPrefix(foldName(candidate), foldName(name)) {
			distance = min(distance, 1)
		}
		if distance < least {
			nearest, least = candidate, distance
		}
	}
	if nearest != "" {
		return fault.Input("%s has no asset %s, which market.assets names: did you mean %s?", origin, quote(name), quote(nearest))
	}
	return fault.Input("%s has no asset %s, which market.assets names: it has %s", origin, quote(name), quoteAll(known))
}
