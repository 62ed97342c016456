package routines

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/estimate/internal/circuit/circuittest"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// history draws returns that are large, so that few bits and few rounds of amplification suffice.
func history(periods, assets int, seed uint64) *market.Data {
	random := rand.New(rand.NewPCG(seed, 0))
	d := &market.Data{Kind: market.Returns, Returns: mat.NewDense(periods, assets, nil), Horizon: 1}
	d.Returns.Apply(func(int, int, float64) float64 { return 0.5*random.Float64() - 0.2 }, d.Returns)
	return d
}

// trial is one circuit as the exact simulator has run it.
type trial struct {
	design models.Design
	sizes  models.Sizes
	data   *Data
	exact  *simulator.Result
}

func newTrial(t *testing.T, design models.Design, h *market.Data, c simulator.Circuit) *trial {
	t.Helper()
	c.Route, c.Solver, c.Encoding = simulator.Route(design.Route), simulator.Solver(design.Solver), simulator.Encoding(design.Encoding)
	c.TargetReturn, c.Wealth, c.Amplify = 0.08, 1, design.Amplify
	exact, err := simulator.Run(t.Context(), h, c)
	if err != nil {
		t.Fatal(err)
	}
	periods, assets := h.Returns.Dims()
	return &trial{design, models.Sizes{
		Assets: float64(assets), Periods: float64(periods), Shrinkage: c.Shrinkage, Sparsity: float64(exact.Sparsity), Constraints: 2,
		PChi: exact.PChi, PR: exact.PR, PChiTilde: exact.PChiTilde, Alpha: exact.Alpha, T0: math.Pi / (2 * c.LambdaMax),
		ClockBits: float64(c.ClockBits), LieSteps: c.LieSteps, DataBits: float64(c.DataBits), Order: float64(c.Order),
		WindowSteps: float64(c.LeastSquares.WindowSteps),
	}, &Data{History: h, Circuit: c, Success: exact.PSuccess, HalfWidth: c.LeastSquares.HalfWidth}, exact}
}

// kickback replaces the phase gradient, whose 2^b terms would multiply all others. The tests of package blocks show
// that the gates do the same. A register of ones marks a gradient, and one of zeros the idle state.
var kickback = map[string]func(*circuittest.State, bool, []circuit.Register){
	blocks.GradientName: func(s *circuittest.State, _ bool, operands []circuit.Register) { s.Set(operands[0], -1) },
	blocks.IdleName:     func(*circuittest.State, bool, []circuit.Register) {},
	blocks.RotateByWordName: func(s *circuittest.State, inverse bool, operands []circuit.Register) {
		word, target, gradient := operands[0], operands[1][0], operands[2][:1]
		unit := math.Ldexp(2*math.Pi, -len(word))
		if inverse {
			unit = -unit
		}
		s.Rotate(target, func(term int) float64 { return unit * float64(s.Value(term, word)*s.Value(term, gradient)) })
	},
}

func (tr *trial) routine(t *testing.T, name string) *circuit.Circuit {
	t.Helper()
	c, err := New(tr.design, tr.sizes, tr.data).Routine(name)
	if err != nil {
		t.Fatal(err)
	}
	blank, _ := New(tr.design, tr.sizes, nil).Routine(name)
	if got, want := c.Count().Total.Toffoli, blank.Count().Total.Toffoli; got != want && tr.design.Route != models.Walk || c.Width != blank.Width {
		t.Errorf("%s has %g Toffolis on %d qubits with its data, but %g on %d without", name, got, c.Width, want, blank.Width)
	}
	return c
}

func simulate(t *testing.T, c *circuit.Circuit) *circuittest.Simulator {
	t.Helper()
	s := circuittest.NewSimulator(c.Width, 1)
	s.Substitutes = kickback
	if err := s.Run(Standalone(c)); err != nil {
		t.Fatal(err)
	}
	return s
}

// accept projects on flags of 0, however many they are, and returns the chance of that.
func accept(s *circuittest.Simulator, flags circuit.Register) float64 {
	for i := range flags {
		s.Project(flags[i:i+1], 0)
	}
	return s.Probability()
}

// outcome is what a readout is read from: its last qubit, or the assets if it has none.
func outcome(c *circuit.Circuit) circuit.Register {
	if own := c.Operand("own"); len(own) > 0 {
		return own[len(own)-1:]
	}
	return c.Operand("register")
}

func wantNear(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g to within %g", name, got, want, tolerance)
	}
}

// wantDensity compares the normalised state of a register with a matrix, entry by entry.
func wantDensity(t *testing.T, s *circuittest.Simulator, r circuit.Register, size int, want func(i, j int) complex128, tolerance float64) {
	t.Helper()
	var worst float64
	density, norm := s.Density(r), complex(s.Probability(), 0)
	for i := range size {
		for j := range size {
			worst = max(worst, cmplx.Abs(density[i][j]/norm-want(i, j)))
		}
	}
	wantNear(t, "the greatest error in the density matrix", worst, 0, tolerance)
}
