package scenarios

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

// override applies one "key=value".
func (s *Scenario) override(setting string) error {
	at := tomlfile.Place{Origin: "--set " + setting}
	name, written, found := strings.Cut(setting, "=")
	name, written = strings.NewReplacer(`"`, "", "'", "", " ", "").Replace(name), strings.TrimSpace(written)
	if !found || name == "" {
		return at.Errorf("write key=value, as in budget.error=0.001")
	}
	if name == caseKey {
		return s.keepCase(at, shellText(at, written).Text)
	}
	if rest, found := strings.CutPrefix(name, uncertaintyTable+"."); found && keyNamed(name) == nil {
		return s.overrideRange(at, rest, written)
	}
	name, asAxis := strings.CutPrefix(name, sweepTable+".")
	k := keyNamed(name)
	if k == nil {
		return unknownKey(at, name)
	}
	node, err := k.shellValue(at, written, asAxis)
	if err != nil {
		return err
	}
	for _, v := range s.cases {
		v.changes = v.changes.without(k)
	}
	in := folders{home: filepath.Dir(s.path), base: "."}
	_, swept := s.column(k)
	if asAxis || swept != nil && k.looksSwept(node) {
		c, err := k.readColumn(node, in)
		if err == nil {
			s.sweep(c)
		}
		return err
	}
	value, err := k.read(node, in)
	switch {
	case err != nil && k.looksSwept(node):
		return fault.Input("%w; to try several values, write --set %s.%s=…", err, sweepTable, k.Name)
	case err != nil:
		return err
	case swept != nil:
		// The column stays, so that a script reading the output still finds it.
		s.sweep(&column{key: k, place: at, values: []Value{value}})
	}
	s.base = append(s.base.without(k), &assignment{k, value, at})
	return nil
}

// OverridesAt returns the overrides that leave only point i of the scenario, in the same working directory.
func (s *Scenario) OverridesAt(i int) []string {
	var overrides []string
	if s.hasCases() {
		overrides = append(overrides, caseKey+"="+s.caseOf(i).name.TOML())
	}
	for _, a := range s.axes {
		for _, c := range a.columns {
			value := c.values[a.position(i)]
			if c.key.namesFiles {
				value = value.opened()
			}
			overrides = append(overrides, c.key.Name+"="+value.TOML())
		}
	}
	return overrides
}

func (s *Scenario) keepCase(at tomlfile.Place, name string) error {
	if !s.hasCases() {
		return at.Errorf("the scenario has no cases")
	}
	var names []string
	for _, v := range s.cases {
		names = append(names, v.name.String())
	}
	i := slices.Index(names, name)
	if i < 0 {
		return at.Errorf("there is no case %q; the nearest is %q", name, tomlfile.Nearest(name, names))
	}
	s.cases, s.narrowed = s.cases[i:i+1], true
	return nil
}

var bareScale = regexp.MustCompile(`(scale\s*=\s*)([A-Za-z]+)`)

// shellValue reads a value as it arrives from a shell, which may have removed its quotes.
func (k *key) shellValue(at tomlfile.Place, written string, asAxis bool) (*tomlfile.Node, error) {
	if strings.HasPrefix(written, "{") {
		return tomlfile.ParseValue(at.Origin, k.Name, bareScale.ReplaceAllString(written, `$1"$2"`))
	}
	inner, bracketed := strings.CutPrefix(written, "[")
	if !bracketed && !asAxis && (!k.takesList || k.namesFiles) {
		return k.shellItem(at, written), nil
	}
	if bracketed {
		// Names such as 0700 or 1e3 must stay as they were written.
		var closed bool
		inner, closed = strings.CutSuffix(inner, "]")
		if !closed || strings.ContainsAny(inner, `"'[`) {
			return tomlfile.ParseValue(at.Origin, k.Name, written)
		}
	}
	node := &tomlfile.Node{Place: at, Kind: tomlfile.List}
	for item := range strings.SplitSeq(inner, ",") {
		item = strings.TrimSpace(item)
		if item != "" {
			node.Items = append(node.Items, k.shellItem(at, item))
		}
	}
	return node, nil
}

func (k *key) shellItem(at tomlfile.Place, written string) *tomlfile.Node {
	if !k.takesText {
		if node, err := tomlfile.ParseValue(at.Origin, k.Name, written); err == nil {
			return node
		}
		// TOML refuses .5, and whole numbers beyond 64 bits.
		if x, err := strconv.ParseFloat(written, 64); err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) {
			return &tomlfile.Node{Place: at, Kind: tomlfile.Number, Number: x}
		}
	}
	return shellText(at, written)
}

func shellText(at tomlfile.Place, written string) *tomlfile.Node {
	if strings.HasPrefix(written, `"`) || strings.HasPrefix(written, "'") {
		if node, err := tomlfile.ParseValue(at.Origin, "text", written); err == nil {
			return node
		}
	}
	return &tomlfile.Node{Place: at, Kind: tomlfile.String, Text: written}
}
