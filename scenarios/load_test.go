package scenarios

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/tomlfile"
)

const (
	withFile  = "[market]\nfile = 'synthetic_prices.csv'\n"
	withModel = "[market]\nkind = 'factor'\nsize = 1e3\n"
)

func parse(text string, overrides ...string) (*Scenario, error) {
	return Parse("examples/s.toml", []byte(text), overrides)
}

func mustParse(t testing.TB, text string, overrides ...string) *Scenario {
	t.Helper()
	s, err := parse(text, overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func studyAt(s *Scenario, i int) (point study) {
	s.At(i, &point, nil)
	return point
}

func TestBadScenarios(t *testing.T) {
	for _, c := range []struct{ text, set, want string }{
		{withFile + "[budget]\neror = 0.1", "", "s.toml, line 4: unknown key budget.eror; the nearest valid key is budget.error"},
		{withFile + "[portfolio]\ntarget = 0.1", "", "nearest valid key is portfolio.target_return"},
		{withFile + "[hardware]\nclock_bits = 3", "", "nearest valid key is algorithm.clock_bits"},
		{"route = 'walk'\n" + withFile, "", "line 1: unknown key route; the nearest valid key is algorithm.route"},
		{withFile + "[algoritm]\nroute = 'walk'", "", "line 3: unknown table algoritm; the nearest valid one is algorithm"},
		{withFile + "[budget]\nerror = 1", "", "line 4: budget.error must be a number above 0 and below 1, not 1"},
		{withFile + "[budget]\nerror = '0.1'", "", "(a number takes no quotes)"},
		{withFile + "[budget]\nerror = [0.1, 0.2]", "", `put "budget.error" under [sweep]`},
		{withFile + "[algorithm]\nroute = 'wlak'", "", `the nearest is "walk"`},
		{withFile + "[algorithm]\nroute = 'Block.'", "", `the nearest is "block"`},
		{withFile + "[algorithm]\nclock_bits = 2.5", "", "must be a whole number from 1 to 200"},
		{withFile + "[algorithm]\namplify = 'yes'", "", "must be true or false"},
		{withFile + "[hardware]\nprofile = 'qubit_gate_ns_3'", "", `the nearest is "qubit_gate_ns_e3"`},
		{withFile + "assets = ['A', 'A']", "", `line 3: market.assets: "A" is listed twice`},
		{withFile + "assets = ['A', 1]", "", "a list in which item 2 is 1"},
		{"'market.horizon' = 2\n" + withFile + "horizon = 3", "", "line 4: market.horizon is already set on line 1"},
		{"[market]\nfile = 'none.csv'", "", "line 2: market.file: cannot read examples"},
		{"[market]\nfile = \"data\\new.csv\"", "", "Windows path"},
		{"market = 3", "", "market must be a table"},
		{"", "", "the scenario has no market"},
		{"format = 2\nnovelty = 1", "", "line 1: this scenario has format 2, which needs a newer qpest"},
		{"format = 'one'", "", "format must be 1"},

		{withFile + "kind = 'factor'\nsize = 10", "", `line 2: market.file applies only when market.kind is "prices", "returns" or "moments", but that is "factor"`},
		{withFile + "factors = 7", "", `line 3: market.factors applies only when market.kind is "factor"`},
		{withFile + "from = '31/01/2024'", "", `line 3: market.from must be a date such as "2024-01-31"`},
		{withFile + "to = 24", "", "line 3: market.to must be a date"},
		{withFile + "kind = 'moments'\nfrom = 2024-01-31", "", "line 4: market.from applies only when"},
		{withFile + "kind = 'moments'\nhorizon = 5", "", "line 4: market.horizon applies only when"},
		{"[market]\nkind = 'assumed'", "", "line 2: the scenario needs market.size"},
		{withFile + "[budget.lines]\ndata = 0.006\nshots = 0.005", "", "line 5: the lines pinned in budget.lines add up to 0.011"},

		{withFile + "[sweep]\n'budget.eror' = [0.1]", "", "line 4: unknown key budget.eror; the nearest valid key is budget.error"},
		{withFile + "[sweep]\n'budget.error' = [0.1, 2]", "", "line 4: budget.error must be"},
		{withFile + "[sweep]\n'budget.error' = []", "", "has no values"},
		{withFile + "[sweep]\n'budget.error' = 0.1", "", "must be a list of values or a range"},
		{withFile + "[sweep]\n'budget.error' = {from = 0.1, to = 1, steps = 3}", "", "budget.error must be"},
		{withFile + "[sweep]\n'budget.error' = {from = 0.1, to = 0.2, step = 3}", "", "nearest valid key is sweep.budget.error.steps"},
		{withFile + "[sweep]\n'budget.error' = {from = 0.1, to = 0.2}", "", `has no "steps"`},
		{withFile + "[sweep]\n'budget.error' = {from = 0.1, to = 0.2, steps = 1}", "", "at least 2 steps"},
		{withFile + "[sweep]\n'portfolio.wealth' = {from = 0, to = 1, steps = 3, scale = 'log'}", "", "both ends above 0"},
		{withFile + "[sweep]\n'algorithm.route' = {from = 1, to = 2}", "", "is not a number"},
		{withFile + "[sweep]\n'budget.error' = [0.1]\nbudget.error = [0.2]", "", "line 5: budget.error is already swept on line 4"},
		{withFile + "[[sweep.together]]\n'budget.error' = [0.1]\n'budget.failure' = [0.1, 0.2]", "", "line 5: budget.failure has 2 values"},
		{withFile + "[sweep]\n'market.size' = {from = 2, to = 1e9}\n'market.periods' = {from = 2, to = 1e15}", "", "over the limit of 100000000"},
		{withFile + "[sweep]\n'market.size' = {from = 2, to = 1e7}", "", "over the limit of 2000000"},
		{withFile + "[cases.a]\nbudget.error = 0.1\n[cases.b]\nbudget.error = 7", "", "line 6: budget.error must be"},
		{withFile + "[cases.a]\nbudget.error = 0.1\n[sweep]\n'budget.error' = [0.2]", "", `line 4: case "a" sets budget.error, which is also swept on line 6`},
		{withFile + "[[case]]\nname = 'a'", "", "line 3: write each case as a table of its own"},
		{"[cases.a]\nmarket.file = 'synthetic_prices.csv'\n[cases.b]", "", `case "b" has no market`},

		{withFile + "[portfolio]\nlong_only = true", "", "line 4: portfolio.long_only: long-only and other inequality constraints are not modelled"},
		{withFile + "[constraints]\nweights = [0, 1]", "", "not modelled"},
		{withFile, "portfolio.bounds=[0,1]", "not modelled"},
		{withFile, "portfolio.max_weight=0.1", "not modelled"},
		{withFile, "portfolio.allow_short=false", "not modelled"},
		{withFile, "portfolio.objective=long_only", "not modelled"},
		{withFile, "portfolio.max_qubits=9", "nearest valid key is hardware.max_qubits"},
		{withFile, "algorithm.bound=tight", "nearest valid key is algorithm.bounds"},

		{withFile + "[uncertainty]\n'budget.error' = 0.1", "", "line 4: an uncertain budget.error must be a range"},
		{withFile + "[uncertainty]\n'budget.error' = {from = 0.1, to = 2}", "", "line 4: budget.error must be"},
		{withFile + "[uncertainty]\n'budget.eror' = {from = 0.1, to = 0.2}", "", "nearest valid key is budget.error"},
		{withFile + "[uncertainty]\n'budget.error' = {from = 0.1, to = 0.2, steps = 3}", "", "has no steps"},
		{withFile + "[uncertainty]\n'algorithm.route' = {from = 1, to = 2}", "", "is not a number"},
		{withFile + "[uncertainty]\n'market.factors' = {from = 1, to = 2}", "", "line 4: market.factors applies only when"},
		{withFile + "[uncertainty]\ndraw = 5", "", "nearest valid key is uncertainty.draws"},
		{withFile, "uncertainty.algorithm.kappa={from='auto',to=9}", "must be a number"},

		{withFile, "budget.eror=0.1", "--set budget.eror=0.1: unknown key budget.eror; the nearest valid key is budget.error"},
		{withFile, "budget.error=nan", `budget.error must be a number above 0 and below 1, not "nan"`},
		{withFile, "budget.error=", "budget.error must be"},
		{withFile, "budget.error", "write key=value"},
		{withFile, "budget.error=[0.1,0.2]", "write --set sweep.budget.error="},
		{withFile, "portfolio.compare=0,0", "every weight is 0"},
		{withFile + "[cases.first]", "case=frist", `the nearest is "first"`},
	} {
		_, err := parse(c.text, slices.DeleteFunc([]string{c.set}, func(s string) bool { return s == "" })...)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q with %q:\ngot  %v\nwant %s", c.text, c.set, err, c.want)
		}
	}
}

func TestOverridesAsAShellPassesThem(t *testing.T) {
	got := studyAt(mustParse(t, withFile,
		"algorithm.lie_steps=100000000000000000000", "budget.error=.5", "market.assets=[0700, BRK.B]", "portfolio.sector=GE,T",
		"portfolio.compare=[1,-0.5]", "algorithm.readout='state'", "algorithm.amplify=false", "market.shrinkage=ledoit_wolf",
		"portfolio.target_return=0", "algorithm.kappa=5", "algorithm.kappa=auto", "market.delimiter=;", "market.sheet=2",
	), 0)
	want := defaults
	want.Algorithm.Pinned.LieSteps, want.Budget.Error, want.Algorithm.Readout, want.Algorithm.Amplify = 1e20, 0.5, "state", false
	want.Market.Source.Files, want.Market.LedoitWolf = []string{filepath.Join("examples", "synthetic_prices.csv")}, true
	want.Market.Source.Assets, want.Market.Source.Reading.Delimiter, want.Market.Source.Reading.Sheet = []string{"0700", "BRK.B"}, ";", "2"
	want.Portfolio.Sector, want.Portfolio.Compare, want.Portfolio.TargetReturn = []string{"GE", "T"}, []float64{1, -0.5}, new(0.0)
	want.Given = []string{"algorithm.amplify"}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestPathsAreRelativeToWhereTheyWereWritten(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.CopyFS("study", Examples()); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("here.csv", nil, 0o644); err != nil {
		t.Fatal(err)
	}
	s, err := Load("study/own_hardware.toml", []string{"market.file=here.csv"})
	if err != nil {
		t.Fatal(err)
	}
	if got := filepath.ToSlash(strings.Join(s.Inputs(), " ")); got != "here.csv study/profiles/roadmap.toml" {
		t.Errorf("the inputs are %s", got)
	}
	t.Chdir("study")
	inside, err := Load("own_hardware.toml", []string{"market.file=../here.csv"})
	if err != nil || inside.Resolved() != s.Resolved() || !strings.Contains(s.Resolved(), `file = "../here.csv"`) {
		t.Errorf("%v: the resolved scenario depends on the working directory:\n%s", err, s.Resolved())
	}
}

func TestAssumedKappa(t *testing.T) {
	const assumed = "[market]\nkind = 'assumed'\nsize = 10\n"
	standIn, own := mustParse(t, assumed, "sweep.algorithm.kappa=30,40"), mustParse(t, assumed, "algorithm.kappa=30", "market.kappa=50")
	if a, b := studyAt(standIn, 1).Market.Assumed.Kappa, studyAt(own, 0).Market.Assumed.Kappa; a != 40 || b != 50 {
		t.Errorf("got κ of %g and %g, want 40 and 50", a, b)
	}
}

func TestIdleSettingsAreWarnedOf(t *testing.T) {
	for _, c := range []struct{ text, setting, idleWith, usedWith string }{
		{withFile, "algorithm.lie_steps=5", "algorithm.route=walk", "sweep.algorithm.route=walk,density"},
		{withFile, "portfolio.sector=A,B", "algorithm.readout=risk", "algorithm.readout=sector"},
		{withFile, "algorithm.estimator=amplitude", "algorithm.readout=state", "sweep.algorithm.readout=state,risk"},
		{withFile + "[algorithm]\nroute = 'block'", "algorithm.threshold=0.1", "algorithm.encoding=density", "algorithm.encoding=sparse"},
		{withModel, "market.block_correlation=0.2", "market.block_size=1", "uncertainty.market.block_size={from=0,to=9}"},
		{withFile, "uncertainty.draws=5", "budget.error=0.1", "uncertainty.budget.error={from=0.001,to=0.1}"},
		{withModel, "market.shrinkage=0.1", "market.kind=assumed", "market.kind=factor"},
	} {
		key, _, _ := strings.Cut(c.setting, "=")
		idle, used := mustParse(t, c.text, c.setting, c.idleWith).Warnings(), mustParse(t, c.text, c.setting, c.usedWith).Warnings()
		if len(idle) != 1 || !strings.HasPrefix(idle[0], key+" has no effect") || len(used) != 0 {
			t.Errorf("%s draws %q and %q, want one warning and none", c.setting, idle, used)
		}
	}
}

func TestGivenDesignKeysSurviveResolving(t *testing.T) {
	s := mustParse(t, withFile+"[hardware]\nqram = 'bucket_brigade'\n[sweep]\nalgorithm.amplify = [true]\n[cases.a]\n[cases.b]\nalgorithm.solver = 'best'",
		"algorithm.encoding=density", "budget.error=0.1")
	for _, scenario := range []*Scenario{s, mustParse(t, s.Resolved())} {
		for i, want := range []string{"algorithm.encoding algorithm.amplify hardware.qram", "algorithm.encoding algorithm.solver algorithm.amplify hardware.qram"} {
			if got := strings.Join(studyAt(scenario, i).Given, " "); got != want {
				t.Errorf("point %d was given %s, want %s:\n%s", i, got, want, scenario.Resolved())
			}
		}
	}
}

// TestEveryFieldOfAStudyHasAKey gives each key every sample value that it takes, and sees which fields ever move.
func TestEveryFieldOfAStudyHasAKey(t *testing.T) {
	samples := []string{"0.25", "7", "2024", "false", "[2]", "['a']", "'examples/basic.toml'", "'ledoit_wolf'"}
	unmoved := fields(reflect.ValueOf(defaults), "")
	// These two describe the keys themselves.
	delete(unmoved, ".Given")
	delete(unmoved, ".Uncertainty.Inputs")
	for _, k := range allKeys {
		before := len(unmoved)
		for _, sample := range append(strings.Split(strings.TrimPrefix(k.Wants(), "one of "), ", "), samples...) {
			node, err := tomlfile.ParseValue("test", k.Name, sample)
			if err != nil {
				continue
			}
			if value, err := k.read(node, folders{".", "."}); err == nil {
				changed := defaults
				k.set(&changed, &value)
				for name, field := range fields(reflect.ValueOf(changed), "") {
					if old, ok := unmoved[name]; ok && !reflect.DeepEqual(old.Interface(), field.Interface()) {
						delete(unmoved, name)
					}
				}
			}
		}
		if len(unmoved) == before {
			t.Errorf("%s moves no field of its own", k.Name)
		}
	}
	for name := range unmoved {
		t.Errorf("no key sets Study%s", name)
	}
}

func fields(v reflect.Value, path string) map[string]reflect.Value {
	all := map[string]reflect.Value{}
	add := func(part reflect.Value, name string) {
		for inner, field := range fields(part, path+name) {
			all[inner] = field
		}
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			add(v.Field(i), "."+v.Type().Field(i).Name)
		}
	case reflect.Array:
		for i := range v.Len() {
			add(v.Index(i), "["+Number(float64(i)).String()+"]")
		}
	default:
		all[path] = v
	}
	return all
}

func TestTemplateLoadsWithOrWithoutItsCommentMarks(t *testing.T) {
	for _, data := range [][]string{nil, {"examples/synthetic_prices.csv"}} {
		text, err := Template("examples", data...)
		if err != nil {
			t.Fatal(err)
		}
		uncommented := regexp.MustCompile(`(?m)^#(\S)`).ReplaceAllString(text, "$1")
		settings, _, _ := strings.Cut(uncommented, `"hardware.error_rate"`)
		if spelt := mustParse(t, settings); !slices.EqualFunc(spelt.Settings(), mustParse(t, text).Settings(), func(a, b Setting) bool {
			return a.Value.equal(b.Value)
		}) {
			t.Errorf("the commented defaults are not the defaults:\n%s", spelt.Resolved())
		}
		if got := mustParse(t, uncommented).Len(); got != 18 {
			t.Errorf("the commented sweep has %d points, want 3 × 3 × 2", got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(grid, "sweep.market.size={from=2,to=9}")
	f.Add(withFile+"assets = ['A']\n[budget.lines]\ndata = 1e-3", "market.assets=[A,B]")
	f.Fuzz(func(t *testing.T, text, override string) {
		s, err := parse(text, override)
		if err != nil {
			if !fault.IsInput(err) {
				t.Fatalf("not an input error: %v", err)
			}
			return
		}
		again, err := parse(s.Resolved())
		if err != nil || again.Len() != s.Len() || again.Resolved() != s.Resolved() {
			t.Fatalf("%v: the resolved scenario does not load as itself:\n%s", err, s.Resolved())
		}
	})
}
