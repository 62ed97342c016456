package diff

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"

	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

// Side is one of the two things that are compared: a scenario, or a result with the scenario that it holds.
type Side struct {
	Path   string
	Result *stored.Result
	// Scenario is nil for a result of one point whose files are gone.
	Scenario *scenarios.Scenario
	// Drift names what has changed since the result was stored, besides the scenario.
	Drift string

	rows []stored.Figures
	// labels name each row by its swept values.
	labels []string
}

// loadRows takes the rows from the result, or estimates them.
func (s *Side) loadRows(ctx context.Context, estimator *estimate.Estimator) error {
	if s.Scenario == nil {
		s.rows, s.labels = s.Result.Rows, []string{""}
		return nil
	}
	if s.Result != nil && s.Result.Points != s.Scenario.Len() {
		return fault.Input("%s has %d of the %d points of its scenario; merge shards before comparing them", s.Path, s.Result.Points, s.Scenario.Len())
	}
	var study estimate.Study
	keys := s.Scenario.SweptKeys()
	for i := range min(s.Scenario.Len(), reports.MaxRows) {
		var label []string
		for j, value := range s.Scenario.At(i, &study, nil) {
			label = append(label, keys[j]+" = "+value.TOML())
		}
		slices.Sort(label)
		s.labels = append(s.labels, strings.Join(label, ", "))
		if s.Result != nil {
			s.rows = append(s.rows, s.Result.Rows[i])
		} else {
			figures, err := figuresOf(estimator.Point(&study))
			if err != nil {
				return err
			}
			s.rows = append(s.rows, figures)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// figuresOf takes a point that is refused as bad input to be infeasible, and passes any other error on.
func figuresOf(point estimate.Point, err error) (stored.Figures, error) {
	if fault.IsInput(err) {
		return stored.Figures{Reason: err.Error()}, nil
	}
	return stored.FiguresOf(&point), err
}

// A setting is the value of a key at one point.
type setting struct {
	key string
	// shown is the value as the scenario writes it, and identity also tells files of one name apart.
	shown, identity string
	// override gives the value from the working directory. It is empty if the key is unset.
	override string
}

// unset stands for a range that is not given, and for a design key that the route "best" searches.
const unset = "unset"

// settingsAt returns every key at a point, and then the ranges of those that are uncertain.
func (s *Side) settingsAt(point int) ([]setting, error) {
	if s.Scenario == nil {
		return writtenSettings(s.Result)
	}
	var study estimate.Study
	s.Scenario.At(point, &study, nil)
	files := map[string][]string{"market.file": study.Market.Source.Files, "hardware.profile": {study.Hardware.Spec.Profile}, "classical.machine": {study.Classical}}
	var settings []setting
	for _, found := range s.Scenario.SettingsAt(point) {
		value := found.Value.TOML()
		next := setting{key: found.Key, shown: value, identity: value}
		if paths, named := files[found.Key]; named {
			value, next.identity = pathsOverride(paths), found.Value.String()+checksums(paths)
		}
		given := slices.Contains(study.Given, found.Key)
		if given || !found.Default {
			next.override = found.Key + "=" + value
		}
		if given && found.Default && study.Algorithm.Route == models.BestRoute {
			next.shown += ", held"
			next.identity = next.shown
		}
		settings = append(settings, next)
	}
	for _, u := range study.Uncertainty.Inputs {
		text := fmt.Sprintf("%s to %s", tomlfile.FormatNumber(u.From), tomlfile.FormatNumber(u.To))
		if u.Log {
			text += " (log)"
		}
		settings = append(settings, setting{key: "uncertainty." + u.Key, shown: text, identity: text})
	}
	return settings, nil
}

func pathsOverride(paths []string) string {
	if len(paths) == 1 {
		return tomlfile.Quote(paths[0])
	}
	quoted := make([]string, len(paths))
	for i, path := range paths {
		quoted[i] = tomlfile.Quote(path)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

func checksums(paths []string) (sums string) {
	for _, path := range paths {
		// A built-in machine is no file, and a pipe cannot be read twice.
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			contents, _ := os.ReadFile(path) // the estimate says if it cannot be read
			sums += fmt.Sprintf(" %x", sha256.Sum256(contents))
		}
	}
	return sums
}

// writtenSettings reads the settings of a result of one point from its text alone, as loading it would need its files.
func writtenSettings(result *stored.Result) ([]setting, error) {
	root, err := tomlfile.Parse(result.Path, []byte(result.Provenance.Scenario))
	if err != nil {
		return nil, err
	}
	model, err := scenarios.Parse("", []byte("market = { kind = 'factor', size = 2 }"), nil)
	if err != nil {
		return nil, err
	}
	var settings []setting
	for _, found := range model.Settings() {
		value := found.Value.TOML()
		if !found.Default {
			value = `"auto"`
		}
		if node := root.Find(found.Key); node.Path == found.Key {
			value = tomlText(node)
		}
		settings = append(settings, setting{key: found.Key, shown: value})
	}
	return settings, nil
}

func tomlText(node *tomlfile.Node) string {
	switch node.Kind {
	case tomlfile.String:
		return tomlfile.Quote(node.Text)
	case tomlfile.List:
		items := make([]string, len(node.Items))
		for i, item := range node.Items {
			items[i] = tomlText(item)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return node.Describe()
}
