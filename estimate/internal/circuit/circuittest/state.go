package circuittest

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
)

// State is a list of terms, each a basis state with its amplitude. It need not be normalised.
//
// It holds a column of bits for each qubit, so a classical gate acts on 64 terms at a time. What has been
// discarded lies in further columns.
type State struct {
	columns    [][]uint64
	amplitudes []complex128
}

func newState(qubits int) *State {
	return &State{columns: newColumns(qubits, 1), amplitudes: []complex128{1}}
}

func newColumns(count, terms int) [][]uint64 {
	words := (terms + 63) / 64
	storage, columns := make([]uint64, count*words), make([][]uint64, count)
	for i := range columns {
		columns[i] = storage[i*words : (i+1)*words]
	}
	return columns
}

// Terms is the number of amplitudes that are held.
func (s *State) Terms() int { return len(s.amplitudes) }

// Amplitude is that of one term.
func (s *State) Amplitude(term int) complex128 { return s.amplitudes[term] }

// Value is what a register holds in one term.
func (s *State) Value(term int, r circuit.Register) int {
	value := 0
	for i, q := range r {
		value |= int(s.columns[q][term/64]>>(term%64)&1) << i
	}
	return value
}

// Set gives a register that is 0 a value.
func (s *State) Set(r circuit.Register, value int) {
	for i, q := range r {
		if value>>i&1 == 1 {
			s.flip(circuit.None, circuit.None, q)
		}
	}
}

// Probability is the state's squared norm.
func (s *State) Probability() float64 { return s.Distribution(nil)[0] }

// Distribution gives the probability of each value of a register.
func (s *State) Distribution(r circuit.Register) []float64 {
	probabilities := make([]float64, 1<<len(r))
	for term, a := range s.amplitudes {
		probabilities[s.Value(term, r)] += real(a)*real(a) + imag(a)*imag(a)
	}
	return probabilities
}

// Density is the density matrix of a register, with all else traced out.
func (s *State) Density(r circuit.Register) [][]complex128 {
	density := make([][]complex128, 1<<len(r))
	for i := range density {
		density[i] = make([]complex128, 1<<len(r))
	}
	group, firsts := s.groups(r)
	members := make([][]int, len(firsts))
	for term, g := range group {
		members[g] = append(members[g], term)
	}
	for _, terms := range members {
		for _, i := range terms {
			for _, j := range terms {
				density[s.Value(i, r)][s.Value(j, r)] += s.amplitudes[i] * complex(real(s.amplitudes[j]), -imag(s.amplitudes[j]))
			}
		}
	}
	return density
}

// Project keeps the terms in which a register has a value.
func (s *State) Project(r circuit.Register, value int) {
	var kept []int
	var amplitudes []complex128
	for term, a := range s.amplitudes {
		if s.Value(term, r) == value {
			kept, amplitudes = append(kept, term), append(amplitudes, a)
		}
	}
	s.gather(kept, amplitudes)
}

// Rotate rotates a qubit about Y by an angle that depends on the term's other qubits.
func (s *State) Rotate(q circuit.Qubit, angle func(term int) float64) {
	s.applyGate(q, func(term int) matrix { return rotation(angle(term)) })
}

// controlMask has a bit for each of the 64 terms in a word, which is set if both controls are 1 in that term.
func (s *State) controlMask(word int, first, second circuit.Qubit) uint64 {
	mask := ^uint64(0)
	if beyond := 64*(word+1) - len(s.amplitudes); beyond > 0 {
		mask >>= beyond
	}
	if first != circuit.None {
		mask &= s.columns[first][word]
	}
	if second != circuit.None {
		mask &= s.columns[second][word]
	}
	return mask
}

func (s *State) flip(first, second, target circuit.Qubit) {
	for word := range s.columns[target] {
		s.columns[target][word] ^= s.controlMask(word, first, second)
	}
}

func (s *State) swap(control, a, b circuit.Qubit) {
	s.flip(b, circuit.None, a)
	s.flip(control, a, b)
	s.flip(b, circuit.None, a)
}

func (s *State) multiply(first, second circuit.Qubit, factor complex128) {
	for word := range (len(s.amplitudes) + 63) / 64 {
		for mask := s.controlMask(word, first, second); mask != 0; mask &= mask - 1 {
			s.amplitudes[64*word+bits.TrailingZeros64(mask)] *= factor
		}
	}
}

func (s *State) zero(qubits ...circuit.Qubit) bool {
	return !slices.ContainsFunc(qubits, func(q circuit.Qubit) bool {
		return slices.ContainsFunc(s.columns[q], func(word uint64) bool { return word != 0 })
	})
}

func (s *State) clear(q circuit.Qubit) { clear(s.columns[q]) }

func (s *State) discard(r circuit.Register) {
	for _, q := range r {
		if !s.zero(q) {
			s.columns = append(s.columns, slices.Clone(s.columns[q]))
			s.clear(q)
		}
	}
}

func (s *State) add(r, address circuit.Register, word func(int) *big.Int) {
	for term := range s.amplitudes {
		value := word(s.Value(term, address))
		for i, q := range r {
			s.columns[q][term/64] ^= uint64(value.Bit(i)) << (term % 64)
		}
	}
}

type matrix [2][2]float64

func rotation(angle float64) matrix {
	sin, cos := math.Sincos(angle)
	return matrix{{cos, -sin}, {sin, cos}}
}

// applyGate applies a real gate to one qubit, and drops the amplitudes that cancel.
func (s *State) applyGate(q circuit.Qubit, gate func(term int) matrix) {
	const negligible = 1e-13
	group, firsts := s.groups(circuit.Register{q})
	sums := make([][2]complex128, len(firsts))
	for term, a := range s.amplitudes {
		m, bit := gate(term), s.columns[q][term/64]>>(term%64)&1
		sums[group[term]][0] += complex(m[0][bit], 0) * a
		sums[group[term]][1] += complex(m[1][bit], 0) * a
	}
	sources, amplitudes := make([]int, 0, 2*len(firsts)), make([]complex128, 0, 2*len(firsts))
	ones := make([]uint64, (2*len(firsts)+63)/64)
	for g, pair := range sums {
		for bit, a := range pair {
			if math.Abs(real(a))+math.Abs(imag(a)) > negligible {
				ones[len(sources)/64] |= uint64(bit) << (len(sources) % 64)
				sources, amplitudes = append(sources, firsts[g]), append(amplitudes, a)
			}
		}
	}
	s.gather(sources, amplitudes)
	copy(s.columns[q], ones)
}

// groups numbers the terms so that those which differ only in some qubits share a number, and gives each group's first.
// Terms are told apart by a 64-bit hash, which confuses two of a million with a chance of 3e-8.
func (s *State) groups(except circuit.Register) (group, firsts []int) {
	hashes, keys := make([]uint64, len(s.amplitudes)), rand.NewPCG(1, 2)
	for q, column := range s.columns {
		if slices.Contains(except, circuit.Qubit(q)) {
			continue
		}
		key := keys.Uint64()
		for word, mask := range column {
			for ; mask != 0; mask &= mask - 1 {
				hashes[64*word+bits.TrailingZeros64(mask)] ^= key
			}
		}
	}
	numbers := make(map[uint64]int, len(hashes))
	group, firsts = make([]int, len(hashes)), make([]int, 0, len(hashes))
	for term, hash := range hashes {
		number, seen := numbers[hash]
		if !seen {
			number, firsts = len(firsts), append(firsts, term)
			numbers[hash] = number
		}
		group[term] = number
	}
	return group, firsts
}

// gather replaces the terms by copies of some of them, with new amplitudes.
func (s *State) gather(sources []int, amplitudes []complex128) {
	columns := newColumns(len(s.columns), len(sources))
	for q, old := range s.columns {
		if s.zero(circuit.Qubit(q)) {
			continue
		}
		for term, source := range sources {
			columns[q][term>>6] |= old[source>>6] >> (source & 63) & 1 << (term & 63)
		}
	}
	s.columns, s.amplitudes = columns, amplitudes
}
