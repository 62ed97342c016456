package scenarios

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/models/market"
)

// uncertaintyTable holds its own two keys, and ranges for any others.
const uncertaintyTable = "uncertainty"

// An uncertainInput is the range within which a key is known.
type uncertainInput struct {
	key   *key
	place tomlfile.Place
	interval
}

func (s *Scenario) uncertainInputOf(k *key) *uncertainInput {
	if i := slices.IndexFunc(s.uncertain, func(d *uncertainInput) bool { return d.key == k }); i >= 0 {
		return s.uncertain[i]
	}
	return nil
}

func (s *Scenario) readUncertainty(table *tomlfile.Node, in folders) error {
	own := *table
	own.Items = nil
	var ranges []*tomlfile.Node
	for _, node := range table.Items {
		if node.Kind == tomlfile.Table || strings.Contains(node.Name, ".") {
			ranges = append(ranges, node)
		} else {
			own.Items = append(own.Items, node)
		}
	}
	if err := s.base.read([]*tomlfile.Node{&own}, in); err != nil {
		return err
	}
	return eachKey(ranges, "", func(k *key, node *tomlfile.Node) error {
		if earlier := s.uncertainInputOf(k); earlier != nil {
			return node.Errorf("%s already has a range on line %d", k.Name, earlier.place.Line)
		}
		return s.addRange(k, node)
	})
}

// overrideRange gives a key a range or, with "auto", takes it away.
func (s *Scenario) overrideRange(at tomlfile.Place, name, written string) error {
	k := keyNamed(name)
	if k == nil {
		return unknownKey(at, name)
	}
	s.uncertain = slices.DeleteFunc(s.uncertain, func(d *uncertainInput) bool { return d.key == k })
	node, err := k.shellValue(at, written, false)
	if err != nil || node.Text == auto.String() {
		return err
	}
	return s.addRange(k, node)
}

func (s *Scenario) addRange(k *key, node *tomlfile.Node) error {
	switch table, _ := k.Table(); {
	case k.Span() == nil:
		return node.Errorf("%s is not a number, so it has no range; compare its values under [%s]", k.Name, sweepTable)
	case table == uncertaintyTable || table == "simulator":
		return node.Errorf("%s changes no time or count of qubits, so it has no range", k.Name)
	case node.Kind != tomlfile.Table:
		return node.Errorf(`an uncertain %s must be a range, { from = …, to = …, scale = "linear" or "log" }, not %s`, k.Name, node.Describe())
	case node.Get("steps") != nil:
		return node.Find("steps").Errorf("an uncertain %s is drawn, so it has no steps; uncertainty.draws says how often", k.Name)
	}
	d := &uncertainInput{key: k, place: node.Place}
	// In the order of the keys, the draws do not depend on how the file is laid out.
	s.uncertain = append(s.uncertain, d)
	slices.SortFunc(s.uncertain, func(a, b *uncertainInput) int { return slices.Index(allKeys, a.key) - slices.Index(allKeys, b.key) })
	return readRange(k, node, folders{}, &d.interval, &d.interval)
}

// valuesOrRangeIn is valuesIn with the ends of the key's range, if it has one.
func (s *Scenario) valuesOrRangeIn(v *namedCase, k *key) ([]Value, tomlfile.Place) {
	values, place := s.valuesIn(v, k)
	if d := s.uncertainInputOf(k); d != nil {
		return append(slices.Clip(values), Number(d.From), Number(d.To)), d.place
	}
	return values, place
}

// checkRanges warns of uncertainty keys where nothing is uncertain, and of a range that leaves out the value for which the headline figures are given.
func (s *Scenario) checkRanges() {
	// A market of another size may be extrapolated, and the error of that is always drawn.
	if len(s.uncertain) == 0 && !s.changes(keyNamed("market.size")) && !s.changes(keyNamed("market.periods")) {
		for _, k := range allKeys {
			if table, _ := k.Table(); table == uncertaintyTable && s.changes(k) {
				s.warnIdle(k, "applies only when some key has a range")
			}
		}
	}
	for _, d := range s.uncertain {
		outside := func(v Value) bool {
			return v.kind == NumberKind && (v.number < min(d.From, d.To) || v.number > max(d.From, d.To))
		}
		if _, swept := s.column(d.key); swept == nil && slices.ContainsFunc(s.cases, func(v *namedCase) bool { return outside(s.valueIn(v, d.key)) }) {
			s.warnings = append(s.warnings, fmt.Sprintf("The value of %s lies outside its range under [%s], so the figures may lie outside theirs.",
				d.key.Name, uncertaintyTable))
		}
	}
}

func (s *Scenario) studyInputs() (inputs []estimate.Uncertain) {
	for _, d := range s.uncertain {
		inputs = append(inputs, estimate.Uncertain{Key: d.key.Name, Label: d.key.label(), From: d.From, To: d.To, Log: d.Scale == "log", Field: d.key})
	}
	return inputs
}

// Set gives a study a drawn value, as [Scenario.At] would give it a swept one.
func (k *key) Set(s *study, x float64) {
	if k.Span().Whole {
		x = math.Round(x)
	}
	followsKappa := s.Market.Source.Kind == market.Assumed && s.Market.Assumed.Kappa == s.Algorithm.Pinned.Kappa && k.Name == "algorithm.kappa"
	k.set(s, new(Number(x)))
	if followsKappa {
		s.Market.Assumed.Kappa = x
	}
}

// label is the start of a key's meaning or, if that holds symbols, its name in words.
func (k *key) label() string {
	start := k.Meaning[:strings.IndexAny(k.Meaning+";", ",;:")]
	if strings.ContainsFunc(start, func(r rune) bool { return r > unicode.MaxASCII || r == '_' }) {
		_, name := k.Table()
		return human.Capital(strings.ReplaceAll(name, "_", " "))
	}
	return start
}

func (d *uncertainInput) toml() string {
	return fmt.Sprintf("%s = { from = %s, to = %s, scale = %q }", tomlfile.Quote(d.key.Name), Number(d.From), Number(d.To), d.Scale)
}
