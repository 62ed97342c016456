package marketfile

import (
	"path/filepath"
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

// fold makes equal the spellings of a name that differ only in case, width or a final full stop.
func fold(name string) string {
	return strings.ToLower(strings.TrimSuffix(norm.NFKC.String(name), "."))
}

// assetNamesOfFiles names the asset in each file after the file or, if all files are called alike, after its folder.
func assetNamesOfFiles(paths []string) []string {
	names, folders := make([]string, len(paths)), make([]string, len(paths))
	for i, path := range paths {
		name := filepath.Base(path)
		for slices.Contains([]string{".gz", ".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".ods", ".zip", ".parquet"}, strings.ToLower(filepath.Ext(name))) &&
			name != filepath.Ext(name) {
			name = strings.TrimSuffix(name, filepath.Ext(name))
		}
		names[i], folders[i] = cleanName(name), cleanName(filepath.Base(filepath.Dir(path)))
	}
	if distinct(names) == 1 && distinct(folders) > 1 {
		return folders
	}
	return names
}

// distinct counts the different items that are not empty.
func distinct(items []string) int {
	seen := make(map[string]bool, len(items))
	for _, item := range items {
		if item != "" {
			seen[item] = true
		}
	}
	return len(seen)
}

// selection is market.assets. Assets outside it are not parsed, so faults in them do no harm.
type selection struct {
	names  []string
	folded map[string]bool
	passed []string // the names left out, from which to suggest one
}

func newSelection(assets []string) (selection, error) {
	s := selection{folded: map[string]bool{}}
	seen := map[string]bool{}
	for _, name := range assets {
		name = cleanName(name)
		if seen[name] {
			return s, fault.Input("market.assets names %s twice", quote(name))
		}
		seen[name], s.folded[fold(name)] = true, true
		s.names = append(s.names, name)
	}
	return s, nil
}

// admit returns the first of an asset's names that is selected.
func (s *selection) admit(names ...string) (string, bool) {
	for _, name := range names {
		if len(s.names) == 0 || s.folded[fold(name)] {
			return name, true
		}
	}
	s.passed = append(s.passed, names[0])
	return "", false
}

// order returns the positions among names of the selected assets, or of all if there is no selection.
func (s *selection) order(names []string, origin string) ([]int, error) {
	exact, loose := make(map[string]int, len(names)), map[string][]int{}
	var order []int
	for i, name := range names {
		if len(s.names) == 0 {
			order = append(order, i)
			continue
		}
		exact[name], loose[fold(name)] = i, append(loose[fold(name)], i)
	}
	taken := map[int]bool{}
	for _, name := range s.names {
		i, ok := exact[name]
		if alike := loose[fold(name)]; !ok && len(alike) == 1 {
			i, ok = alike[0], true
		}
		switch {
		case !ok:
			return nil, unknownAsset(origin, name, slices.Concat(names, s.passed))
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
		distance := levenshtein.ComputeDistance(fold(name), fold(candidate))
		if strings.HasPrefix(fold(candidate), fold(name)) {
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
