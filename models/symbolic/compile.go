package symbolic

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
)

// Equation gives a name to an expression.
type Equation struct {
	Name string
	Expr Expr
}

// Program evaluates a list of equations in a slice of registers that the caller owns,
// so one Program serves many goroutines.
type Program struct {
	initial []float64
	code    []instruction
	slots   map[string]int32
}

type instruction struct {
	op           op
	x, y, result int32
}

// Compile prepares equations, each over the inputs and the equations before it.
// Input i lives in register i. Common subexpressions are evaluated once.
func Compile(inputs []string, equations []Equation) (*Program, error) {
	c := compiler{Program: &Program{slots: map[string]int32{}}, numbers: map[float64]int32{}, emitted: map[instruction]int32{}}
	for _, name := range inputs {
		if _, taken := c.slots[name]; taken {
			return nil, fault.Input("%s is defined twice", name)
		}
		c.slots[name] = c.register(0)
	}
	for _, equation := range equations {
		if _, taken := c.slots[equation.Name]; taken {
			return nil, fault.Input("%s is defined twice", equation.Name)
		}
		for _, name := range equation.Expr.Symbols() {
			if _, known := c.slots[name]; !known {
				return nil, fault.Input("%s = %s: %s has no value yet", equation.Name, equation.Expr, name)
			}
		}
		c.slots[equation.Name] = c.compile(equation.Expr)
	}
	return c.Program, nil
}

// Registers returns fresh registers, in the storage of buffer if it has room.
func (p *Program) Registers(buffer []float64) []float64 { return append(buffer[:0], p.initial...) }

// Slot returns the register that holds an input or the result of an equation.
func (p *Program) Slot(name string) (int, bool) {
	slot, ok := p.slots[name]
	return int(slot), ok
}

// Run evaluates every equation from the inputs in the registers.
func (p *Program) Run(registers []float64) {
	for _, in := range p.code {
		x, y := registers[in.x], registers[in.y]
		// The common operations are repeated here, as a call of apply takes longer than they do.
		switch in.op {
		case opMul:
			registers[in.result] = x * y
		case opAdd:
			registers[in.result] = x + y
		case opDiv:
			registers[in.result] = x / y
		case opSqrt:
			registers[in.result] = math.Sqrt(x)
		case opMax:
			registers[in.result] = max(x, y)
		default:
			registers[in.result] = in.op.apply(x, y)
		}
	}
}

// Dependents returns the part of p that must run again, in the same registers,
// after the given inputs have changed.
func (p *Program) Dependents(inputs ...string) *Program {
	changed := make([]bool, len(p.initial))
	for _, name := range inputs {
		if slot, ok := p.slots[name]; ok {
			changed[slot] = true
		}
	}
	part := *p
	part.code = slices.DeleteFunc(slices.Clone(p.code), func(in instruction) bool {
		changed[in.result] = changed[in.x] || changed[in.y]
		return !changed[in.result]
	})
	return &part
}

type compiler struct {
	*Program
	numbers map[float64]int32
	emitted map[instruction]int32
}

func (c *compiler) register(value float64) int32 {
	c.initial = append(c.initial, value)
	return int32(len(c.initial) - 1)
}

func (c *compiler) emit(o op, x, y int32) int32 {
	in := instruction{op: o, x: x, y: y}
	if slot, ok := c.emitted[in]; ok {
		return slot
	}
	slot := c.register(0)
	c.emitted[in] = slot
	in.result = slot
	c.code = append(c.code, in)
	return slot
}

func (c *compiler) compile(e Expr) int32 {
	switch base, exponent := e.power(); {
	case e.op == opNumber:
		if _, ok := c.numbers[e.value]; !ok {
			c.numbers[e.value] = c.register(e.value)
		}
		return c.numbers[e.value]
	case e.op == opSymbol:
		return c.slots[e.name]
	case e.op == opAdd:
		return c.fold(opAdd, e.args)
	case e.op == opMul, exponent < 0:
		above, below := e.fraction()
		if len(below) == 0 {
			return c.fold(opMul, above)
		}
		return c.emit(opDiv, c.fold(opMul, above), c.fold(opMul, below))
	case exponent == 0.5:
		x := c.compile(base)
		return c.emit(opSqrt, x, x)
	case exponent == 2, exponent == 3:
		return c.fold(opMul, slices.Repeat([]Expr{base}, int(exponent)))
	}
	return c.emit(e.op, c.compile(e.args[0]), c.compile(e.args[len(e.args)-1]))
}

func (c *compiler) fold(o op, parts []Expr) int32 {
	if len(parts) == 0 {
		return c.compile(Number(1))
	}
	result := c.compile(parts[0])
	for _, part := range parts[1:] {
		result = c.emit(o, result, c.compile(part))
	}
	return result
}
