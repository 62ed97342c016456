package symbolic

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Simplify collects like terms and equal bases, so that 2*x*y + y*x becomes 3*x*y
// and x*x/x becomes x. It does not multiply sums out.
func (e Expr) Simplify() Expr {
	e = e.mapArgs(Expr.Simplify)
	switch e.op {
	case opAdd:
		return collectTerms(e.args)
	case opMul:
		return collectFactors(e.args)
	case opPow:
		return simplifyPower(e)
	case opCeil, opFloor:
		if inner := e.args[0]; inner.op == opCeil || inner.op == opFloor {
			return inner
		}
	case opLog2:
		if inner := e.args[0]; inner.op == opPow && inner.args[0].is(2) {
			return inner.args[1]
		}
	case opMax, opMin:
		if e.args[0].key() == e.args[1].key() {
			return e.args[0]
		}
	}
	return e
}

// weighted is a term with its coefficient, or a base with its exponent.
type weighted struct {
	key    string
	expr   Expr
	weight float64
}

func accumulate(list []weighted, e Expr, weight float64) []weighted {
	key := e.key()
	if i := slices.IndexFunc(list, func(w weighted) bool { return w.key == key }); i >= 0 {
		list[i].weight += weight
		return list
	}
	return append(list, weighted{key, e, weight})
}

func collectTerms(terms []Expr) Expr {
	var like []weighted
	for _, term := range terms {
		coefficient, rest := term.coefficient()
		like = accumulate(like, rest, coefficient)
	}
	collected := make([]Expr, len(like))
	for i, term := range like {
		collected[i] = Mul(Number(term.weight), term.expr)
	}
	return Add(collected...)
}

func collectFactors(factors []Expr) Expr {
	var like []weighted
	for _, factor := range factors {
		base, exponent := factor.power()
		like = accumulate(like, base, exponent)
	}
	collected := make([]Expr, len(like))
	for i, factor := range like {
		collected[i] = pow(factor.expr, Number(factor.weight))
	}
	return Mul(collected...)
}

// simplifyPower merges nested powers where the sign of the base cannot matter.
func simplifyPower(e Expr) Expr {
	inner, outer := e.power()
	if outer == 1 {
		return e
	}
	base, exponent := inner.power()
	if base.op == opSymbol || outer == math.Trunc(outer) {
		return pow(base, Number(exponent*outer))
	}
	return e
}

// key is equal for expressions that differ only in the order of terms or factors.
func (e Expr) key() string {
	switch e.op {
	case opSymbol:
		return e.name
	case opNumber:
		return strconv.FormatFloat(e.value, 'g', -1, 64)
	}
	keys := make([]string, len(e.args))
	for i, arg := range e.args {
		keys[i] = arg.key()
	}
	if e.op != opPow {
		slices.Sort(keys)
	}
	return string('A'+rune(e.op)) + "(" + strings.Join(keys, ",") + ")"
}
