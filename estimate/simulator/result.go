package simulator

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
)

// Result describes one run, unamplified, except for Shot and Estimation.
//
// The least-squares filter prepares no portfolio. Its State, Weights and Shot are nil, its only readout is the
// risk, and Fidelity and Error compare its time register with the exact residual.
type Result struct {
	// PChi, PR and PChiTilde are the probabilities of preparing χ, R from χ, and χ̃.
	PChi, PR, PChiTilde float64
	// PSuccess is the probability that the solver accepts, and PProject that its state is then on the assets.
	PSuccess, PProject float64
	// Fidelity is ⟨x|σ|x⟩, for the solver's state σ and the exact solution x.
	Fidelity float64
	// Error is the trace distance of State from the exact portfolio's state.
	Error float64
	// State is the density matrix of the assets, after projection.
	State *mat.CDense

	// Weights is the principal vector of State, and Risk the variance of State, both rescaled with
	// the simulated probabilities. The sign of Weights is the one that agrees with the constraints.
	Weights []float64
	Risk    float64
	// ExactWeights and ExactRisk come from the plain solve that scores the run.
	ExactWeights []float64
	ExactRisk    float64

	Counts Counts
	// Shot is nil if it was skipped as too costly; Notes then says so.
	Shot     *Shot
	Readouts Readouts

	// Alpha is the block encoding's normalisation, and Sparsity that of the oracles; 0 where there are none.
	Alpha    float64
	Sparsity int

	Method Method
	// Accuracy estimates the relative error that the method itself may add, beyond rounding.
	Accuracy float64
	Notes    []string

	// Rho is ρ as the circuit holds it: from χ̃, or stored. A test of the risk has the mean ⟨Rho⟩/RhoAlpha.
	// The least-squares route has none.
	Rho      *mat.Dense
	RhoAlpha float64
	// Estimation is that of the least-squares filter. It is nil if it was not asked for, or skipped as too costly.
	Estimation *Estimation
	// GradientScale is Λ·|1/d| of a least-squares pass: its overlap with Σ s_j·x_j|j⟩ is x·Weights/GradientScale.
	GradientScale float64
	// Filters has a run of the least-squares filter for each problem that Risk is read from: the circuit's own,
	// and for the greatest Sharpe ratio those at the lower and the higher rate. The fields above describe the first.
	Filters []FilterRun

	rescaling        rescaling
	rateStep, wealth float64
}

// Rescaling returns the factor that turns accepted amplitudes into weights.
// Only for Dalzell's solver does it depend on the chance of success, which may be an estimate.
func (r *Result) Rescaling(pSuccess float64) float64 {
	if sine := r.rescaling.sine; sine > 0 {
		return r.rescaling.factor / (1 + math.Sqrt(max(0, 1-sine*sine*pSuccess)))
	}
	return r.rescaling.factor
}

// rescaling is a plain factor, unless the norm goes as tan θ where sin 2θ is sine times the accepted amplitude.
type rescaling struct{ factor, sine float64 }

// Counts holds the operations that a run applied. For its fields, see [check.Counts].
type Counts = check.Counts

// Shot is the outcome of 2·Rounds+1 runs chained by amplitude amplification.
type Shot struct {
	// PSuccess is the probability of ending accepted and on the assets.
	PSuccess float64
	// Error is the trace distance of the state then from the exact portfolio's.
	Error  float64
	Counts Counts
	// State is the density matrix of the assets then.
	State *mat.CDense
}

// Distance returns the trace distance between the asset states of two results.
func Distance(a, b *Result) (float64, error) {
	if a == nil || b == nil {
		return 0, fault.Input("a distance needs two results, but one is nil")
	}
	if a.State == nil || b.State == nil {
		return 0, fault.Input("the least-squares filter prepares no state of the assets to compare")
	}
	assetsA, columnsA := a.State.Dims()
	assetsB, columnsB := b.State.Dims()
	switch {
	case assetsA == 0 || assetsA != columnsA || assetsB != columnsB:
		return 0, fault.Input("the state of a result is empty or not square")
	case assetsA != assetsB:
		return 0, fault.Input("states of %d and %d assets cannot be compared", assetsA, assetsB)
	}
	return stateOf(a.State).distance(stateOf(b.State))
}

// state is a Hermitian matrix H held as Re H + Im H. Its trace, and its expectations of real
// symmetric operators, are those of the real matrix.
type state struct{ linalg.Matrix }

func stateOf(h *mat.CDense) state {
	n, _ := h.Dims()
	s := state{linalg.New(n, n)}
	for i := range s.Data {
		s.Data[i] = real(h.At(i/n, i%n)) + imag(h.At(i/n, i%n))
	}
	return s
}

func (s state) entry(a, b int) complex128 {
	return complex((s.At(a, b)+s.At(b, a))/2, (s.At(a, b)-s.At(b, a))/2)
}

func (s state) dense() *mat.CDense {
	h := mat.NewCDense(s.Rows, s.Rows, nil)
	for i := range s.Data {
		h.Set(i/s.Rows, i%s.Rows, s.entry(i/s.Rows, i%s.Rows))
	}
	return h
}

func (s state) diagonal() []float64 {
	diagonal := make([]float64, s.Rows)
	for i := range diagonal {
		diagonal[i] = max(0, s.At(i, i))
	}
	return diagonal
}

func (s state) trace() float64 { return floats.Sum(s.diagonal()) }

// overlap returns ⟨v|s|v⟩ for v normalised.
func (s state) overlap(v []float64) float64 {
	v = unit(v)
	return min(1, max(0, floats.Dot(v, s.MulVec(v))))
}

// onAssets returns the normalised state after projection on the assets, and the trace before normalising.
func (s state) onAssets() (state, float64) {
	assets := s.Rows - load.FirstAsset
	projected := state{s.View(load.FirstAsset, load.FirstAsset, assets, assets).Clone()}
	p := projected.trace()
	if p > 0 {
		floats.Scale(1/p, projected.Data)
	}
	return projected, p
}

var errEigen = errors.New("simulator: an eigendecomposition did not converge")

// distance uses the real matrix [[Re, -Im], [Im, Re]], which has each eigenvalue twice.
func (s state) distance(other state) (float64, error) {
	n := s.Rows
	gap := mat.NewSymDense(2*n, nil)
	for a := range n {
		for b := range n {
			entry := s.entry(a, b) - other.entry(a, b)
			gap.SetSym(a, b, real(entry))
			gap.SetSym(n+a, n+b, real(entry))
			gap.SetSym(n+a, b, imag(entry))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(gap, false) {
		return 0, errEigen
	}
	return math.Min(1, floats.Norm(eigen.Values(nil), 1)/4), nil
}

// principal returns the real unit vector that overlaps the state most.
func (s state) principal() ([]float64, error) {
	symmetric := mat.NewSymDense(s.Rows, nil)
	for i := range s.Data {
		symmetric.SetSym(i/s.Rows, i%s.Rows, real(s.entry(i/s.Rows, i%s.Rows)))
	}
	_, vectors, err := eigenpairs(symmetric)
	if err != nil {
		return nil, err
	}
	return mat.Col(nil, s.Rows-1, vectors), nil
}

// eigenpairs returns ascending eigenvalues, and their vectors as columns.
func eigenpairs(m *mat.SymDense) ([]float64, *mat.Dense, error) {
	var eigen mat.EigenSym
	if !eigen.Factorize(m, true) {
		return nil, nil, errEigen
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return eigen.Values(nil), &vectors, nil
}

func unit(v []float64) []float64 { return times(1/floats.Norm(v, 2), v) }

func times(factor float64, v []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(v)), factor, v)
}
