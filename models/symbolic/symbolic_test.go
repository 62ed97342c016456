package symbolic

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func TestPrinting(t *testing.T) {
	cell := func(name string) string { return "q_" + name }
	for _, c := range []struct{ text, latex, formula string }{
		{"2*r*(2^c - 1)", `2 \cdot r \cdot \left({2}^{c} - 1\right)`, "2*q_r*(POWER(2,q_c)-1)"},
		{"a/(b*c)", `\frac{a}{b \cdot c}`, "q_a/(q_b*q_c)"},
		{"-x^2 + y", `-{x}^{2} + y`, "-POWER(q_x,2)+q_y"},
		{"a - (b + c)", `a - \left(b + c\right)`, "q_a-(q_b+q_c)"},
		{"N^3/3", `\frac{{N}^{3}}{3}`, "POWER(q_N,3)/3"},
		{"1/sqrt(p_chi)", `\frac{1}{\sqrt{p_{\mathrm{chi}}}}`, "1/SQRT(q_p_chi)"},
		{"ceil(log2(kappa))", `\left\lceil \log_2\left(\kappa\right) \right\rceil`, "(-INT(-(ROUND(LOG(q_kappa,2),13))))"},
		{"max(0, lie_steps - 2)", `\max\left(0, \mathrm{lie\_steps} - 2\right)`, "MAX(0,q_lie_steps-2)"},
		{"(a^b)^c", `{\left({a}^{b}\right)}^{c}`, "POWER((POWER(q_a,q_b)),q_c)"},
	} {
		e := MustParse(c.text, nil)
		if got := [3]string{e.String(), e.LaTeX(nil), e.Formula(cell)}; got != [3]string{c.text, c.latex, c.formula} {
			t.Errorf("got  %q\nwant %q", got, c)
		}
	}
}

func TestSimplify(t *testing.T) {
	for text, want := range map[string]string{
		"2*x*y + y*x": "3*x*y", "x*x/x": "x", "x - x + 1": "1", "0*x + 1*y": "y", "sqrt(x)^2": "x", "log2(2^c)": "c",
		"ceil(ceil(x))": "ceil(x)", "max(a + b, b + a)": "a + b", "(a + b)*(b + a)": "(a + b)^2", "sqrt((a - b)^2)": "sqrt((a - b)^2)",
	} {
		if got := MustParse(text, nil).Simplify().String(); got != want {
			t.Errorf("%s simplifies to %s, want %s", text, got, want)
		}
	}
}

func TestSubstituteIsPartialAndSimultaneous(t *testing.T) {
	e := MustParse("x^2 + 3*y + z", nil).Substitute(map[string]Expr{"x": Symbol("y"), "y": Number(2)})
	if got, want := e.String(), "y^2 + z + 6"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, ok := e.Value(); ok {
		t.Error("an expression with symbols has a value")
	}
}

func TestLeadingOrder(t *testing.T) {
	for text, want := range map[string]string{
		"T*N^2 + N^3/3 + 5*N":           "N^2*T + N^3",
		"4*k*(2^ceil(log2(T*N)) - 1)":   "N*T",
		"2*r*(2^c - 1) + c^2":           "2^c",
		"ceil(log2(N + 2))^2 + log2(N)": "log2(N)^2",
		"N/2^ceil(log2(N/k)/2)":         "sqrt(N)",
		"min(N, N^2) + max(1, sqrt(T))": "N + sqrt(T)",
		"N/2^max(0, log2(N/T)/2)":       "sqrt(N)*sqrt(T)",
		"max(0, 2 - N)*T":               "T",
		"ceil(1/N) + k":                 "1",
		"log2(2^c*N)":                   "log2(N) + c",
	} {
		if got := MustParse(text, nil).LeadingOrder("N", "T", "c").String(); got != want {
			t.Errorf("%s is of order %s, want %s", text, got, want)
		}
	}
}

func TestGrowthSetsLogarithmsApart(t *testing.T) {
	powers, logs := MustParse("N*log2(T)^2*log2(N) + N*log2(T) + sqrt(T) + log2(N)^5", nil).Growth("N", "T")
	if powers.String() != "N + sqrt(T)" || logs != 3 {
		t.Errorf("got %s with %g logarithms, want N + sqrt(T) with 3", powers, logs)
	}
}

// randomFormula returns a formula over positive x and y, and its value computed directly.
func randomFormula(random *rand.Rand, depth int, x, y float64) (string, float64) {
	if depth == 0 {
		i := random.IntN(5)
		return []string{"x", "y", "3", "0.25", "pi"}[i], []float64{x, y, 3, 0.25, math.Pi}[i]
	}
	a, u := randomFormula(random, depth-1, x, y)
	b, v := randomFormula(random, random.IntN(depth), x, y)
	i := random.IntN(9)
	forms := []string{"(A + B)", "(2*A + B - A)", "(A*B)", "(A/B)", "sqrt(A)", "max(A, B)", "ln(1 + A)", "(A^-2)", "(2^min(A, 3))"}
	values := []float64{u + v, u + v, u * v, u / v, math.Sqrt(u), max(u, v), math.Log(1 + u), 1 / (u * u), math.Exp2(min(u, 3))}
	return strings.NewReplacer("A", a, "B", b).Replace(forms[i]), values[i]
}

func TestEveryFormOfAnExpressionHasTheSameValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		x, y := 0.5+random.Float64(), 1+3*random.Float64()
		text, want := randomFormula(random, 4, x, y)
		e := MustParse(text, nil)
		for _, form := range []Expr{e, e.Simplify(), MustParse(e.String(), nil), MustParse(e.Simplify().String(), nil)} {
			program, err := Compile([]string{"x", "y"}, []Equation{{"result", form}})
			if err != nil {
				t.Fatal(err)
			}
			registers := program.Registers(nil)
			registers[0], registers[1] = x, 1
			program.Run(registers)
			registers[1] = y
			program.Dependents("y").Run(registers)
			slot, _ := program.Slot("result")
			substituted, _ := form.Substitute(map[string]Expr{"x": Number(x), "y": Number(y)}).Value()
			if math.Abs(registers[slot]/want-1) > 1e-9 || math.Abs(substituted/want-1) > 1e-9 {
				t.Fatalf("%s as %s: compiled %g, substituted %g, want %g", text, form, registers[slot], substituted, want)
			}
		}
	}
}

func TestMistakesAreErrors(t *testing.T) {
	for text, want := range map[string]string{
		"1 +": "expected a number", "1/0": "has no value", "f(x)": "unknown function f", "max(x)": "expected ','", "(x": "expected ')'", "x y": `unexpected "y"`,
		strings.Repeat("(", 1000): "nested too deeply",
	} {
		if _, err := Parse(text, nil); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %q", text, err, want)
		}
	}
	for _, equation := range []Equation{{"y", Symbol("z")}, {"x", Number(1)}} {
		if _, err := Compile([]string{"x"}, []Equation{equation}); !fault.IsInput(err) {
			t.Errorf("%s = %s compiled", equation.Name, equation.Expr)
		}
	}
	if _, err := Compile([]string{"x", "x"}, nil); !fault.IsInput(err) {
		t.Errorf("an input given twice: got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"2*r*(2^c - 1)", "-x^-2", "max(1e300*1e300, a)", "0x1p3/0", "1/(1/x)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := Parse(text, nil)
		if err != nil || len(text) > 150 {
			return
		}
		e.Simplify().LeadingOrder("x", "c").LaTeX(nil)
		if _, err := Parse(e.String(), nil); err != nil {
			t.Errorf("%q prints as something that does not parse: %v", text, err)
		}
	})
}
