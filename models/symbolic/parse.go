package symbolic

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/scanner"

	"example.com/qpest.git/internal/fault"
)

// Function is a formula with parameters, which [Parse] writes out in place wherever it is called.
type Function struct {
	Parameters []string
	Body       Expr
}

var builtins = map[string]Function{
	"sqrt":  {[]string{"x"}, pow(Symbol("x"), Number(0.5))},
	"ceil":  unary(opCeil),
	"floor": unary(opFloor),
	"log2":  unary(opLog2),
	"ln":    unary(opLn),
	"asin":  unary(opAsin),
	"max":   binary(opMax),
	"min":   binary(opMin),
}

func unary(o op) Function { return Function{[]string{"x"}, call(o, Symbol("x"))} }

func binary(o op) Function { return Function{[]string{"x", "y"}, call(o, Symbol("x"), Symbol("y"))} }

// Parse reads an expression in the notation of [Expr.String]: + - * / ^, brackets, pi,
// sqrt, ceil, floor, log2, ln, asin, max, min, and the given functions, which may be nil.
func Parse(text string, functions map[string]Function) (Expr, error) {
	p := parser{functions: functions}
	p.scanner.Init(strings.NewReader(text))
	p.scanner.Mode = scanner.ScanIdents | scanner.ScanFloats
	p.scanner.Error = func(_ *scanner.Scanner, message string) { p.fail(message) }
	p.advance()
	e := p.sum()
	if p.token != scanner.EOF {
		p.fail("unexpected " + strconv.Quote(p.scanner.TokenText()))
	}
	if !e.finite() {
		p.fail("a constant is too large, or has no value")
	}
	if p.problem != "" {
		return Expr{}, fault.Input("formula %q: %s", text, p.problem)
	}
	return e, nil
}

func (e Expr) finite() bool {
	return math.Abs(e.value) <= math.MaxFloat64 && !slices.ContainsFunc(e.args, func(arg Expr) bool { return !arg.finite() })
}

// MustParse is [Parse] for formulas written in the program. It panics if one is malformed.
func MustParse(text string, functions map[string]Function) Expr {
	e, err := Parse(text, functions)
	if err != nil {
		panic(err)
	}
	return e
}

// maxNesting keeps a malformed formula from exhausting the stack.
const maxNesting = 200

type parser struct {
	scanner   scanner.Scanner
	functions map[string]Function
	token     rune
	depth     int
	problem   string
}

// fail keeps the first problem and ends the input, which unwinds the descent.
func (p *parser) fail(problem string) {
	if p.problem == "" {
		p.problem = fmt.Sprintf("column %d: %s", max(1, p.scanner.Column), problem)
	}
	p.token = scanner.EOF
}

func (p *parser) advance() {
	p.token = p.scanner.Scan()
	if p.problem != "" {
		p.token = scanner.EOF
	}
}

func (p *parser) accept(token rune) bool {
	if p.token != token {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(token rune) {
	if !p.accept(token) {
		p.fail("expected " + strconv.QuoteRune(token))
	}
}

func (p *parser) sum() Expr {
	terms := []Expr{p.product()}
	for {
		switch {
		case p.accept('+'):
			terms = append(terms, p.product())
		case p.accept('-'):
			terms = append(terms, negate(p.product()))
		default:
			return Add(terms...)
		}
	}
}

func (p *parser) product() Expr {
	factors := []Expr{p.factor()}
	for {
		switch {
		case p.accept('*'):
			factors = append(factors, p.factor())
		case p.accept('/'):
			factors = append(factors, pow(p.factor(), Number(-1)))
		default:
			return Mul(factors...)
		}
	}
}

func (p *parser) factor() Expr {
	p.depth++
	if p.depth > maxNesting {
		p.fail("nested too deeply")
	}
	defer func() { p.depth-- }()
	if p.accept('-') {
		return negate(p.factor())
	}
	base := p.atom()
	if p.accept('^') {
		return pow(base, p.factor())
	}
	return base
}

func (p *parser) atom() Expr {
	text := p.scanner.TokenText()
	switch {
	case p.token == scanner.Int, p.token == scanner.Float:
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			p.fail("bad number " + text)
		}
		p.advance()
		return Number(value)
	case p.accept(scanner.Ident):
		if p.accept('(') {
			return p.call(text)
		}
		if text == "pi" {
			return Number(math.Pi)
		}
		return Symbol(text)
	case p.accept('('):
		defer p.expect(')')
		return p.sum()
	}
	p.fail("expected a number, a name or a bracket")
	return Expr{}
}

func (p *parser) call(name string) Expr {
	function, ok := builtins[name]
	if !ok {
		function, ok = p.functions[name]
		if !ok {
			p.fail("unknown function " + name)
		}
	}
	arguments := map[string]Expr{}
	for i, parameter := range function.Parameters {
		if i > 0 {
			p.expect(',')
		}
		arguments[parameter] = p.sum()
	}
	p.expect(')')
	return function.Body.Substitute(arguments)
}
