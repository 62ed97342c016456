package models

import (
	"sync"

	"example.com/qpest.git/models/symbolic"
)

// primitives are the circuits that routines are made of. Each gives a Toffoli count unless
// its name says otherwise; w and v are operand widths. docs/models.md gives their sources.
var primitives = defineFunctions([]functionText{
	{"index_bits", []string{"n"}, "max(1, ceil(log2(n)))"},
	{"add", []string{"w"}, "w - 1"},
	{"controlled_add", []string{"w"}, "2*w - 1"},
	{"compare", []string{"w"}, "w"},
	{"controlled_swap", []string{"w"}, "w"},
	{"reflect", []string{"w"}, "w - 1"},
	{"product", []string{"w", "v"}, "2*w*v - max(w, v)"},
	{"fixed_product", []string{"w"}, "w^2 - w - 1"},
	// Restoring division: a comparison and a controlled subtraction for each bit of the quotient.
	{"divide", []string{"w"}, "w*(compare(w) + controlled_add(w))"},
	// A uniform superposition over any number of values: one round of amplification on a comparison.
	{"uniform", []string{"w"}, "compare(w) + reflect(w)"},
	// A row of w bits times a constant, into an address of v bits: an addition for each bit, each one bit narrower.
	{"address", []string{"w", "v"}, "w*add(v) - w*(w - 1)/2"},
	// Unary iteration over a register of 0 to n, which switches each of n steps on or off.
	{"count_down", []string{"n"}, "n - 1"},
	{"fourier", []string{"w"}, "w*(w - 1)/2"},
	{"fourier_t", []string{"w"}, "max(0, w - 2)"},
	{"fourier_rotations", []string{"w"}, "max(0, w - 2)*(w - 3)/2"},

	// Lookups in W words of b bits, with a address bits or in blocks of K words.
	{"unary_lookup", []string{"W"}, "max(0, W - 2)"},
	{"best_block", []string{"W", "b"}, "2^max(0, ceil(log2(W/(2*b))/2))"},
	{"block_lookup", []string{"W", "b", "K"}, "max(0, ceil(W/K) + b*(K - 1) - 2)"},
	{"block_erase", []string{"W", "K"}, "max(0, ceil(W/K) + K - 4)"},
	{"block_qubits", []string{"a", "b", "K"}, "K*b + 2*a - log2(K) - 1"},
	// W/K + b(K − 1) summed over tables of W, W/2, W/4 … words, of which the first two have blocks of K and H.
	{"block_levels", []string{"W", "b", "K", "H"}, "2*W/K + W/H - W/(K*H) + b*(2*K + 2*H - 4 - log2(K*H))"},
	{"router_swaps", []string{"a", "b"}, "4*b*(2^a - 1) + 4*(2^a - 1 - a)"},
	{"router_depth", []string{"a", "b"}, "2*a*(a - 1) + 4*a*b"},
	// These two sum over the tables of 0 to a − 1 address bits.
	{"exposures_below", []string{"a", "b"}, "4*a*(a - 1)*(2*a - 1)/3 + 2*b*a*(a - 1)"},
	{"router_depths_below", []string{"a", "b"}, "2*a*(a - 1)*(a - 2)/3 + 2*b*a*(a - 1)"},
})

type functionText struct {
	name       string
	parameters []string
	body       string
}

func defineFunctions(texts []functionText) map[string]symbolic.Function {
	functions := map[string]symbolic.Function{}
	for _, text := range texts {
		functions[text.name] = symbolic.Function{Parameters: text.parameters, Body: symbolic.MustParse(text.body, functions)}
	}
	return functions
}

// formula parses one of the models' own formulas; the empty one is zero.
func formula(text string) symbolic.Expr {
	if text == "" {
		return symbolic.Number(0)
	}
	e, ok := parsed.Load(text)
	if !ok {
		e = symbolic.MustParse(text, primitives).Simplify()
		parsed.Store(text, e)
	}
	return e.(symbolic.Expr)
}

// parsed maps a text to its formula. Designs share most of theirs, and a search compiles many designs.
var parsed sync.Map

// Primitive evaluates one of the building blocks that docs/models.md lists, such as Primitive("add", 8).
// It panics if there is none of that name and number of arguments.
func Primitive(name string, arguments ...float64) float64 {
	function, ok := primitives[name]
	if !ok || len(arguments) != len(function.Parameters) {
		panic("models: no primitive " + name + " with those arguments")
	}
	values := map[string]symbolic.Expr{}
	for i, parameter := range function.Parameters {
		values[parameter] = symbolic.Number(arguments[i])
	}
	value, _ := function.Body.Substitute(values).Value()
	return value
}
