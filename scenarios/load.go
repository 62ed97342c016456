package scenarios

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

// format is the version of the scenario format. A file may state it, and a newer one is refused.
const format = 1

// The top-level names that are not settings.
const (
	formatKey  = "format"
	sweepTable = "sweep"
	casesTable = "cases"
)

// Load reads a scenario. A path that does not end in .toml is a data file, and everything else takes its default.
//
// Each override is "key=value", with a TOML value or a bare word. It beats the base, the cases and the sweep.
// "sweep.key=[...]" adds or replaces an axis, "uncertainty.key={...}" a range, and "case=name" keeps only that case.
// Paths in the file are relative to it; those in overrides, to the working directory.
func Load(path string, overrides []string) (*Scenario, error) {
	if !strings.EqualFold(filepath.Ext(path), ".toml") {
		return forData(path, overrides)
	}
	root, err := tomlfile.Read(path)
	if err != nil {
		return nil, err
	}
	return build(path, root, overrides)
}

// Parse is [Load] for the text of a scenario, read as if it were in a file at path.
func Parse(path string, text []byte, overrides []string) (*Scenario, error) {
	root, err := tomlfile.Parse(path, text)
	if err != nil {
		return nil, err
	}
	return build(path, root, overrides)
}

func forData(path string, overrides []string) (*Scenario, error) {
	home := filepath.Dir(path)
	file, err := folders{home: home, base: home}.value(filepath.Base(path))
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	s := &Scenario{path: path, base: assignments{{keyNamed("market.file"), file, tomlfile.Place{Origin: path}}}}
	return s.finish(overrides)
}

func build(path string, root *tomlfile.Node, overrides []string) (*Scenario, error) {
	if err := checkFormat(root.Get(formatKey)); err != nil {
		return nil, err
	}
	s := &Scenario{path: path}
	if root.Warning != "" {
		s.warnings = []string{root.Warning}
	}
	home := filepath.Dir(path)
	in := folders{home: home, base: home}
	for _, node := range root.Items {
		var err error
		switch node.Name {
		case formatKey:
		case sweepTable:
			err = s.readSweep(node, in)
		case casesTable, caseKey:
			err = s.readCases(node, in)
		case uncertaintyTable:
			err = s.readUncertainty(node, in)
		default:
			err = s.base.read([]*tomlfile.Node{node}, in)
		}
		if err != nil {
			return nil, err
		}
	}
	return s.finish(overrides)
}

// checkFormat comes first, since a newer file would otherwise be refused for a key that is not yet known.
func checkFormat(node *tomlfile.Node) error {
	switch {
	case node == nil || node.Kind == tomlfile.Number && node.Number == format:
		return nil
	case node.Kind == tomlfile.Number && node.Number > format && node.Number == math.Trunc(node.Number):
		return node.Errorf("this scenario has format %s, which needs a newer qpest; this one reads format %d", node.Describe(), format)
	}
	return node.Errorf("format must be %d, not %s", format, node.Describe())
}

func (list *assignments) read(entries []*tomlfile.Node, in folders) error {
	return eachKey(entries, "", func(k *key, node *tomlfile.Node) error {
		if earlier := list.find(k); earlier != nil {
			return node.Errorf("%s is already set on line %d", k.Name, earlier.place.Line)
		}
		value, err := k.read(node, in)
		if err != nil && k.looksSwept(node) {
			return fault.Input("%w; to try several values, put %q under [sweep]", err, k.Name)
		}
		*list = append(*list, &assignment{k, value, node.Place})
		return err
	})
}

// maxCases keeps the checks, which visit every case for every key, quick.
const maxCases = 10_000

func (s *Scenario) readCases(table *tomlfile.Node, in folders) error {
	if table.Name != casesTable || table.Kind != tomlfile.Table {
		return table.Errorf("write each case as a table of its own, [%s.NAME]", casesTable)
	}
	if len(table.Items) > maxCases {
		return table.Errorf("%d cases are more than the limit of %d; use a sweep", len(table.Items), maxCases)
	}
	for _, node := range table.Items {
		if node.Kind != tomlfile.Table || strings.TrimSpace(node.Name) == "" {
			return node.Errorf("write each case as a table with a name, [%s.NAME], holding the keys that it changes", casesTable)
		}
		v := &namedCase{name: Text(node.Name)}
		if err := v.changes.read(node.Items, in); err != nil {
			return err
		}
		s.cases = append(s.cases, v)
	}
	return nil
}

// finish applies the overrides, lays out the grid and checks the whole.
func (s *Scenario) finish(overrides []string) (*Scenario, error) {
	if len(s.cases) == 0 {
		s.cases = []*namedCase{{}}
	}
	s.noteFiles()
	written := slices.Clone(s.base)
	for _, override := range overrides {
		if err := s.override(override); err != nil {
			return nil, err
		}
		s.noteFiles()
	}
	if s.narrowed {
		s.dropUnused(written)
	}
	if err := s.layOut(); err != nil {
		return nil, err
	}
	if err := s.check(); err != nil {
		return nil, err
	}
	uncertain := s.studyInputs()
	for _, v := range s.cases {
		v.study = defaults
		v.study.Given, v.study.Uncertainty.Inputs = s.given(v), uncertain
		for _, list := range []assignments{s.base, v.changes} {
			for _, a := range list {
				a.key.set(&v.study, &a.value)
			}
		}
	}
	return s, nil
}
