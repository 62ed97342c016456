package scenarios

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/tomlfile"
)

// drawnMarkets start a drawn scenario. The survey writes their files.
var drawnMarkets = [][]string{
	{"market.file=synthetic_prices.csv"}, {"market.file=synthetic_prices.csv"}, {"market.file=synthetic_prices.csv", "market.size"},
	{"market.file=short.csv"}, {"market.file=singular.csv"}, {"market.file=with_cash.csv"}, {"market.file=moments.csv"},
	{"market.kind=factor", "market.size"}, {"market.kind=factor", "market.size"}, {"market.kind=assumed", "market.size"},
}

// drawnTexts serve the keys whose values cannot be told from the table.
var drawnTexts = map[string]func() []string{
	"market.file":         words("synthetic_prices.csv"),
	"market.assets":       words("SYNTH01,SYNTH02", "SYNTH03,SYNTH01,SYNTH02"),
	"market.exclude":      words("SYNTH03", "SYNTH01,SYNTH12"),
	"market.from":         words("1990", "2023-06-30"),
	"market.to":           words("2023-12", "2090-01-31"),
	"market.sheet":        words("1"),
	"market.missing":      words("closed"),
	"market.date_column":  words("1"),
	"market.asset_column": words("1"),
	"market.value_column": words("2"),
	"portfolio.sector":    words("SYNTH01", "SYNTH02,SYNTH03"),
	"portfolio.compare":   words("1,-0.5,2", "1,1,1,1,1,1,0,0,0,0,0,-1"),
	"hardware.profile":    builtIn("hardware.profile"),
	"classical.machine":   builtIn("classical.machine"),
}

func words(values ...string) func() []string { return func() []string { return values } }

// usualRanges are where most draws of a key fall, as nearly all of its whole range would be infeasible.
// A key that is not here is drawn near its default or, without one, over its whole range.
var usualRanges = map[string][2]float64{
	"market.size": {2, 1e5}, "market.periods": {3, 1e7}, "market.kappa": {2, 1e6}, "market.periods_per_year": {12, 365},
	"market.p_w": {1e-9, 1}, "market.p_project": {0.1, 1}, "market.p_chi": {1e-4, 1}, "market.p_r": {1e-4, 1}, "market.p_chi_tilde": {1e-5, 0.25},
	"market.horizon": {1, 5}, "market.table": {1, 1}, "market.header_row": {1, 1}, "market.shrinkage": {1e-3, 1}, "market.block_size": {2, 100},
	"portfolio.target_return": {1e-4, 1e-2}, "portfolio.annual_return": {0.01, 0.3}, "portfolio.risk_free": {1e-6, 1e-4},
	"algorithm.kappa": {2, 1e6}, "algorithm.clock_bits": {4, 40}, "algorithm.lie_steps": {1, 1e25}, "algorithm.data_bits": {8, 100},
	"algorithm.threshold": {0.01, 1}, "budget.error": {1e-5, 0.5}, "goal.deadline_s": {1, 1e12},
	"hardware.gate_ns": {1, 1e5}, "hardware.measurement_ns": {1, 1e5}, "hardware.reaction_ns": {100, 1e5}, "hardware.time_scale": {1e-6, 1e3},
	"hardware.error_rate": {1e-6, 3e-3}, "hardware.t_error_rate": {1e-6, 0.05}, "hardware.qram_error": {1e-30, 1e-6},
	"hardware.max_qubits": {1e5, 1e10}, "hardware.max_factories": {1, 1e4}, "hardware.max_runtime_s": {1e3, 1e35},
	"simulator.max_memory_gb": {0.01, 0.5}, "uncertainty.draws": {1, 30},
}

var quotedWord = regexp.MustCompile(`"[^"]*"`)

// texts are the words that a key takes. A new choice, or a new key of choices, needs no entry anywhere.
func (k *key) texts() []string {
	switch {
	case drawnTexts[k.Name] != nil:
		return drawnTexts[k.Name]()
	case k.defaultValue.kind == BoolKind:
		return []string{"true", "false"}
	}
	return slices.DeleteFunc(quotedWord.FindAllString(k.Wants(), -1), func(word string) bool { return word == auto.TOML() })
}

// A generator makes the choices of one scenario. With a higher extremity it sets more keys, to more extreme values.
type generator struct {
	*rand.Rand
	extremity float64
}

func (k *key) drawNumber(random generator) float64 {
	logEven := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	usual, known := usualRanges[k.Name]
	if centre := math.Abs(k.defaultValue.number); !known && centre > 0 {
		usual, known = [2]float64{centre / 30, centre * 30}, true
	}
	if strings.HasPrefix(k.Name, keys.LinesTable) {
		usual, known = [2]float64{1e-9, 3e-3}, true
	}
	for {
		x := logEven(max(k.Span().Low, 1e-30), k.Span().High)
		switch chance := random.Float64() / random.extremity; {
		case chance < 0.03:
			x = [...]float64{k.Span().Low, k.Span().High, 0}[random.IntN(3)]
		case chance < 0.06:
			x = -logEven(1e-6, 10)
		case chance > 0.15 && known:
			x = logEven(usual[0], usual[1])
		}
		x = human.Round(x, 3)
		if k.Span().Whole {
			x = math.Round(x)
		}
		if k.Span().Holds(x) {
			return x
		}
	}
}

func (k *key) drawValue(random generator) string {
	texts := k.texts()
	if k.Span() != nil && (len(texts) == 0 || random.IntN(4) > 0) {
		return tomlfile.FormatNumber(k.drawNumber(random))
	}
	return texts[random.IntN(len(texts))]
}

// chance is how often a key is set. Most ways of reading a file, and most pins, end a study at once, so those are rarer.
func (k *key) chance() float64 {
	switch {
	case k.Scope == keys.FromFiles && k.Name != "market.assets" || k.Name == "market.kind":
		return 0.003
	case strings.HasPrefix(k.Name, keys.LinesTable):
		return 0.01
	case k.Name == "algorithm.route" || k.Name == "algorithm.readout" || k.Name == "budget.error":
		return 0.8
	case k.Span() == nil && !k.takesList:
		return 0.3
	}
	return 0.08
}

// Draw returns the overrides of a valid scenario of one point, which may set any key in the table.
func Draw(source *rand.Rand) []string {
	random := generator{source, [...]float64{1, 1, 1, 3}[source.IntN(4)]}
	for {
		var overrides []string
		for _, setting := range drawnMarkets[random.IntN(len(drawnMarkets))] {
			if k := keyNamed(setting); k != nil {
				setting += "=" + k.drawValue(random)
			}
			overrides = append(overrides, setting)
		}
		base, err := Parse("drawn.toml", nil, overrides)
		if err != nil {
			continue
		}
		for _, k := range allKeys {
			if k.Scope != nil && k.Scope.Strict && !base.uses(k) {
				continue
			}
			if chance := k.chance(); random.Float64() < chance || k.Span() != nil && random.Float64() < chance*(random.extremity-1) {
				overrides = append(overrides, k.Name+"="+k.drawValue(random))
			}
			if k.Span() != nil && random.Float64() < k.chance()/16 {
				ends := interval{k.drawNumber(random), k.drawNumber(random), [...]string{"linear", "log"}[random.IntN(2)]}
				overrides = append(overrides, uncertaintyTable+"."+strings.ReplaceAll((&uncertainInput{key: k, interval: ends}).toml(), " ", ""))
			}
		}
		drawn, err := Parse("drawn.toml", nil, overrides)
		if err != nil {
			continue
		}
		// Many codes and schedules do not suit a machine. A few such refusals are enough.
		if _, err := hardware.New(studyAt(drawn, 0).Hardware.Spec); err == nil || random.IntN(20) == 0 {
			return overrides
		}
	}
}

func TestEveryKeyCanBeDrawn(t *testing.T) {
	for _, k := range allKeys {
		if k.Span() == nil && len(k.texts()) == 0 {
			t.Errorf("the survey knows no value of %s: add some to drawnTexts", k.Name)
		}
	}
	for name := range usualRanges {
		if keyNamed(name) == nil {
			t.Errorf("%s is no key", name)
		}
	}
}

func builtIn(name string) func() []string { return keys.Named(name).Field.(*keys.Text).BuiltIn }
