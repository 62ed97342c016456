package symbolic

import (
	"cmp"
	"maps"
	"slices"
)

// growth is how fast a term grows with one symbol x: as 2^(exponential·x) · x^power · log(x)^log.
type growth struct{ exponential, power, log float64 }

func (g growth) compare(h growth) int {
	return cmp.Or(cmp.Compare(g.exponential, h.exponential), cmp.Compare(g.power, h.power), cmp.Compare(g.log, h.log))
}

// monomial is a product of growths, by symbol. The empty one is a constant.
type monomial map[string]growth

// LeadingOrder returns the terms that dominate as the given symbols grow without
// limit, independently of each other. Constant factors, rounding and all other
// symbols are dropped. The result is an upper bound: it assumes that leading terms do not cancel.
func (e Expr) LeadingOrder(large ...string) Expr {
	var terms []Expr
	for _, m := range e.order(large) {
		terms = append(terms, m.expr(large))
	}
	return Add(terms...)
}

// Growth is [Expr.LeadingOrder] with the logarithms set apart. It returns the terms that dominate without them,
// and the most logarithms that multiply one of those.
func (e Expr) Growth(large ...string) (powers Expr, logs float64) {
	terms := e.order(large)
	bare := make([]monomial, len(terms))
	for i, term := range terms {
		bare[i] = monomial{}
		for name, g := range term {
			bare[i][name] = growth{g.exponential, g.power, 0}
		}
	}
	for _, leading := range dominant(bare) {
		powers = Add(powers, leading.expr(large))
		for i, term := range terms {
			if leading.within(bare[i]) {
				logs = max(logs, term.logs())
			}
		}
	}
	return powers, logs
}

func (m monomial) logs() (total float64) {
	for _, g := range m {
		total += g.log
	}
	return total
}

func (e Expr) order(large []string) []monomial {
	switch e.op {
	case opSymbol:
		if slices.Contains(large, e.name) {
			return []monomial{{e.name: {power: 1}}}
		}
	case opAdd, opMax:
		var terms []monomial
		for _, arg := range e.args {
			// What is taken from a positive term cannot raise its order.
			if !arg.subtracts() || !slices.ContainsFunc(e.args, func(other Expr) bool { return !other.subtracts() }) {
				terms = append(terms, arg.order(large)...)
			}
		}
		return dominant(terms)
	case opMul:
		product := []monomial{{}}
		for _, arg := range e.args {
			product = multiply(product, arg.order(large))
		}
		return product
	case opPow:
		return powerOrder(e.args[0], e.args[1], large)
	case opCeil:
		return dominant(append(e.args[0].order(large), monomial{}))
	case opFloor, opAsin:
		return e.args[0].order(large)
	case opLog2, opLn:
		return logOrder(e.args[0].order(large))
	case opMin:
		first, second := e.args[0].order(large), e.args[1].order(large)
		if len(first) == 1 && slices.ContainsFunc(second, first[0].within) {
			return first
		}
		return second
	}
	return []monomial{{}}
}

func (e Expr) subtracts() bool {
	coefficient, _ := e.coefficient()
	return coefficient < 0
}

func powerOrder(base, exponent Expr, large []string) []monomial {
	if exponent.op == opNumber {
		terms := base.order(large)
		if exponent.value < 0 {
			// 1/(a+b) is at most 1/a for any term. Take the one that grows fastest in the earliest symbol.
			terms = []monomial{slices.MaxFunc(terms, func(m, other monomial) int { return m.compare(other, large) })}
		}
		raised := make([]monomial, len(terms))
		for i, term := range terms {
			raised[i] = monomial{}.times(term, exponent.value)
		}
		return dominant(raised)
	}
	if base.op == opNumber {
		return twoToThe(exponent, opLog2.apply(base.value, 0), large)
	}
	return twoToThe(Mul(exponent, call(opLog2, base)), 1, large)
}

// twoToThe gives the order of 2^(scale·e), for e a linear form in symbols and logarithms.
func twoToThe(e Expr, scale float64, large []string) []monomial {
	switch e.op {
	case opSymbol:
		if slices.Contains(large, e.name) {
			return []monomial{{e.name: {exponential: scale}}}
		}
	case opLog2:
		return powerOrder(e.args[0], Number(scale), large)
	case opCeil, opFloor:
		return twoToThe(e.args[0], scale, large)
	case opMax, opMin:
		return dominant(append(twoToThe(e.args[0], scale, large), twoToThe(e.args[1], scale, large)...))
	case opAdd:
		product := []monomial{{}}
		for _, term := range e.args {
			product = multiply(product, twoToThe(term, scale, large))
		}
		return product
	case opMul:
		if coefficient, rest := e.coefficient(); coefficient != 1 {
			return twoToThe(rest, scale*coefficient, large)
		}
	}
	return []monomial{{}}
}

func logOrder(terms []monomial) []monomial {
	logs := []monomial{{}}
	for _, term := range terms {
		for _, name := range slices.Sorted(maps.Keys(term)) {
			if g := term[name]; g.exponential > 0 {
				logs = append(logs, monomial{name: {power: 1}})
			} else if g.power > 0 || g.log > 0 {
				logs = append(logs, monomial{name: {log: 1}})
			}
		}
	}
	return dominant(logs)
}

func multiply(left, right []monomial) []monomial {
	var products []monomial
	for _, l := range left {
		for _, r := range right {
			products = append(products, l.times(r, 1))
		}
	}
	return dominant(products)
}

// times returns m · other^exponent.
func (m monomial) times(other monomial, exponent float64) monomial {
	product := maps.Clone(m)
	for name, g := range other {
		p := product[name]
		product[name] = growth{p.exponential + exponent*g.exponential, p.power + exponent*g.power, p.log + exponent*g.log}
	}
	return product
}

func (m monomial) compare(other monomial, names []string) int {
	return slices.CompareFunc(names, names, func(name, _ string) int { return m[name].compare(other[name]) })
}

// within reports whether m grows no faster than other in every symbol.
func (m monomial) within(other monomial) bool {
	for _, g := range m.times(other, -1) {
		if g.compare(growth{}) > 0 {
			return false
		}
	}
	return true
}

func dominant(terms []monomial) []monomial {
	var kept []monomial
	for _, term := range terms {
		if !slices.ContainsFunc(kept, term.within) {
			kept = slices.DeleteFunc(kept, func(k monomial) bool { return k.within(term) })
			kept = append(kept, term)
		}
	}
	return kept
}

func (m monomial) expr(names []string) Expr {
	var powers, logs []Expr
	for _, name := range names {
		g, x := m[name], Symbol(name)
		powers = append(powers, pow(Number(2), Mul(Number(g.exponential), x)), pow(x, Number(g.power)))
		logs = append(logs, pow(call(opLog2, x), Number(g.log)))
	}
	return Mul(append(powers, logs...)...)
}
