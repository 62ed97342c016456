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

// assetSelection is market.assets and market.exclude. Assets outside it are not parsed, so faults in them do no harm.
type assetSelection struct {
	names, exclude []string
	folded         map[string]bool
	excluded       map[string]bool // by folded name: whether the files have it
	unselected     []string        // the names left out, from which to suggest one
}

// newAssetSelection selects all assets if none are named.
func newAssetSelection(assets, exclude []string) *assetSelection {
	s := &assetSelection{exclude: exclude, folded: map[string]bool{}, excluded: map[string]bool{}}
	for _, name := range exclude {
		s.excluded[foldName(cleanName(name))] = false
	}
	for _, name := range mapped(assets, cleanName) {
		s.folded[foldName(name)] = true
		if _, excluded := s.excluded[foldName(name)]; !excluded {
			s.names = append(s.names, name)
		}
	}
	return s
}

// excludes reports whether market.exclude has a name, and notes that the files have it too.
func (s *assetSelection) excludes(name string) bool {
	if len(s.exclude) == 0 {
		return false
	}
	name = foldName(cleanName(name))
	_, excluded := s.excluded[name]
	if excluded {
		s.excluded[name] = true
	}
	return excluded
}

// admit returns the first of an asset's names that is selected.
func (s *assetSelection) admit(names ...string) (string, bool) {
	if !slices.ContainsFunc(names, s.excludes) {
		for _, name := range names {
			if len(s.folded) == 0 || s.folded[foldName(name)] {
				return name, true
			}
		}
	}
	s.unselected = append(s.unselected, names[0])
	return "", false
}

// order returns the positions among names of the selected assets, or of all if there is no selection.
func (s *assetSelection) order(names []string, origin string) ([]int, error) {
	order := positions(len(names), func(i int) bool { return !s.excludes(names[i]) })
	exact, loose := map[string]int{}, map[string][]int{}
	if len(s.folded) > 0 {
		for _, i := range order {
			exact[names[i]], loose[foldName(names[i])] = i, append(loose[foldName(names[i])], i)
		}
		order = nil
	}
	for _, name := range s.exclude {
		if !s.excluded[foldName(cleanName(name))] {
			return nil, unknownAsset(origin, "exclude", name, slices.Concat(names, s.unselected))
		}
	}
	taken := map[int]bool{}
	for _, name := range s.names {
		i, ok := exact[name]
		if alike := loose[foldName(name)]; !ok && len(alike) == 1 {
			i, ok = alike[0], true
		}
		switch {
		case !ok:
			return nil, unknownAsset(origin, "assets", name, slices.Concat(names, s.unselected))
		case taken[i]:
			return nil, fault.Input("market.assets names %s twice", quote(names[i]))
		}
		order, taken[i] = append(order, i), true
	}
	if len(order) == 0 && len(s.exclude) > 0 {
		return nil, fault.Input("%s: market.exclude leaves no asset", origin)
	}
	return order, nil
}

func unknownAsset(origin, key, name string, known []string) error {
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
	hint := "it has " + quoteAll(known)
	if nearest != "" {
		hint = "did you mean " + quote(nearest) + "?"
	}
	return fault.Input("%s has no asset %s, which market.%s names: %s", origin, quote(name), key, hint)
}
