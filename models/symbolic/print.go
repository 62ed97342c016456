package symbolic

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// notation is one way of writing expressions. Its strings are fmt formats.
type notation struct {
	number             func(float64) string
	symbol             func(string) string
	functions          map[op]string
	plus, minus, times string
	brackets, power    string
	// stacked is set where a fraction bar or raised exponent makes brackets needless.
	stacked bool
}

// How tightly an expression binds; an operand that binds less than its place needs gets brackets.
const (
	bindsAsSum = iota
	bindsAsProduct
	bindsAsPower
	bindsAsAtom
)

var textFunctions = map[op]string{
	opSqrt: "sqrt(%s)", opCeil: "ceil(%s)", opFloor: "floor(%s)", opLog2: "log2(%s)", opLn: "ln(%s)",
	opAsin: "asin(%s)", opMax: "max(%s, %s)", opMin: "min(%s, %s)",
}

var latexFunctions = map[op]string{
	opSqrt: `\sqrt{%s}`, opCeil: `\left\lceil %s \right\rceil`, opFloor: `\left\lfloor %s \right\rfloor`,
	opLog2: `\log_2\left(%s\right)`, opLn: `\ln\left(%s\right)`, opAsin: `\arcsin\left(%s\right)`,
	opMax: `\max\left(%s, %s\right)`, opMin: `\min\left(%s, %s\right)`,
}

// CEILING differs between spreadsheets for negative numbers, and LOG misses exact powers of two by a rounding.
var cellFunctions = map[op]string{
	opSqrt: "SQRT(%s)", opCeil: "(-INT(-(%s)))", opFloor: "INT(%s)", opLog2: "ROUND(LOG(%s,2),13)", opLn: "LN(%s)",
	opAsin: "ASIN(%s)", opMax: "MAX(%s,%s)", opMin: "MIN(%s,%s)",
}

// String writes e as plain text, which [Parse] reads back.
func (e Expr) String() string { return e.Text(nil) }

// Text is like String, but writes each symbol as the given function says: its value, for instance.
func (e Expr) Text(symbol func(name string) string) string {
	if symbol == nil {
		symbol = byName
	}
	n := notation{number: numberWith("pi"), symbol: symbol, functions: textFunctions,
		plus: " + ", minus: " - ", times: "*", brackets: "(%s)", power: "%s^%s"}
	return n.write(e, bindsAsSum)
}

func byName(name string) string { return name }

// LaTeX writes e for math mode. A nil function writes symbols by name.
func (e Expr) LaTeX(symbol func(name string) string) string {
	if symbol == nil {
		symbol = latexSymbol
	}
	n := notation{number: latexNumber, symbol: symbol, functions: latexFunctions,
		plus: " + ", minus: " - ", times: ` \cdot `, brackets: `\left(%s\right)`, power: "{%s}^{%s}", stacked: true}
	return n.write(e, bindsAsSum)
}

// Formula writes e as a spreadsheet formula, without the leading equals sign.
// The function gives the cell or defined name that holds each symbol. A nil one writes symbols by name.
func (e Expr) Formula(cell func(name string) string) string {
	if cell == nil {
		cell = byName
	}
	n := notation{number: numberWith("PI()"), symbol: cell, functions: cellFunctions,
		plus: "+", minus: "-", times: "*", brackets: "(%s)", power: "POWER(%s,%s)"}
	return n.write(e, bindsAsSum)
}

func (n *notation) write(e Expr, place int) string {
	text, binds := n.bare(e)
	if binds < place {
		return fmt.Sprintf(n.brackets, text)
	}
	return text
}

func (n *notation) bare(e Expr) (text string, binds int) {
	if coefficient, rest := e.coefficient(); coefficient < 0 {
		return "-" + n.write(Mul(Number(-coefficient), rest), bindsAsProduct), bindsAsSum
	}
	switch _, exponent := e.power(); {
	case e.op == opNumber:
		text = n.number(e.value)
		if strings.ContainsAny(text, `/ `) {
			return text, bindsAsProduct
		}
		return text, bindsAsAtom
	case e.op == opSymbol:
		return n.symbol(e.name), bindsAsAtom
	case e.op == opAdd:
		return n.sum(e.args), bindsAsSum
	case e.op == opMul, exponent < 0:
		return n.quotient(e.fraction()), bindsAsProduct
	case exponent == 0.5:
		return fmt.Sprintf(n.functions[opSqrt], n.write(e.args[0], bindsAsSum)), bindsAsAtom
	case e.op == opPow:
		return fmt.Sprintf(n.power, n.write(e.args[0], bindsAsAtom), n.write(e.args[1], n.unlessStacked(bindsAsAtom))), bindsAsPower
	case len(e.args) == 2:
		return fmt.Sprintf(n.functions[e.op], n.write(e.args[0], bindsAsSum), n.write(e.args[1], bindsAsSum)), bindsAsAtom
	}
	return fmt.Sprintf(n.functions[e.op], n.write(e.args[0], bindsAsSum)), bindsAsAtom
}

func (n *notation) unlessStacked(place int) int {
	if n.stacked {
		return bindsAsSum
	}
	return place
}

func (n *notation) sum(terms []Expr) string {
	var text strings.Builder
	text.WriteString(n.write(terms[0], bindsAsSum))
	for _, term := range terms[1:] {
		sign := n.plus
		if coefficient, _ := term.coefficient(); coefficient < 0 {
			sign, term = n.minus, negate(term)
		}
		text.WriteString(sign + n.write(term, bindsAsProduct))
	}
	return text.String()
}

func (n *notation) quotient(above, below []Expr) string {
	if len(below) == 0 {
		return n.product(above, bindsAsProduct)
	}
	if n.stacked {
		return `\frac{` + n.product(above, bindsAsSum) + "}{" + n.product(below, bindsAsSum) + "}"
	}
	return n.product(above, bindsAsProduct) + "/" + n.product(below, bindsAsPower)
}

func (n *notation) product(factors []Expr, place int) string {
	if len(factors) < 2 {
		return n.write(join(opMul, factors, 1), place)
	}
	texts := make([]string, len(factors))
	for i, factor := range factors {
		texts[i] = n.write(factor, bindsAsProduct)
	}
	text := strings.Join(texts, n.times)
	if place > bindsAsProduct {
		return fmt.Sprintf(n.brackets, text)
	}
	return text
}

// numberWith writes numbers in full, and π and its halvings by name.
func numberWith(pi string) func(float64) string {
	return func(value float64) string {
		switch value {
		case math.Pi:
			return pi
		case math.Pi / 2, math.Pi / 4:
			return pi + "/" + strconv.Itoa(int(math.Pi/value))
		}
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
}

func latexNumber(value float64) string {
	text := numberWith(`\pi`)(value)
	mantissa, exponent, found := strings.Cut(text, "e")
	if power, err := strconv.Atoi(exponent); found && err == nil {
		return fmt.Sprintf(`%s \times 10^{%d}`, mantissa, power)
	}
	return text
}

func latexSymbol(name string) string {
	base, subscript, _ := strings.Cut(name, "_")
	switch base {
	case "alpha", "delta", "epsilon", "eta", "kappa", "lambda", "rho", "tau":
		base = `\` + base
	default:
		if len(base) > 1 {
			return `\mathrm{` + strings.ReplaceAll(name, "_", `\_`) + "}"
		}
	}
	if subscript == "" {
		return base
	}
	return base + `_{\mathrm{` + strings.ReplaceAll(subscript, "_", `\_`) + "}}"
}
