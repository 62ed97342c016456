package bound

import (
	"math"
	"slices"
	"sync"

	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
)

// Symbol is a number that formulas take as given.
type Symbol uint16

// Values holds a value for each symbol. Every step of the search copies it, so it has little spare room.
type Values [64]float64

// Formula is a named expression over symbols and other formulas.
type Formula struct {
	name, meaning, text string
	// The formula is proportional to a power of its free variable, the symbol that the allocator solves for. Not every formula
	// has one.
	free  Symbol
	power float64

	expr      symbolic.Expr
	inputs    []Symbol
	program   *symbolic.Program
	registers int
	result    int
}

// Rule bounds a line of the ledger.
type Rule struct {
	Formula
	Line ledger.Source
}

var (
	// The zero symbol stands for none.
	symbols = []models.Quantity{{}}
	derived = map[string]*Formula{}
	rules   []*Rule
)

const noFree Symbol = 0

func given(name, meaning string) Symbol {
	if len(symbols) == len(Values{}) {
		panic("bound: lengthen Values, which has no room for the symbol " + name)
	}
	symbols = append(symbols, models.Quantity{Name: name, Meaning: meaning, Origin: models.Searched})
	return Symbol(len(symbols) - 1)
}

func derive(name, meaning, text string, free Symbol) *Formula {
	derived[name] = &Formula{name: name, meaning: meaning, text: text, free: free}
	return derived[name]
}

// rule declares a rule. Its name distinguishes it from the other rules of the same line.
func rule(line ledger.Source, name, text string, free Symbol) *Rule {
	r := &Rule{Formula{name: name, text: text, free: free}, line}
	rules = append(rules, r)
	return r
}

// Compile must be called before any formula is used. It is not done at start-up, because formulas refer to each other by
// name and must all be declared first, and because some commands need none.
var Compile = sync.OnceFunc(func() {
	for _, f := range derived {
		f.expr = symbolic.MustParse(f.text, nil)
	}
	for _, f := range derived {
		f.compile()
	}
	for _, r := range rules {
		r.expr = symbolic.MustParse(r.text, nil)
		r.compile()
	}
})

func (f *Formula) compile() {
	var names []string
	var equations []symbolic.Equation
	givens, steps := dependencies(f)
	for _, s := range givens {
		names = append(names, symbols[s].Name)
	}
	for _, step := range steps {
		equations = append(equations, symbolic.Equation{Name: step.name, Expr: step.expr})
	}
	program, err := symbolic.Compile(names, append(equations, symbolic.Equation{Name: "result", Expr: f.expr}))
	if err != nil {
		panic(err)
	}
	f.inputs, f.program, f.registers = givens, program, len(program.Registers(nil))
	f.result, _ = program.Slot("result")
	if f.free != noFree {
		var probe Values
		for i := range probe {
			probe[i] = 0.25
		}
		probe[DataBits], probe[Assets] = 30, 4
		before := f.At(&probe)
		probe[f.free] *= 4
		f.power = math.Round(math.Log2(f.At(&probe)/before)) / 2
	}
}

// dependencies returns the symbols that some formulas need, and the formulas between, each after those that it uses.
func dependencies(formulas ...*Formula) (givens []Symbol, steps []*Formula) {
	var visit func(*Formula)
	visit = func(f *Formula) {
		for _, name := range f.expr.Symbols() {
			if step := derived[name]; step == nil {
				givens = append(givens, Symbol(slices.IndexFunc(symbols, func(q models.Quantity) bool { return q.Name == name })))
			} else if !slices.Contains(steps, step) {
				visit(step)
				steps = append(steps, step)
			}
		}
	}
	for _, f := range formulas {
		visit(f)
	}
	slices.Sort(givens)
	return slices.Compact(givens), steps
}

// At evaluates the formula.
func (f *Formula) At(values *Values) float64 {
	// Most formulas are so short that clearing a large buffer would take as long as evaluating them.
	const few, many = 16, 64
	if f.registers <= few {
		return f.run(values, make([]float64, few))
	}
	return f.run(values, make([]float64, many))
}

// run evaluates the formula in a buffer, or on the heap if that is too small.
func (f *Formula) run(values *Values, buffer []float64) float64 {
	registers := f.program.Registers(buffer)
	for i, s := range f.inputs {
		registers[i] = values[s]
	}
	f.program.Run(registers)
	return registers[f.result]
}

// Allows returns the value of the free variable at which the formula equals an allowance.
func (f *Formula) Allows(values *Values, allowance float64) float64 {
	kept := values[f.free]
	values[f.free] = 1
	ratio := allowance / f.At(values)
	values[f.free] = kept
	switch f.power {
	case 1:
		return ratio
	case -1:
		return 1 / ratio
	case 0.5:
		return ratio * ratio
	case -0.5:
		return 1 / (ratio * ratio)
	}
	return math.Pow(ratio, 1/f.power)
}

// FreeVariable returns the symbol that the formula is a power of, and that power.
func (f *Formula) FreeVariable() (Symbol, float64) { return f.free, f.power }

// Expr returns the formula's expression.
func (f *Formula) Expr() symbolic.Expr { return f.expr }

// Quantities lists, for a reader, the symbols of some rules with their values, and then the formulas that lead to them.
func Quantities(used []*Rule, values *Values) []models.Quantity {
	var formulas []*Formula
	for _, r := range used {
		formulas = append(formulas, &r.Formula)
	}
	var list []models.Quantity
	givens, steps := dependencies(formulas...)
	for _, s := range givens {
		q := symbols[s]
		q.Value = values[s]
		list = append(list, q)
	}
	for _, step := range steps {
		list = append(list, models.Quantity{Name: step.name, Meaning: step.meaning, Origin: models.Derived, Formula: step.expr})
	}
	return list
}
