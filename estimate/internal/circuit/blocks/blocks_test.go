package blocks

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/circuittest"
)

func run(t *testing.T, build func(b *builder)) *circuittest.Simulator {
	t.Helper()
	c := circuit.New(build)
	s := circuittest.NewSimulator(c.Width, 1)
	if err := s.Run(c); err != nil {
		t.Fatal(err)
	}
	return s
}

// evenAndReal reports whether every term has the same positive amplitude, so that no input gained a phase.
func evenAndReal(s *circuittest.Simulator, terms int) bool {
	for term := range s.Terms() {
		if cmplx.Abs(s.Amplitude(term)-complex(1/math.Sqrt(float64(terms)), 0)) > 1e-12 {
			return false
		}
	}
	return s.Terms() == terms
}

// computes applies a circuit to all values of x, y and a flag at once, with a result of zeros, and reports whether it did as wanted.
func computes(width int, build func(b *builder, x, y register, flag qubit, result register), want func(x, y, flag int) [3]int) bool {
	var x, y, flag, result, inputs register
	c := circuit.New(func(b *builder) {
		x, y, flag = b.Operand("x", width), b.Operand("y", width), b.Operand("flag", 1)
		result, inputs = b.Operand("result", 3*width), b.Operand("inputs", 2*width+1)
		for i, q := range slices.Concat(x, y, flag) {
			b.H(inputs[i])
			b.CNOT(inputs[i], q)
		}
		build(b, x, y, flag[0], result)
	})
	s := circuittest.NewSimulator(c.Width, 1)
	if s.Run(c) != nil {
		return false
	}
	for term := range s.Terms() {
		x0 := s.Value(term, inputs[:width])
		got := [3]int{s.Value(term, y), s.Value(term, flag), s.Value(term, result)}
		if s.Value(term, x) != x0 || got != want(x0, s.Value(term, inputs[width:2*width]), s.Value(term, inputs[2*width:])) {
			return false
		}
	}
	return evenAndReal(s, 2<<(2*width))
}

func bit(is bool) int {
	if is {
		return 1
	}
	return 0
}

func TestArithmeticOnEveryInput(t *testing.T) {
	for width := 1; width <= 5; width++ {
		mask := 1<<width - 1
		for name, c := range map[string]struct {
			build func(b *builder, x, y register, flag qubit, result register)
			want  func(x, y, flag int) [3]int
		}{
			"add": {
				func(b *builder, x, y register, _ qubit, _ register) { Add(b, x, y) },
				func(x, y, flag int) [3]int { return [3]int{(y + x) & mask, flag} },
			},
			"controlled subtraction": {
				func(b *builder, x, y register, flag qubit, _ register) { Subtract(b, flag, x, y) },
				func(x, y, flag int) [3]int { return [3]int{(y - flag*x) & mask, flag} },
			},
			"negate": {
				func(b *builder, _, y register, flag qubit, _ register) { Negate(b, flag, y) },
				func(_, y, flag int) [3]int { return [3]int{y * (1 - 2*flag) & mask, flag} },
			},
			"compare": {
				func(b *builder, x, y register, flag qubit, _ register) {
					WhenGreater(b, x, y, func(greater qubit) { b.CNOT(greater, flag) })
				},
				func(x, y, flag int) [3]int { return [3]int{y, flag ^ bit(x > y)} },
			},
			"match": {
				func(b *builder, x, y register, flag qubit, _ register) {
					When(b, x, y, func(match qubit) { b.CNOT(match, flag) })
				},
				func(x, y, flag int) [3]int { return [3]int{y, flag ^ bit(x == mask && y == 0)} },
			},
			"multiply": {
				func(b *builder, x, y register, flag qubit, result register) {
					Multiply(b, x, append(y[:width:width], flag), result[:2*width+1])
				},
				func(x, y, flag int) [3]int { return [3]int{y, flag, x * (y | flag<<width)} },
			},
			"signed multiple": {
				func(b *builder, x, y register, _ qubit, _ register) { AddMultiple(b, 3, x, true, y) },
				func(x, y, flag int) [3]int { return [3]int{(y + 3*(x-x>>(width-1)<<width)) & mask, flag} },
			},
			"address": {
				func(b *builder, x, y register, _ qubit, result register) { Address(b, x, y, 3, result[:width+2]) },
				func(x, y, flag int) [3]int { return [3]int{y, flag, 3*x + y} },
			},
		} {
			if !computes(width, c.build, c.want) {
				t.Errorf("%s is wrong at %d bits", name, width)
			}
		}
	}
}

func TestDivisionOnEveryInput(t *testing.T) {
	for width := 2; width <= 5; width++ {
		var dividend, divisor, quotient, original register
		s := run(t, func(b *builder) {
			dividend, divisor = b.Operand("dividend", 2*width-1), b.Operand("divisor", width)
			quotient, original = b.Operand("quotient", width), b.Operand("original", 2*width-1)
			b.H(divisor[:width-1]...)
			for i, q := range original {
				b.H(q)
				b.CNOT(q, dividend[i])
			}
			Divide(b, dividend, divisor, quotient)
		})
		for term := range s.Terms() {
			x, y, q, r := s.Value(term, original), s.Value(term, divisor), s.Value(term, quotient), s.Value(term, dividend)
			if fits := x < y<<width; fits && (q != x/y || r != x%y) || !fits && q>>(width-1) == 0 {
				t.Fatalf("%d over %d at %d bits gives %d, with the remainder %d", x, y, width, q, r)
			}
		}
	}
}

func TestAMissingGateIsNoticed(t *testing.T) {
	adder := circuit.New(func(b *builder) { Add(b, b.Operand("x", 3), b.Operand("y", 3)) })
	for missing, op := range adder.Ops {
		faulty := *adder
		faulty.Ops = slices.Delete(slices.Clone(adder.Ops), missing, missing+1)
		if op.Kind != circuit.AssertZero && computes(3, func(b *builder, x, y register, _ qubit, _ register) { b.Call(&faulty, x, y) },
			func(x, y, flag int) [3]int { return [3]int{(x + y) % 8, flag} }) {
			t.Errorf("an adder without operation %d passes", missing)
		}
	}
}

var memories = map[string]Memory{"ideal": Ideal, "qrom": QROM, "select_swap": SelectSwap, "bucket_brigade": BucketBrigade}

// The addresses beyond a table's end are included, since an erasure must clean up after those too.
func TestLookupsOnEveryAddress(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, memory := range memories {
		for words := 1; words <= 70; words += 1 + words/16 {
			bits, data := 1+words%3, make([]int, words)
			for i := range data {
				data[i] = random.IntN(1 << bits)
			}
			table := Table{Words: float64(words), AddressBits: IndexBits(float64(words)), Bits: bits}
			blank, _ := memory(table)
			table.Word = func(address int) *big.Int { return big.NewInt(int64(data[address])) }
			lookup, erase := memory(table)
			var address, found register
			s := run(t, func(b *builder) {
				address, found = b.Operand("address", table.AddressBits), b.Operand("found", bits)
				b.H(address...)
				word := b.Ancilla(bits)
				b.Call(lookup, address, word)
				for i, q := range word {
					b.CNOT(q, found[i])
				}
				b.Call(erase, address, word)
			})
			for term := range s.Terms() {
				if at := s.Value(term, address); at < words && s.Value(term, found) != data[at] {
					t.Errorf("%s of %d words: address %d gives %d, not %d", name, words, at, s.Value(term, found), data[at])
				}
			}
			if !evenAndReal(s, 1<<len(address)) {
				t.Errorf("%s of %d words leaves a phase", name, words)
			}
			if blank.Count().Total != lookup.Count().Total || blank.Width != lookup.Width {
				t.Errorf("%s of %d words: %+v without its data, but %+v with", name, words, blank.Count().Total, lookup.Count().Total)
			}
		}
	}
}

func TestRepeatByRegisterAppliesThatManySteps(t *testing.T) {
	increment := circuit.New(func(b *builder) { AddConstant(b, b.Qubit("on"), big.NewInt(1), b.Operand("total", 4)) })
	for most := 1; most <= 13; most++ {
		var count, total register
		s := run(t, func(b *builder) {
			count, total = b.Operand("count", IndexBits(float64(most+1))), b.Operand("total", 4)
			b.H(count...)
			RepeatByRegister(b, count, float64(most), increment, total)
		})
		for term := range s.Terms() {
			if told := s.Value(term, count); told <= most && s.Value(term, total) != told {
				t.Errorf("%d of at most %d: %d steps", told, most, s.Value(term, total))
			}
		}
	}
}

// wantState compares a register's state, up to a phase, with a unit vector.
func wantState(t *testing.T, name string, s *circuittest.Simulator, r register, tolerance float64, want func(value int) float64) {
	t.Helper()
	for i, row := range s.Density(r) {
		for j, got := range row {
			if cmplx.Abs(got-complex(want(i)*want(j), 0)) > tolerance {
				t.Errorf("%s: entry %d, %d is %.6g, want %.6g", name, i, j, got, want(i)*want(j))
				return
			}
		}
	}
}

func TestUniformAndSineWindow(t *testing.T) {
	var r register
	for values := 1.0; values <= 17; values++ {
		s := run(t, func(b *builder) {
			r = b.Operand("r", IndexBits(values))
			Uniform(b, r, values)
		})
		wantState(t, "uniform", s, r, 1e-12, func(i int) float64 { return float64(bit(i < int(values))) / math.Sqrt(values) })
	}
	for bits := 1; bits <= 5; bits++ {
		s := run(t, func(b *builder) {
			r = b.Operand("clock", bits)
			SineWindow(b, r, b.Ancilla(1)[0])
		})
		size := math.Ldexp(1, bits)
		wantState(t, "sine window", s, r, 1e-12, func(k int) float64 { return math.Sqrt(2/size) * math.Sin(math.Pi*(float64(k)+0.5)/size) })
	}
}

func TestFourierReadsAPhaseRamp(t *testing.T) {
	for bits := 1; bits <= 5; bits++ {
		for frequency := range 1 << bits {
			var r register
			s := run(t, func(b *builder) {
				r = b.Operand("r", bits)
				b.H(r...)
				PhaseRamp(b, r, float64(frequency), bits%2 == 0)
				b.Call(InverseFourier(bits), r)
			})
			if s.Value(0, r) != frequency || !evenAndReal(s, 1) {
				t.Errorf("the frequency %d of %d bits is read as %v", frequency, bits, s.Distribution(r))
			}
		}
	}
}

// The gradient must come back unentangled, whether its control is 0 or 1.
func TestRotationByEveryWord(t *testing.T) {
	const bits = 4
	for word := range 1 << bits {
		for on := range 2 {
			var target register
			s := run(t, func(b *builder) {
				target = b.Operand("target", 1)
				control := b.Operand("on", 1)
				b.Write(circuit.None, control, big.NewInt(int64(on)))
				gradient := b.Ancilla(bits)
				b.Call(Gradient(bits), gradient)
				WithConstant(b, circuit.None, big.NewInt(int64(word)), bits, func(word register) {
					WithControlledGradient(b, control[0], gradient, func(gradient register) { b.Call(RotateByWord(bits), word, target, gradient) })
				})
				b.Call(Gradient(bits).Inverse(), gradient)
			})
			sin, cos := math.Sincos(2 * math.Pi * float64(on*word) / (1 << bits))
			for term := range s.Terms() {
				if want := [2]float64{cos, sin}[s.Value(term, target)]; cmplx.Abs(s.Amplitude(term)-complex(want, 0)) > 1e-12 {
					t.Errorf("word %d, on %d: amplitude %.6g, want %.6g", word, on, s.Amplitude(term), want)
				}
			}
		}
	}
}

func TestTreePreparesTheChosenVector(t *testing.T) {
	const bits, levels = 7, 3
	vectors := [][]float64{{0.1, -0.7, 0.5, 0, -0.5}, {0, 0, 0, 0, 0, 0, -1}, {0.5, 0.5, -0.5, -0.5}}
	for name, memory := range memories {
		tree := Tree{Levels: levels, Bits: bits, Memory: memory, Vectors: 3, Vector: func(i int) []float64 { return vectors[i] }}.Circuit()
		for chosen, vector := range vectors {
			var target register
			s := run(t, func(b *builder) {
				target = b.Operand("target", levels)
				gradient := b.Ancilla(bits)
				b.Call(Gradient(bits), gradient)
				WithConstant(b, circuit.None, big.NewInt(int64(chosen)), 2, func(choice register) { b.Call(tree, choice, target, gradient) })
				b.Call(Gradient(bits).Inverse(), gradient)
			})
			padded := append(slices.Clone(vector), make([]float64, 1<<levels)...)
			wantState(t, name, s, target, math.Sqrt(levels)*math.Pi/(1<<bits), func(i int) float64 { return padded[i] })
		}
	}
}
